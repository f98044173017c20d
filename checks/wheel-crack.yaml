format: 1
id: wheel-crack
title: Crack in a wheel, fracture and remaining life
standards:
  - wheel_crack@paper
editions: ["en13262@2004+A2:2011"]
out_of_scope:
  - Whether the maintenance rules allow a cracked wheel to stay in service at all.
  - How the crack was found and sized, and how the stresses were worked out.
