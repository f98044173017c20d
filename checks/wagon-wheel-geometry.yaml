format: 1
id: wagon-wheel-geometry
title: Dimensions of a freight wagon's wheel
standards:
  - {standard: tsi_wag@2023, requirements: [flange_thickness, flange_height, qR, rim_width, burr]}
premises:
  - require: not given(tsi_wag.vehicle) or tsi_wag.is_wagon
    otherwise: this check is for freight wagons
  - require: not given(tsi_wag.v_max) or tsi_wag.speed_in_scope
    otherwise: TSI WAG applies only up to 160 km/h
  - require: not given(tsi_wag.axle_load) or tsi_wag.load_in_scope
    otherwise: TSI WAG applies only up to 25 t per axle
  - require: not given(tsi_wag.gauge) or tsi_wag.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
