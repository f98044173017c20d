format: 1
id: locpas-brake-thermal
title: Thermal capacity of the brake of a locomotive or passenger vehicle
standards:
  - tsi_locpas_brakes@2025
premises:
  - require: not given(tsi_locpas_brakes.vehicle) or tsi_locpas_brakes.vehicle != "wagon"
    otherwise: freight wagons come under TSI WAG. For a coach, leave vehicle.type out
