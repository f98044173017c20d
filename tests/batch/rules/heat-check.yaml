format: 1
id: heat-check
title: Any number of discs
standards: [{standard: grouped, requirements: [spread]}]
parts:
  disc: {check: disc-check, least_count: 2, title: Disc, heat: disc.heat}
