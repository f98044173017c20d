format: 1
id: axle-strength
title: Stresses in a freight wagon's axle, against the limits that the dossier states
standards:
  - tsi_wag_axle@2023
premises:
  - require: tsi_wag_axle.in_scope
    otherwise: TSI WAG applies only to freight wagons of up to 160 km/h and 25 t per axle
  - require: not given(tsi_wag_axle.gauge) or tsi_wag_axle.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
