format: 1
id: wheel-geometry
title: Dimensions of a freight wagon's wheels and wheelset, 1435 mm gauge
standards:
  - tsi_wag@2013
premises:
  - require: not given(tsi_wag.vehicle) or tsi_wag.is_wagon
    otherwise: this check is for freight wagons
