format: 1
id: locpas-wheel-use
title: Area of use of the wheel of a locomotive or passenger vehicle
standards:
  - standard: tsi_locpas_wheel@2025
    requirements: [wheel_diameter, wheel_force, wheel_speed, wheel_energy]
editions: ["en13262@2004+A2:2011"]
premises:
  - require: not given(en13262.vehicle) or en13262.vehicle != "wagon"
    otherwise: freight wagons come under TSI WAG. For a coach, leave vehicle.type out
  - require: not given(tsi_locpas_wheel.gauge) or tsi_locpas_wheel.gauge_in_scope
    otherwise: TSI LOC&PAS has limits only for the nominal gauges 1435, 1520, 1524, 1600 and 1668 mm
