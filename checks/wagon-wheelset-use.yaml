format: 1
id: wagon-wheelset-use
title: Area of use of a freight wagon's wheelset
standards:
  - standard: tsi_wag_use@2023
    requirements: [wheelset_gauge, wheelset_diameter, wheelset_force]
premises:
  - require: tsi_wag_use.in_scope
    otherwise: TSI WAG applies only to freight wagons of up to 160 km/h and 25 t per axle
  - require: not given(tsi_wag_use.gauge) or tsi_wag_use.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
