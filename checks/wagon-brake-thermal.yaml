format: 1
id: wagon-brake-thermal
title: Thermal capacity of a freight wagon's brake
standards:
  - tsi_wag_brakes@2023
premises:
  - require: tsi_wag_brakes.in_scope
    otherwise: TSI WAG applies only to freight wagons of up to 160 km/h and 25 t per axle
  - require: not given(tsi_wag_brakes.gauge) or tsi_wag_brakes.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
