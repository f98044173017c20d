format: 1
id: wagon-wheelset-geometry
title: Dimensions of a freight wagon's wheelset and its two wheels
standards:
  - {standard: tsi_wag@2023, requirements: [back_to_back, front_to_front]}
parts:
  wheel: {check: wagon-wheel-geometry, count: 2, title: Wheel, serial: wheel.serial, heat: wheel.heat}
shared: [vehicle]
premises:
  - require: not given(tsi_wag.vehicle) or tsi_wag.is_wagon
    otherwise: this check is for freight wagons
  - require: not given(tsi_wag.v_max) or tsi_wag.speed_in_scope
    otherwise: TSI WAG applies only up to 160 km/h
  - require: not given(tsi_wag.axle_load) or tsi_wag.load_in_scope
    otherwise: TSI WAG applies only up to 25 t per axle
  - require: not given(tsi_wag.gauge) or tsi_wag.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
