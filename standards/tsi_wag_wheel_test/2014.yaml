format: 1
id: tsi_wag_wheel_test
standard: TSI WAG on the braking test
edition: "2014"
revision: 1
title: Freight wagons, conditions of the wheel's braking test
applies_from: 2014-01-01  # the date of our copy. We hold no text that says when the table was replaced

not_covered:
  - >-
    Table A.1 of EN 13979-1:2020, which the law in force names in place of this table, and which we
    do not hold.
  - >-
    Whether the table binds. It does for a wagon under the optional Appendix C whose whole brake acts
    on the treads.
  - Wheels under 680 mm or over 1000 mm in diameter, for which the table has no column.
  - The brake blocks, the cooling, and how closely the bench kept to its settings.

sources:
  regulation: >-
    Commission Regulation (EU) No 321/2013, Annex, as of 1 January 2014,
    in the unofficial copy at github.com/legalize-dev/legalize-eu. Only the Official Journal is authentic

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  v_max: {path: vehicle.max_speed, unit: km/h, title: Greatest speed of the vehicle, at_least: 1 km/h, at_most: 1000 km/h}
  m: {path: vehicle.axle_load, unit: t, title: Greatest axle load, at_least: 0.5 t, at_most: 100 t}
  gauge: {path: wheelset.gauge, unit: mm, title: Nominal track gauge, at_least: 300 mm, at_most: 3000 mm}
  D: {path: wheel.diameter, unit: mm, title: Wheel diameter, at_least: 100 mm, at_most: 3000 mm}
  D_nom:
    path: wheel.nominal_diameter
    unit: mm
    title: Nominal tread diameter
    at_least: 100 mm
    at_most: 3000 mm
    default: D
    cross_check: given(D) and D > 1.01 * D_nom
    note: That of the new wheel, also for the test with a worn rim. The 1 % is our allowance for machining.
  D_worn:
    path: wheel.worn_diameter
    <<: &other_diameter {unit: mm, at_least: 100 mm, at_most: 3000 mm}
    title: Least diameter to which the wheel is to be worn
    sets_limit: no
  D_wheel:
    path: wheel.area_of_use.diameter
    <<: *other_diameter
    title: Nominal diameter that the wheel was assessed for
    sets_limit: no
  P:
    path: bench.power
    unit: kW
    title: Braking power set on the bench
    at_least: 1 kW
    at_most: 1000 kW
    note: The least of all brakings, on the new and the worn rim.
  t:
    path: bench.duration
    unit: min
    title: Time of each braking
    at_least: 0.5 min
    at_most: 1000 min
    note: The shortest of all brakings, on the new and the worn rim.
  v:
    path: bench.speed
    unit: km/h
    title: Running speed set on the bench
    at_least: 1 km/h
    at_most: 1000 km/h

tables:
  standard_power:
    title: Standard power
    clause: Appendix C.15
    keys: {diameter: mm}
    columns: {lower: kW, higher: kW}
    rows:
      - [from 680 under 760, 38, 38]
      - - 760
        - 38
        - 42.5
        - &shared_end
          basis: reconstructed
          note: >-
            The table puts 760 mm and 840 mm in two ranges each. There we fail a test below the lower
            of the two powers, and pass it only from the higher.
      - [over 760 under 840, 42.5, 42.5]
      - [840, 42.5, 50, *shared_end]
      - [over 840 to 1000, 50, 50]
    source: &table {ref: regulation, at: table C.4, basis: primary}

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
  in_table:
    title: The table has a column for the diameter
    clause: Appendix C.15
    formula: 680 [mm] <= D_nom <= 1000 [mm]
    source: *table
  power_covers:
    title: Another diameter of the wheel asks for no more power
    clause: Appendix C.15
    parameters: {diameter: mm}
    cases:
      - {when: diameter <= D_nom, formula: true}
      - {when: "D_nom < diameter <= 1000 [mm] and in_table", formula: P >= standard_power(diameter).higher}
      - otherwise: false
    source:
      basis: reconstructed
      note: >-
        The test is ours. A worn diameter or an area of use above the nominal diameter speaks against it,
        so the power must then be enough for that diameter too.

requirements:
  power:
    title: Power of the braking test
    clause: Appendix C.15
    require: P >= standard_power(D_nom).lower
    evidence:
      - require: P >= standard_power(D_nom).higher
        otherwise: the diameter lies in two ranges of the table, and the power is enough for only one
      - require: not given(D_worn) or power_covers(D_worn)
        otherwise: the worn diameter is greater than the nominal one, and the power is not shown to be enough for it
      - require: not given(D_wheel) or power_covers(D_wheel)
        otherwise: the area of use is for a greater diameter than the nominal one, and the power is not shown to be enough for it
    considered: The other diameters are only a test of plausibility here.
    source: &at_least
      ref: regulation
      at: table C.4
      basis: reconstructed
      note: The table prints one figure and no tolerance. We take it as the least, since more heats the wheel more.
  duration:
    title: Time of each braking
    clause: Appendix C.15
    require: t >= 45 [min]
    valid: in_table
    outside: &no_column the table is for wheels of 680 to 1000 mm
    source: *at_least
  speed:
    title: Running speed of the braking test
    clause: Appendix C.15
    require: v == 60 [km/h]
    valid: in_table
    outside: *no_column
    note: The table gives no tolerance, so this is the speed that was set, and not one that was measured.
    source: *table

examples:
  - name: Table C.4, on and below each power
    vary:
      data: [wheel.nominal_diameter, bench.power]
      expect: [power]
      rows:
        - [1000 mm, 50 kW, pass]
        - [1000 mm, 49.9 kW, fail]
        - [920 mm, 50.1 kW, pass]
        - [920 mm, 49.9 kW, fail]
        - [840.1 mm, 50 kW, pass]
        - [840.1 mm, 49.9 kW, fail]
        - [839.9 mm, 42.5 kW, pass]
        - [760.1 mm, 42.4 kW, fail]
        - [759.9 mm, 38 kW, pass]
        - [680 mm, 38 kW, pass]
        - [680 mm, 37.9 kW, fail]
  - name: A diameter in two ranges passes only with the higher power
    vary:
      data: [wheel.nominal_diameter, bench.power]
      expect: [power]
      rows:
        - [840 mm, 50 kW, pass]
        - [840 mm, 49.9 kW, undetermined]
        - [840 mm, 42.5 kW, undetermined]
        - [840 mm, 42.4 kW, fail]
        - [760 mm, 42.5 kW, pass]
        - [760 mm, 42.4 kW, undetermined]
        - [760 mm, 38 kW, undetermined]
        - [760 mm, 37.9 kW, fail]
  - name: Time and speed
    data: {wheel.nominal_diameter: 920 mm}
    vary:
      data: [bench.duration, bench.speed]
      expect: [duration, speed]
      rows:
        - [44.9 min, 59.9 km/h, fail, fail]
        - [45 min, 60 km/h, pass, pass]
        - [45.1 min, 60.1 km/h, pass, fail]
  - name: The table gives nothing for other diameters
    data: {bench: {power: 50 kW, duration: 45 min, speed: 60 km/h}}
    vary:
      data: [wheel.nominal_diameter]
      expect: [power, duration, speed]
      rows:
        - [679.9 mm, undetermined, undetermined, undetermined]
        - [680 mm, pass, pass, pass]
        - [1000 mm, pass, pass, pass]
        - [1000.1 mm, undetermined, undetermined, undetermined]
        - [~, undetermined, undetermined, undetermined]
  - name: A nominal diameter that is not the wheel's does not lower the power
    data: {wheel.nominal_diameter: 755 mm, bench.power: 38 kW}
    vary:
      data: [wheel.diameter]
      expect: [power]
      rows: [[762.55 mm, pass], [762.6 mm, fail], [920 mm, fail]]
  - name: Nor does one that the wheel's other diameters speak against
    data: {wheel.nominal_diameter: 700 mm}
    vary:
      data: [wheel.worn_diameter, wheel.area_of_use.diameter, bench.power]
      expect: [power]
      rows:
        - [640 mm, 700 mm, 38 kW, pass]
        - [854 mm, ~, 38 kW, undetermined]
        - [~, 920 mm, 38 kW, undetermined]
        - [854 mm, 920 mm, 50 kW, pass]
        - [~, 1000.1 mm, 50 kW, undetermined]
        - [854 mm, 920 mm, 37.9 kW, fail]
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
