format: 1
id: locpas-conicity
title: Equivalent conicity of a new wheel profile, for a locomotive or passenger stock
standards:
  - {standard: tsi_locpas@2025, requirements: [conicity, standard_profile]}
premises:
  - require: not given(tsi_locpas.vehicle) or not tsi_locpas.is_wagon
    otherwise: freight wagons come under TSI WAG. For a coach, leave vehicle.type out
  - require: not given(tsi_locpas.gauge) or tsi_locpas.gauge_in_scope
    otherwise: TSI LOC&PAS has limits only for the nominal gauges 1435, 1520, 1524, 1600 and 1668 mm
