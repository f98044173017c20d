format: 1
id: axle-strength
title: Stresses in a freight wagon's axle, against the limits that the dossier states
standards:
  - tsi_wag_axle@2023
