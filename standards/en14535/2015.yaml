format: 1
id: en14535
standard: EN 14535-3
edition: "2015"
revision: 2
title: Brake discs, classification and dynamometer tests

not_covered:
  - The order, speeds and forces of the brakings in the endurance programme, and so whether it was that of the declared class.
  - The power to be held in constant-power braking, and the temperatures reached.
  - The results of the centrifugal, ventilation-loss and noise tests. Only that they are on record is checked.
  - Where the thermocouples sit.
  - Dimensions and quality to EN 14535-1 and -2, except deformation against the dossier's own tolerance.

sources:
  brake-disc: >-
    W. Sawczuk, M. Jüngst, “Analizy numeryczne oraz badania nowej segmentowej tarczy hamulcowej
    mocowanej do koła zestawu kołowego” (journal paper)

inputs:
  class:
    path: disc.class
    one_of: &classes [A1, B1, B2, C1, C2, D1, E1, F1, F2, F3, G1]
    title: Declared class of the disc
    sets_limit: no  # It is what the approval is for, and its limits are the standard's.
  m: {path: disc.braked_mass, unit: t, title: Braked mass per disc, at_least: 0.1 t, at_most: 100 t}
  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
  a: {path: brake.deceleration, unit: m/s^2, title: Deceleration, at_least: 0.01 m/s^2, at_most: 20 m/s^2}

  # The stop of the method disc_load. It loads the same disc, so the class must cover it too.
  M: {path: vehicle.mass, unit: t, title: Mass of the vehicle, at_least: 0.5 t, at_most: 10000 t}
  share:
    path: brake.force_share
    unit: 1
    symbol: P_share
    title: Share of the braking force that falls on the disc
    at_least: 0.001
    at_most: 1
  v_0:
    path: brake.initial_speed
    unit: m/s
    title: Speed at the start of the stop
    at_least: 0.25 m/s
    at_most: 300 m/s
  t_z: {path: brake.duration, unit: s, title: Braking time, at_least: 0.5 s, at_most: 14400 s}

  starts:
    path: endurance.starts
    title: Disc temperature at the start of each braking
    series:
      braking: {unit: 1, whole: yes, at_least: 0, at_most: 100000}
      temperature: {unit: °C, at_least: -70 °C, at_most: 1500 °C}
    one_row_for_each: [braking]
    sets_limit: no
  n:
    path: endurance.brakings
    unit: 1
    whole: yes
    at_least: 0
    at_most: 100000
    title: Brakings in the endurance test
    default: count(starts.braking)
    cross_check: given(starts)
  T_low:
    path: endurance.start_temperature_min
    unit: °C
    at_least: -70 °C
    at_most: 1500 °C
    symbol: Theta_min
    title: Lowest disc temperature at the start of a braking
    default: min(starts.temperature)
    cross_check: given(starts)
  T_high:
    path: endurance.start_temperature_max
    unit: °C
    at_least: -70 °C
    at_most: 1500 °C
    symbol: Theta_max
    title: Highest disc temperature at the start of a braking
    default: max(starts.temperature)
    cross_check: given(starts)
  cracks: {path: endurance.cracks, type: boolean, title: Surface cracks were found}
  chipping: {path: endurance.chipping, type: boolean, title: Material chipped off the disc}
  n_tc:
    path: endurance.thermocouples
    unit: 1
    whole: yes
    at_least: 0
    at_most: 1000
    title: Thermocouples in the disc
  t_power:
    path: endurance.constant_power_duration
    unit: min
    at_least: 0 min
    at_most: 1440 min
    title: Time braked at constant power
  centrifugal: {path: endurance.centrifugal_test, type: boolean, title: A centrifugal test is on record}
  ventilation: {path: endurance.ventilation_test, type: boolean, title: A test of the ventilation loss is on record}
  noise: {path: endurance.noise_test, type: boolean, title: A noise test is on record}

  u:
    path: disc.deformation
    unit: mm
    at_least: 0 mm
    at_most: 100 mm
    title: Greatest deformation of the disc
  u_max:
    path: disc.deformation_tolerance
    unit: mm
    at_least: 0.001 mm
    at_most: 20 mm
    title: Tolerance on deformation (to be copied from EN 14535-2)
    sets_limit: yes

tables:
  classes:
    title: Classes of brake discs
    clause: Classification
    keys: {name: *classes}
    columns: {speed: km/h, mass: t, deceleration: m/s^2}
    rows:
      - - A1
        - 120
        - 10
        - 1.2
        - basis: corrected
          note: >-
            The paper prints 4.6 MJ for class A1. Its 10 t at 120 km/h are 5.56 MJ, and its 400 kW
            confirm that mass and speed.
      - [B1, 160, 8, 1.2]
      - [B2, 160, 10, 1.2]
      - [C1, 200, 8, 1.2]
      - [C2, 200, 10, 1.2]
      - [D1, 250, 8.5, 0.8]
      - [E1, 300, 8, 0.8]
      - [F1, 350, 5, 0.8]
      - [F2, 350, 6, 0.8]
      - [F3, 350, 7, 0.8]
      - [G1, 400, 6, 0.8]
    source: &table2 {ref: brake-disc, at: table 2, basis: quoted}

values:
  # No cross_check here: one stop can raise the vehicle's figures, but cannot stand in for them.
  m_duty:
    title: Braked mass that the class must cover
    considered: The braked mass is always needed. A share is a second account of it, and can only raise it.
    symbol: m_duty
    clause: Classification
    unit: t
    cases:
      - when: given(share)
        formula: max(m, share * M)
        source:
          at: section 6, table 1 and eq. 1
          basis: reconstructed
          note: >-
            The class goes by the mass that one disc brakes, and eq. 1 puts the energy of the share
            P M into one disc. So the greater of the two masses counts. The paper's own share is
            13.5 t, or 13.3 MJ, though it tests the disc in class B1, of 8 t and 7.9 MJ. It gives no
            other mass for its train, and does not say that the share is an overload on purpose.
            A test in B1 does not show that a disc bears that stop, so such a dossier fails.
      - otherwise: m
    source: *table2
  v_duty:
    title: Speed that the class must cover
    considered: The vehicle's speed is always needed. A stop's own speed can only raise it.
    symbol: v_duty
    clause: Classification
    unit: km/h
    cases:
      - {when: given(v_0), formula: "max(v_max, v_0)"}
      - otherwise: v_max
    source: *table2
  v_stop:
    title: Speed from which the braking time runs
    considered: Without its own speed, the stop runs from the vehicle's greatest.
    symbol: v_stop
    clause: Classification
    unit: km/h
    cases:
      - {when: given(v_0), formula: v_0}
      - otherwise: v_max
    source: {ref: brake-disc, at: table 1, basis: quoted}
  a_duty:
    title: Deceleration that the class must cover
    considered: The deceleration is always needed. A braking time can only raise it.
    symbol: a_duty
    clause: Classification
    unit: m/s^2
    cases:
      - when: given(t_z)
        formula: max(a, v_stop / (t_z + 0.5 [s]))
        source:
          at: table 1 and eq. 1
          basis: reconstructed
          note: >-
            Eq. 1 takes the whole energy out in the braking time, so a short time means a harder
            stop than the stated one. The half second is ours, for a time in whole seconds.
      - otherwise: a
    source: *table2
  energy:
    title: Energy of the vehicle's stop, per disc
    symbol: W
    clause: Classification
    unit: MJ
    formula: m_duty * v_duty^2 / 2
    source: *table2
  power:
    title: Power at the start of the vehicle's stop, per disc
    symbol: P
    clause: Classification
    unit: kW
    formula: m_duty * a_duty * v_duty
    source: *table2
  v_m:
    title: Speed of the declared class
    clause: Classification
    unit: km/h
    formula: classes(class).speed
    source: *table2
  W_b:
    title: Greatest energy of the declared class
    clause: Classification
    unit: MJ
    formula: classes(class).mass * v_m^2 / 2
    note: >-
      Computed, since the table rounds. Otherwise 8 t at 160 km/h, which are 7.901 MJ, would fail
      their own class B1, printed as 7.9 MJ.
    source: *table2
  P_m:
    title: Greatest power of the declared class
    clause: Classification
    unit: kW
    formula: classes(class).mass * classes(class).deceleration * v_m
    note: Computed, since the table rounds.
    source: *table2
  W_each:
    title: Greatest energy of each class
    clause: Classification
    unit: MJ
    formula: classes.mass * classes.speed^2 / 2
    source: *table2
  covers:
    title: The class covers the vehicle's speed, energy and power
    clause: Classification
    formula: >-
      classes.speed >= v_duty and W_each >= energy
      and classes.mass * classes.deceleration * classes.speed >= power
    source: *table2
  least_class:
    title: Covering class with the least energy
    symbol: class_min
    clause: Classification
    formula: at_min(classes.name, W_each where covers)
    valid: any(covers)
    outside: no class covers this speed, energy and power
    informative: yes
    source: *table2

  starts_hold:
    title: No listed braking starts outside 50 to 60 °C
    considered: Without the list, the dossier must state the lowest and the highest temperature.
    symbol: ok_starts
    clause: Endurance test
    cases:
      - when: given(starts)
        formula: all(50 [°C] <= starts.temperature <= 60 [°C])
      - otherwise: "true"
    source: *table2
  starts_whole:
    title: A list of the brakings leaves none out
    symbol: whole_starts
    clause: Endurance test
    cases:
      - when: given(starts)
        formula: >-
          count(starts.braking) >= n and min(starts.braking) <= 1
          and max(starts.braking) - min(starts.braking) < count(starts.braking)
      - otherwise: "true"
    source: *table2

requirements:
  class_speed:
    title: The class covers the speed
    clause: Classification
    require: v_duty <= v_m
    source: *table2
  class_energy:
    title: The class covers the energy
    clause: Classification
    require: energy <= W_b
    source: *table2
  class_power:
    title: The class covers the power
    clause: Classification
    require: power <= P_m
    source: *table2

  endurance_brakings:
    title: Number of brakings
    clause: Endurance test
    require: n >= 1000
    source: &section6 {ref: brake-disc, at: section 6, basis: quoted}
  start_temperature:
    title: Disc temperature at the start of every braking
    clause: Endurance test
    require: 50 [°C] <= T_low <= 60 [°C] and 50 [°C] <= T_high <= 60 [°C] and starts_hold
    evidence:
      - require: starts_whole
        otherwise: endurance.starts lacks brakings, so list every one, numbered from 1
      - require: T_low <= T_high
        otherwise: the lowest starting temperature is above the highest
    source: *table2
  no_cracks:
    title: No surface cracks
    clause: Endurance test
    require: not cracks
    source: &section8 {ref: brake-disc, at: section 8, basis: quoted}
  no_chipping:
    title: No chipping
    clause: Endurance test
    require: not chipping
    source: *section8
  thermocouples:
    title: Six thermocouples
    clause: Endurance test
    require: n_tc >= 6
    note: The paper fits three to each side, and cites EN 14535-2 for it. We accept further ones.
    source: {ref: brake-disc, at: section 5, basis: quoted}

  constant_power:
    title: Braking at constant power for 30 minutes
    clause: Heat dissipation test
    require: t_power >= 30 [min]
    source: *section6
  centrifugal_test:
    title: Centrifugal test on record
    clause: Centrifugal test
    require: centrifugal
    source: *section6
  ventilation_test:
    title: Test of the ventilation loss on record
    clause: Ventilation loss test
    require: ventilation
    source: *section6
  noise_test:
    title: Noise test on record
    clause: Noise test
    require: noise
    source: *section6

  deformation:
    title: Deformation within the stated tolerance
    clause: Deformation (EN 14535-2)
    require: u <= u_max
    note: The paper prints no tolerance, so the dossier gives it.
    source: {ref: brake-disc, at: section 4, basis: quoted}

misprints:
  - at: table 2, class A1
    printed: A greatest energy of 4.6 MJ.
    right: 5.56 MJ.
    why: >-
      10 000 kg × (120 / 3.6 m/s)² / 2 = 5.56 MJ. The row's power, 10 000 kg × 1.2 m/s² × 33.33 m/s =
      400 kW, confirms its mass and speed, and the other ten classes agree with m v² / 2.
  - at: section 6
    printed: The partial brakings of class B1 run from 160 to 140 km/h and from 110 to 95 km/h.
    right: Probably from 160 to 110 km/h and from 140 to 95 km/h.
    why: >-
      Section 7 and the captions of figures 20 and 21 all give the second pair, so 140 and 110 seem
      to have changed places. No rule depends on it.

examples:
  - name: The printed energy and power of each class (table 2)
    note: A1 is printed as 4.6 MJ, which is a misprint.
    vary:
      data: [disc.class]
      expect: [v_m, W_b, P_m]
      rows:
        - [A1, 120 km/h, about 5.56 MJ, 400 kW]
        - [B1, 160 km/h, about 7.9 MJ, about 427 kW]
        - [B2, 160 km/h, about 9.9 MJ, about 533 kW]
        - [C1, 200 km/h, about 12.3 MJ, about 533 kW]
        - [C2, 200 km/h, about 15.4 MJ, about 667 kW]
        - [D1, 250 km/h, about 20.5 MJ, about 472 kW]
        - [E1, 300 km/h, about 27.8 MJ, about 533 kW]
        - [F1, 350 km/h, about 23.6 MJ, about 389 kW]
        - [F2, 350 km/h, about 28.4 MJ, about 467 kW]
        - [F3, 350 km/h, about 33.1 MJ, about 544 kW]
        - [G1, 400 km/h, about 37 MJ, about 533 kW]
  - name: Each class covers its own stop, exactly on all three limits
    expect: {class_speed: pass, class_energy: pass, class_power: pass}
    vary:
      data: [disc.class, vehicle.max_speed, disc.braked_mass, brake.deceleration]
      expect: [least_class]
      rows:
        - [A1, 120 km/h, 10 t, 1.2 m/s^2, A1]
        - [B1, 160 km/h, 8 t, 1.2 m/s^2, B1]
        - [B2, 160 km/h, 10 t, 1.2 m/s^2, B2]
        - [C1, 200 km/h, 8 t, 1.2 m/s^2, C1]
        - [C2, 200 km/h, 10 t, 1.2 m/s^2, C2]
        - [D1, 250 km/h, 8.5 t, 0.8 m/s^2, D1]
        - [E1, 300 km/h, 8 t, 0.8 m/s^2, E1]
        - [F1, 350 km/h, 5 t, 0.8 m/s^2, F1]
        - [F2, 350 km/h, 6 t, 0.8 m/s^2, F2]
        - [F3, 350 km/h, 7 t, 0.8 m/s^2, F3]
        - [G1, 400 km/h, 6 t, 0.8 m/s^2, G1]
  - name: The stop of class B1
    data: {disc.braked_mass: 8 t, vehicle.max_speed: 160 km/h, brake.deceleration: 1.2 m/s^2}
    expect: {energy: about 7.901 MJ, power: about 426.67 kW, least_class: B1, class_energy: undetermined}
  - name: Around the limits of class B1
    note: The last row is the share of the train that table 1 gives one disc, 13.5 t, which takes 720 kW.
    data: {disc.class: B1}
    vary:
      data: [vehicle.max_speed, disc.braked_mass, brake.deceleration]
      expect: [class_speed, class_energy, class_power, least_class]
      rows:
        - [159 km/h, 8 t, 1.2 m/s^2, pass, pass, pass, B1]
        - [160.1 km/h, 7 t, 1.2 m/s^2, fail, pass, pass, C1]
        - [160 km/h, 8.001 t, 1 m/s^2, pass, fail, pass, B2]
        - [160 km/h, 8 t, 1.201 m/s^2, pass, pass, fail, B2]
        - [100 km/h, 8 t, 1.2 m/s^2, pass, pass, pass, A1]
        - [401 km/h, 1 t, 0.5 m/s^2, fail, pass, pass, undetermined]
        - [160 km/h, 13.5 t, 1.2 m/s^2, pass, fail, fail, undetermined]
  - name: The class must cover the stop that the dossier describes, too
    note: >-
      The first row is the paper's table 1, whose 13.5 t take 13.3 MJ. The others are made up. A stop
      from 160 km/h at 1.2 m/s² takes 37.04 s, and one in 30 s needs 1.48 m/s².
    data: {disc.class: B1, disc.braked_mass: 8 t, vehicle.max_speed: 160 km/h, brake.deceleration: 1.2 m/s^2}
    vary:
      data: [vehicle.mass, brake.force_share, brake.initial_speed, brake.duration]
      expect: [class_speed, class_energy, class_power, least_class]
      rows:
        - [135 t, 0.1, 44.4 m/s, 37 s, pass, fail, fail, undetermined]
        - [80 t, 0.1, 44.4 m/s, 37 s, pass, pass, pass, B1]
        - [80.1 t, 0.1, ~, ~, pass, fail, fail, B2]
        - [~, 0.1, ~, ~, pass, undetermined, undetermined, undetermined]
        - [135 t, ~, ~, ~, pass, pass, pass, B1]
        - [80 t, 0.1, 300 km/h, ~, fail, fail, fail, undetermined]
        - [80 t, 0.1, 160.1 km/h, ~, fail, fail, fail, C1]
        - [~, ~, ~, 37 s, pass, pass, pass, B1]
        - [~, ~, ~, 30 s, pass, pass, fail, B2]
        - [~, ~, 80 km/h, 19 s, pass, pass, pass, B1]
  - name: A mild stop neither hides the vehicle's figures nor stands in for them
    data:
      disc.class: B1
      vehicle.mass: 40 t
      brake: {deceleration: 1.2 m/s^2, force_share: 0.1, initial_speed: 100 km/h}
    vary:
      data: [vehicle.max_speed, disc.braked_mass]
      expect: [class_speed, class_energy]
      rows: [[200 km/h, 8 t, fail, fail], [160 km/h, 9 t, pass, fail], [~, ~, undetermined, undetermined]]
  - name: The least class goes by energy, not by its place in the table
    note: 5 t at 300 km/h are 17.4 MJ and 333 kW. E1 covers that with 27.8 MJ, and F1 with 23.6 MJ.
    data: {disc.braked_mass: 5 t, vehicle.max_speed: 300 km/h, brake.deceleration: 0.8 m/s^2}
    expect: {least_class: F1}
  - name: Brakings, thermocouples and constant power
    vary:
      data: [endurance.brakings, endurance.thermocouples, endurance.constant_power_duration]
      expect: [endurance_brakings, thermocouples, constant_power]
      rows:
        - [999, 5, 1799 s, fail, fail, fail]
        - [1000, 6, 0.5 h, pass, pass, pass]
        - [1001, 7, 31 min, pass, pass, pass]
        - [~, ~, ~, undetermined, undetermined, undetermined]
  - name: Starting temperatures as a range
    vary:
      data: [endurance.start_temperature_min, endurance.start_temperature_max]
      expect: [start_temperature]
      rows:
        - [52 °C, 58 °C, pass]
        - [50 °C, 60 °C, pass]
        - [49.9 °C, 60 °C, fail]
        - [50 °C, 60.1 °C, fail]
        - [61 °C, 55 °C, fail]
        - [58 °C, 52 °C, undetermined]
        - [52 °C, ~, undetermined]
  - name: Starting temperatures as a list, which must be whole and which a stated range cannot hide
    vary:
      data: [endurance.starts, endurance.brakings, endurance.start_temperature_min, endurance.start_temperature_max]
      expect: [start_temperature, n]
      rows:
        - [&good {units: {temperature: °C}, values: {braking: [1, 2, 3], temperature: [50, 55, 60]}}, ~, ~, ~, pass, 3]
        - [&bad {units: {temperature: °C}, values: {braking: [1, 2, 3], temperature: [50, 60.1, 60]}}, ~, ~, ~, fail, 3]
        - [*good, 1000, ~, ~, undetermined, 1000]
        - [*bad, 1000, ~, ~, fail, 1000]
        - [*good, 3, 50 °C, 60 °C, pass, 3]
        - [*good, 3, 49 °C, 60 °C, fail, 3]
        - [*good, 1000, 50 °C, 60 °C, undetermined, 1000]
        - [*bad, 1000, 50 °C, 60 °C, fail, 1000]
        - [{units: {temperature: °C}, values: {braking: [1, 2, 4], temperature: [50, 55, 60]}}, ~, ~, ~, undetermined, 3]
        - [{units: {temperature: °C}, values: {braking: [2, 3, 4], temperature: [50, 55, 60]}}, ~, ~, ~, undetermined, 3]
  - name: Three listed brakings are not the thousand that are stated
    data: {endurance.starts: *good, endurance.brakings: 1000}
    expect: {endurance_brakings: fail}
  - name: Findings after the test
    vary:
      data: [endurance.cracks, endurance.chipping]
      expect: [no_cracks, no_chipping]
      rows: [[no, yes, pass, fail], [yes, no, fail, pass], [~, ~, undetermined, undetermined]]
  - name: The further tests
    vary:
      data: [endurance.centrifugal_test, endurance.ventilation_test, endurance.noise_test]
      expect: [centrifugal_test, ventilation_test, noise_test]
      rows:
        - [no, yes, yes, fail, pass, pass]
        - [yes, no, yes, pass, fail, pass]
        - [yes, yes, no, pass, pass, fail]
  - name: Deformation of the paper's solid and segmented discs
    note: The paper's 0.067 and 0.11 mm come from a simulation. The tolerances are made up.
    vary:
      data: [disc.deformation, disc.deformation_tolerance]
      expect: [deformation]
      rows:
        - [0.067 mm, 0.11 mm, pass]
        - [0.11 mm, 0.11 mm, pass]
        - [0.11 mm, 0.109 mm, fail]
        - [0.11 mm, ~, undetermined]
