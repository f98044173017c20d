format: 1
id: set-check
title: Two discs on a shaft
standards: [{standard: grouped, requirements: [spread, fits, span]}]
parts:
  disc: {check: disc-check, count: 2, title: Disc, serial: disc.serial}
  shaft: {check: shaft-check, count: 1, title: Shaft}
