format: 1
id: tsi_wag_brakes
standard: TSI WAG on brakes
edition: "2023"
revision: 1
title: Freight wagons, thermal capacity of the brake
applies_from: 2023-09-28  # appendix A

not_covered:
  - >-
    The calculation, simulation or test itself. Its temperatures are taken as stated, and so is the
    temperature that the brake block, pad or disc can bear. The law sets no figure for that.
  - That the emergency stop was worked out for the critical combination of speed and payload.
  - Loss of brake performance through mechanical effects.
  - >-
    The other way to meet Appendix C.14, with an approved brake block on a wheel that meets
    Appendix C.15.
  - Stopping distances, the parking brake and wheel slide protection.

sources:
  regulation: >-
    Commission Regulation (EU) No 321/2013, Annex, as of 28 September 2023,
    in the unofficial copy at github.com/legalize-dev/legalize-eu. Only the Official Journal is authentic

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
  gauge: {path: wheelset.gauge, unit: mm, title: Nominal track gauge, at_least: 300 mm, at_most: 3000 mm}
  appendix_C:
    path: vehicle.appendix_c
    type: boolean
    title: The wagon is to meet the optional conditions of Appendix C
  m:
    path: vehicle.axle_load
    <<: &axle_load {unit: t, at_least: 0.5 t, at_most: 100 t}
    title: Greatest axle load
    sets_limit: no
  proof: {path: brake.thermal_report, type: document, title: "Report of the thermal calculation, simulation or test"}
  T_max:
    path: brake.temperature_limit
    <<: &temperature {unit: °C, at_least: 10 °C, at_most: 1500 °C}
    title: Temperature that the brake block, pad or disc can bear
    sets_limit: yes
  T_stop: {path: brake.emergency.temperature, <<: *temperature, title: Greatest temperature in emergency braking}

  # The applicant chooses the slope, and with it how hard the brake is tried.
  i: {path: brake.slope.gradient, unit: ‰, title: Gradient of the declared slope, at_least: 0.5 ‰, at_most: 200 ‰, sets_limit: yes}
  v: {path: brake.slope.speed, unit: km/h, title: Speed on the declared slope, at_least: 1 km/h, at_most: 1000 km/h, sets_limit: yes}
  L: {path: brake.slope.length, unit: km, title: Length of the declared slope, at_least: 0.5 km, at_most: 500 km, sets_limit: yes}
  m_slope: {path: brake.slope.axle_load, <<: *axle_load, title: Axle load on the declared slope}
  T_slope: {path: brake.slope.temperature, <<: *temperature, title: Greatest temperature on the declared slope}

values:
  in_scope:
    title: Nothing in the dossier puts the vehicle outside the regulation
    clause: Article 2
    formula: >-
      (not given(vehicle) or vehicle == "wagon") and (not given(v_max) or v_max <= 160 [km/h])
      and (not given(m) or m <= 25 [t])
    informative: yes
    considered: It is only a premise of checks, and choosing such a check says that the vehicle is a wagon.
    source: {ref: regulation, at: Article 2, basis: primary}
  gauge_in_scope:
    title: The regulation applies on this gauge
    clause: Article 2
    formula: gauge == 1435 [mm] or gauge == 1524 [mm] or gauge == 1600 [mm] or gauge == 1668 [mm]
    informative: yes
    source: {ref: regulation, at: paragraph 3, basis: primary}
  power:
    title: Braking power for each wheel on a slope
    symbol: P
    clause: 4.2.4.3.3
    parameters: {load: t, gradient: ‰, speed: km/h}
    unit: kW
    formula: load / 2 * 9.81 [m/s^2] * gradient * speed
    source: &our_formula
      ref: regulation
      at: 4.2.4.3.3
      basis: reconstructed
      note: >-
        The law prints no formula. Ours leaves out the running resistance, and gives the law's 45 kW
        for 34 minutes at an axle load of 22.5 t.
  P_ref:
    title: Power for each wheel in the reference case
    clause: 4.2.4.3.3
    unit: kW
    formula: power(m, 21 [‰], 70 [km/h])
    source: &capacity {ref: regulation, at: 4.2.4.3.3, basis: primary}
  t_ref:
    title: Time of the reference case
    clause: 4.2.4.3.3
    unit: min
    formula: 40 [km] / 70 [km/h]
    source: *capacity
  E_ref:
    title: Energy for each wheel in the reference case
    clause: 4.2.4.3.3
    unit: MJ
    formula: P_ref * t_ref
    source: *our_formula
  P_slope:
    title: Power for each wheel on the declared slope
    clause: 4.2.4.3.3
    unit: kW
    formula: power(m_slope, i, v)
    source: *our_formula
  E_slope:
    title: Energy for each wheel on the declared slope
    clause: 4.2.4.3.3
    unit: MJ
    formula: P_slope * L / v
    source: *our_formula

requirements:
  emergency_stop:
    title: One emergency stop within the thermal capacity
    clause: 4.2.4.3.3, 6.2.2.6
    require: T_stop <= T_max
    evidence:
      - &reported {require: proof, otherwise: the report behind the temperature is not attached}
    source: &demonstration {ref: regulation, at: 6.2.2.6, basis: primary}
  slope:
    title: The declared slope within the thermal capacity
    clause: 4.2.4.3.3, 6.2.2.6
    require: T_slope <= T_max
    evidence:
      - *reported
      - require: E_slope > 0
        otherwise: the slope must be declared by its speed, axle load, gradient and length
    source: *demonstration
  slope_load:
    title: The slope is declared for the wagon's axle load
    clause: 6.2.2.6
    require: m_slope >= m
    source:
      ref: regulation
      at: 6.2.2.6 (b)
      basis: reconstructed
      note: The law asks for the range up to the greatest braking power. We take that to need the greatest axle load.
  reference_case:
    title: The declared slope is as severe as 21 ‰ at 70 km/h for 40 km
    clause: Appendix C.14
    when: appendix_C
    require: P_slope >= P_ref and E_slope >= E_ref
    evidence:
      - require: v <= 70 [km/h] or i >= 21 [‰]
        otherwise: a gentler slope at a higher speed cools the brake better, so it may not be equivalent
    source:
      ref: regulation
      at: Appendix C.14
      basis: reconstructed
      note: >-
        The law asks for a thermal load equivalent to the reference case, and does not define that.
        We ask for at least its power and at least its energy.

examples:
  - name: The law's own example, 45 kW for each wheel during 34 minutes
    data: {vehicle.axle_load: 22.5 t}
    expect: {P_ref: about 45 kW, t_ref: about 34 min}
  - name: The energy of the reference case
    note: 11 250 kg × 9.81 m/s² × 840 m of descent.
    data: {vehicle.axle_load: 22.5 t}
    expect: {E_ref: 92.7045 MJ}
  - name: Temperatures on and above the stated limit
    note: All temperatures are made up.
    data:
      brake:
        thermal_report: &report {file: report.pdf}
        temperature_limit: 400 °C
        slope: {gradient: 21 ‰, speed: 70 km/h, length: 40 km, axle_load: 22.5 t}
    vary:
      data: [brake.emergency.temperature, brake.slope.temperature]
      expect: [emergency_stop, slope]
      rows:
        - [400 °C, 400.1 °C, pass, fail]
        - [400.1 °C, 400 °C, fail, pass]
  - name: Without the report or the slope's figures, a temperature can fail but cannot pass
    data: {brake: {temperature_limit: 400 °C, slope: {gradient: 21 ‰, speed: 70 km/h, axle_load: 22.5 t}}}
    vary:
      data: [brake.thermal_report, brake.slope.length, brake.emergency.temperature, brake.slope.temperature]
      expect: [emergency_stop, slope]
      rows:
        - [~, 40 km, 300 °C, 300 °C, undetermined, undetermined]
        - [~, 40 km, 401 °C, 401 °C, fail, fail]
        - [*report, ~, 300 °C, 300 °C, pass, undetermined]
  - name: The reference case, and slopes beside it
    note: 28 ‰ at 52.5 km/h for 30 km has the same power and energy, and 14 ‰ at 105 km/h for 60 km too.
    data: {vehicle: {axle_load: 22.5 t, appendix_c: yes}}
    vary:
      data: [brake.slope.gradient, brake.slope.speed, brake.slope.length, brake.slope.axle_load]
      expect: [reference_case, slope_load]
      rows:
        - [21 ‰, 70 km/h, 40 km, 22.5 t, pass, pass]
        - [20.9 ‰, 70 km/h, 40 km, 22.5 t, fail, pass]
        - [21 ‰, 69.9 km/h, 40 km, 22.5 t, fail, pass]
        - [21 ‰, 70 km/h, 39.9 km, 22.5 t, fail, pass]
        - [21 ‰, 70 km/h, 40 km, 22.4 t, fail, fail]
        - [21 ‰, 80 km/h, 46 km, 22.5 t, pass, pass]
        - [28 ‰, 52.5 km/h, 30 km, 22.5 t, pass, pass]
        - [14 ‰, 105 km/h, 60 km, 22.5 t, undetermined, pass]
  - name: The reference case binds only under Appendix C
    data:
      vehicle.axle_load: 22.5 t
      brake.slope: {gradient: 10 ‰, speed: 70 km/h, length: 40 km, axle_load: 22.5 t}
    vary:
      data: [vehicle.appendix_c]
      expect: [reference_case]
      rows: [[yes, fail], [no, not_applicable], [~, undetermined]]
  - name: The regulation is for wagons of up to 160 km/h and 25 t per axle
    vary:
      data: [vehicle.type, vehicle.max_speed, vehicle.axle_load]
      expect: [in_scope]
      rows:
        - [wagon, 160 km/h, 25 t, yes]
        - [traction, 160 km/h, 25 t, no]
        - [wagon, 160.1 km/h, 25 t, no]
        - [wagon, 160 km/h, 25.1 t, no]
  - name: The regulation is for four gauges
    vary:
      data: [wheelset.gauge]
      expect: [gauge_in_scope]
      rows: [[1435 mm, yes], [1520 mm, no], [1524 mm, yes], [1600 mm, yes], [1668 mm, yes]]
