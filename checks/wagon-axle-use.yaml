format: 1
id: wagon-axle-use
title: Area of use of a freight wagon's axle
standards:
  - standard: tsi_wag_use@2023
    requirements: [axle_force]
premises:
  - require: tsi_wag_use.in_scope
    otherwise: TSI WAG applies only to freight wagons of up to 160 km/h and 25 t per axle
