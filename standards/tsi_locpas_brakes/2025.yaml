format: 1
id: tsi_locpas_brakes
standard: TSI LOC&PAS on brakes
edition: "2025"
revision: 1
title: Locomotives and passenger vehicles, thermal capacity of the brake

not_covered:
  - >-
    The calculation itself. Its temperatures are taken as stated, and so is the temperature that the
    brake can bear. The law sets no figure for that, and asks that a test or experience validate it.
  - That each case was worked out for the load condition “maximum braking load”, with the brake in normal mode.
  - That the emergency stops are on level track, and the time between them.
  - On-track machines, which may be verified by measuring temperatures instead.
  - Stopping distances, adhesion, the parking brake and wheel slide protection.

sources:
  regulation: >-
    Commission Regulation (EU) No 1302/2014, consolidated, in the unofficial copy at
    github.com/legalize-dev/legalize-eu, dated 27 April 2025. The copy has lost its headings, so the points'
    numbers come from its cross-references. Only the Official Journal is authentic

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  v_max:
    path: vehicle.max_speed
    <<: &speed {unit: km/h, at_least: 1 km/h, at_most: 1000 km/h}
    title: Greatest speed of the vehicle
    sets_limit: no
  gauge: {path: wheelset.gauge, unit: mm, title: Nominal track gauge, at_least: 300 mm, at_most: 3000 mm}
  formation:
    path: vehicle.fixed_formation
    type: boolean
    title: The unit is assessed in a fixed or predefined formation
    note: Needed only from 250 km/h.
  proof: {path: brake.thermal_report, type: document, title: Report of the thermal calculation}
  T_max:
    path: brake.temperature_limit
    <<: &temperature {unit: °C, at_least: 10 °C, at_most: 1500 °C}
    title: Temperature that the brake can bear
    sets_limit: yes

  n_stops:
    path: brake.emergency.stops
    unit: 1
    whole: yes
    at_least: 1
    at_most: 100
    title: Successive emergency stops in the calculation
  v_stop: {path: brake.emergency.speed, <<: *speed, title: Speed from which each emergency stop starts}
  T_stop: {path: brake.emergency.temperature, <<: *temperature, title: Greatest temperature in emergency braking}

  # The applicant chooses the slope, and with it how hard the brake is tried.
  i: {path: brake.slope.gradient, unit: ‰, title: Gradient of the declared slope, at_least: 0.5 ‰, at_most: 200 ‰, sets_limit: yes}
  v: {path: brake.slope.speed, <<: *speed, title: Speed on the declared slope, sets_limit: yes}
  L:
    path: brake.slope.length
    <<: &length {unit: km, at_least: 0.5 km, at_most: 500 km}
    title: Length of the declared slope
    sets_limit: yes
  T_slope: {path: brake.slope.temperature, <<: *temperature, title: Greatest temperature on the declared slope}

  v_25: {path: brake.slope_25.speed, <<: *speed, title: Speed on the slope of 25 ‰}
  L_25: {path: brake.slope_25.length, <<: *length, title: Length of the slope of 25 ‰}
  T_25: {path: brake.slope_25.temperature, <<: *temperature, title: Greatest temperature on the slope of 25 ‰}
  v_35: {path: brake.slope_35.speed, <<: *speed, title: Speed on the slope of 35 ‰}
  L_35: {path: brake.slope_35.length, <<: *length, title: Length of the slope of 35 ‰}
  T_35: {path: brake.slope_35.temperature, <<: *temperature, title: Greatest temperature on the slope of 35 ‰}

values:
  gauge_in_scope:
    title: The regulation gives limits for this gauge
    clause: 4.2.3.5.2.1
    formula: gauge == 1435 [mm] or gauge == 1520 [mm] or gauge == 1524 [mm] or gauge == 1600 [mm] or gauge == 1668 [mm]
    informative: yes
    source: {ref: regulation, at: table 1, basis: primary}
  descent:
    title: Height lost on the declared slope
    symbol: h
    clause: 4.2.4.5.4 (4)
    unit: m
    formula: i * L
    source: &slope {ref: regulation, at: 4.2.4.5.4 (4), basis: primary}
  is_high_speed:
    title: The unit is a fixed or predefined formation for 250 km/h or more
    clause: 4.2.4.5.4 (5)
    formula: formation and v_max >= 250 [km/h]
    source: &high_speed {ref: regulation, at: 4.2.4.5.4 (5), basis: primary}
  v_high:
    title: Speed to be held on the slopes of 25 ‰ and 35 ‰
    clause: 4.2.4.5.4 (5)
    unit: km/h
    formula: 0.9 * v_max
    note: The law says 90 % of the greatest operating speed. We take the greatest design speed, which is no lower.
    source: *high_speed

requirements:
  emergency_case:
    title: Two successive emergency stops from the greatest speed are worked out
    clause: 4.2.4.5.4 (3)
    require: n_stops >= 2 and v_stop >= v_max
    source: {ref: regulation, at: 4.2.4.5.4 (3), basis: primary}
  emergency_stops:
    title: The emergency stops within the thermal capacity
    clause: 4.2.4.5.4 (3)
    require: T_stop <= T_max
    evidence:
      - &reported {require: proof, otherwise: the report behind the temperature is not attached}
    source: &by_temperature
      ref: regulation
      at: 4.2.4.5.4
      basis: reconstructed
      note: >-
        The law asks that the brake withstand the energy, and names no measure of that. We compare the
        calculated temperature with the one that the dossier says the brake can bear.
  slope:
    title: The declared slope within the thermal capacity
    clause: 4.2.4.5.4 (4)
    require: T_slope <= T_max
    evidence:
      - *reported
      - require: descent > 0 and v > 0
        otherwise: the slope must be declared by its gradient, length and speed
    source: *by_temperature
  reference_case:
    title: The declared slope covers 21 ‰ at 80 km/h for 46 km
    clause: 4.2.4.5.4 (4)
    advisory: yes
    require: i >= 21 [‰] and v >= 80 [km/h] and L >= 46 [km]
    note: The law only suggests this case.
    source: *slope
  high_speed_cases:
    title: 25 ‰ for 10 km and 35 ‰ for 6 km are worked out at 90 % of the greatest speed
    clause: 4.2.4.5.4 (5)
    when: is_high_speed
    require: v_25 >= v_high and L_25 >= 10 [km] and v_35 >= v_high and L_35 >= 6 [km]
    source: *high_speed
  high_speed_slopes:
    title: The slopes of 25 ‰ and 35 ‰ within the thermal capacity
    clause: 4.2.4.5.4 (5)
    when: is_high_speed
    require: T_25 <= T_max and T_35 <= T_max
    evidence: [*reported]
    source: *by_temperature

examples:
  - name: Two stops from the greatest speed
    data: {vehicle.max_speed: 160 km/h}
    vary:
      data: [brake.emergency.stops, brake.emergency.speed]
      expect: [emergency_case]
      rows: [[2, 160 km/h, pass], [3, 161 km/h, pass], [1, 160 km/h, fail], [2, 159.9 km/h, fail]]
  - name: Temperatures on and above the stated limit
    note: All temperatures are made up.
    data:
      brake:
        thermal_report: &report {file: report.pdf}
        temperature_limit: 400 °C
        slope: {gradient: 21 ‰, speed: 80 km/h, length: 46 km}
    expect: {descent: 966 m}
    vary:
      data: [brake.emergency.temperature, brake.slope.temperature]
      expect: [emergency_stops, slope]
      rows:
        - [400 °C, 400.1 °C, pass, fail]
        - [400.1 °C, 400 °C, fail, pass]
  - name: Without the report or the slope's figures, a temperature can fail but cannot pass
    data: {brake: {temperature_limit: 400 °C, slope: {gradient: 21 ‰, speed: 80 km/h}}}
    vary:
      data: [brake.thermal_report, brake.slope.length, brake.emergency.temperature, brake.slope.temperature]
      expect: [emergency_stops, slope]
      rows:
        - [~, 46 km, 300 °C, 300 °C, undetermined, undetermined]
        - [~, 46 km, 401 °C, 401 °C, fail, fail]
        - [*report, ~, 300 °C, 300 °C, pass, undetermined]
  - name: The suggested reference case
    vary:
      data: [brake.slope.gradient, brake.slope.speed, brake.slope.length]
      expect: [reference_case]
      rows:
        - [21 ‰, 80 km/h, 46 km, pass]
        - [20.9 ‰, 80 km/h, 46 km, fail]
        - [21 ‰, 79.9 km/h, 46 km, fail]
        - [21 ‰, 80 km/h, 45.9 km, fail]
  - name: The slopes of a high-speed formation
    data: {vehicle: {max_speed: 300 km/h, fixed_formation: yes}}
    vary:
      data: [brake.slope_25.speed, brake.slope_25.length, brake.slope_35.speed, brake.slope_35.length]
      expect: [high_speed_cases]
      rows:
        - [270 km/h, 10 km, 270 km/h, 6 km, pass]
        - [269.9 km/h, 10 km, 270 km/h, 6 km, fail]
        - [270 km/h, 9.9 km, 270 km/h, 6 km, fail]
        - [270 km/h, 10 km, 269.9 km/h, 6 km, fail]
        - [270 km/h, 10 km, 270 km/h, 5.9 km, fail]
  - name: Their temperatures count from 250 km/h
    data: {brake: {thermal_report: *report, temperature_limit: 400 °C}}
    vary:
      data: [vehicle.max_speed, vehicle.fixed_formation, brake.slope_25.temperature, brake.slope_35.temperature]
      expect: [high_speed_slopes]
      rows:
        - [250 km/h, yes, 400 °C, 400 °C, pass]
        - [250 km/h, yes, 400.1 °C, 400 °C, fail]
        - [250 km/h, yes, 400 °C, 400.1 °C, fail]
        - [250 km/h, ~, 500 °C, 500 °C, undetermined]
        - [250 km/h, no, 500 °C, 500 °C, not_applicable]
        - [249.9 km/h, ~, 500 °C, 500 °C, not_applicable]
  - name: The regulation has limits for five gauges
    vary:
      data: [wheelset.gauge]
      expect: [gauge_in_scope]
      rows: [[1000 mm, no], [1435 mm, yes], [1520 mm, yes], [1524 mm, yes], [1600 mm, yes], [1668 mm, yes]]
