format: 1
id: locpas-wheelset-geometry
title: Dimensions of a wheelset and its two wheels, for a locomotive or passenger stock
standards:
  - {standard: tsi_locpas@2025, requirements: [back_to_back, front_to_front]}
parts:
  wheel: {check: locpas-wheel-geometry, count: 2, title: Wheel, serial: wheel.serial, heat: wheel.heat}
shared: [vehicle]
premises:
  - require: not given(tsi_locpas.vehicle) or not tsi_locpas.is_wagon
    otherwise: freight wagons come under TSI WAG. For a coach, leave vehicle.type out
  - require: not given(tsi_locpas.gauge) or tsi_locpas.gauge_in_scope
    otherwise: TSI LOC&PAS has limits only for the nominal gauges 1435, 1520, 1524, 1600 and 1668 mm
