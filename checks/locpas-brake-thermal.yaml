format: 1
id: locpas-brake-thermal
title: Thermal capacity of the brake of a locomotive or passenger vehicle
standards:
  - tsi_locpas_brakes@2025
premises:
  - require: not given(tsi_locpas_brakes.vehicle) or tsi_locpas_brakes.vehicle != "wagon"
    otherwise: freight wagons come under TSI WAG. For a coach, leave vehicle.type out
  - require: not given(tsi_locpas_brakes.gauge) or tsi_locpas_brakes.gauge_in_scope
    otherwise: TSI LOC&PAS has limits only for the nominal gauges 1435, 1520, 1524, 1600 and 1668 mm
