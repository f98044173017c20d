format: 1
id: wagon-wheel-use
title: Area of use of a freight wagon's wheel
standards:
  - standard: tsi_wag_use@2023
    requirements: [wheel_diameter, wheel_force, wheel_speed, wheel_wear, wheel_energy]
premises:
  - require: tsi_wag_use.in_scope
    otherwise: TSI WAG applies only to freight wagons of up to 160 km/h and 25 t per axle
  - require: not given(tsi_wag_use.gauge) or tsi_wag_use.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
