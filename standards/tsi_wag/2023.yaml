format: 1
id: tsi_wag
standard: TSI WAG
edition: "2023"
revision: 1
title: Freight wagons, dimensions of wheels and wheelsets for every gauge
applies_from: 2023-09-28  # appendix A

not_covered:
  - The optional conditions of appendix C, and the rules for existing wagons in chapter 7.
  - Tread defects, and how and where each dimension is measured. Our copy lacks figures 1 and 2, which show that.
  - Everything in the regulation apart from these dimensions, including the strength of wheels and axles.

sources:
  regulation: >-
    Commission Regulation (EU) No 321/2013, consolidated on 28 September 2023 (CELEX 02013R0321-20230928),
    in the unofficial copy at github.com/legalize-dev/legalize-eu. Only the Official Journal is authentic

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
  axle_load:
    path: vehicle.axle_load
    unit: t
    symbol: m_axle
    title: Greatest axle load
    at_least: 0.5 t
    at_most: 100 t
  axles:
    path: vehicle.axles
    unit: 1
    whole: yes
    title: Number of the wagon's axles
    at_least: 2
    at_most: 100
  network:
    path: vehicle.iberian_network
    one_of: [Portugal, Spain, both]
    title: Where the vehicle runs on 1668 mm gauge
  gauge: {path: wheelset.gauge, unit: mm, title: Nominal track gauge, at_least: 300 mm, at_most: 3000 mm}
  A_R:
    path: wheelset.back_to_back
    unit: mm
    title: Distance between the backs of the wheels
    at_least: 300 mm
    at_most: 3000 mm
  wheels:
    path: wheelset.wheels
    part: wheel
    title: The wheels of the wheelset
    series:
      diameter: {unit: mm, of: D, at_least: 100 mm, at_most: 3000 mm}
      flange_thickness: {unit: mm, of: S_d, at_least: 1 mm, at_most: 100 mm}
  S_R:
    path: wheelset.front_to_front
    unit: mm
    title: Distance between the fronts of the flanges
    at_least: 300 mm
    at_most: 3000 mm
    default: A_R + flanges
    cross_check: true
    clause: 4.2.3.6.2
    source: &table3 {ref: regulation, at: table 3, basis: primary}
  serial: {path: wheel.serial, type: text, title: Serial number of the wheel}
  heat: {path: wheel.heat, type: text, title: Heat of the wheel}
  D: {path: wheel.diameter, unit: mm, title: Wheel diameter, at_least: 100 mm, at_most: 3000 mm}
  S_d: {path: wheel.flange_thickness, unit: mm, title: Flange thickness, at_least: 1 mm, at_most: 100 mm}
  S_h: {path: wheel.flange_height, unit: mm, title: Flange height, at_least: 1 mm, at_most: 100 mm}
  q_R: {path: wheel.qR, unit: mm, title: Width of the flange's face, at_least: 0 mm, at_most: 100 mm}
  B_R:
    path: wheel.rim_width
    unit: mm
    title: Rim width
    at_least: 10 mm
    at_most: 500 mm
    note: Without the burr.
  b:
    path: wheel.burr
    unit: mm
    title: Width of the burr
    at_least: 0 mm
    at_most: 100 mm
    note: Write 0 mm for a rim that has none.

tables:
  spacing:
    title: Limits for the wheelset
    clause: 4.2.3.6.2
    keys: {gauge: mm, diameter: mm}
    columns: {back_min: mm, back_max: mm, front_min: mm, front_max: mm}
    rows:
      - [1435, from 330 to 760, 1359, 1363, 1415, 1426]
      - [1435, over 760 to 840, 1358, 1363, 1412, 1426]
      - [1435, over 840, 1357, 1363, 1410, 1426]
      - [1524, from 400 under 840, 1444, 1448, 1492, 1514]
      - [1524, from 840, 1442, 1448, 1487, 1514]
      - [1600, from 690 to 1016, 1521, 1526, 1573, 1592]
      - [1668, from 330 under 840, 1592, 1596, 1648, 1659]
      - [1668, from 840 to 1250, 1590, 1596, 1648, 1659]
    source: *table3
  thickness:
    title: Limits of the flange's thickness
    clause: 4.2.3.6.3
    keys: {gauge: mm, diameter: mm}
    columns: {least: mm, most: mm}
    rows:
      - [1435, from 330 to 760, 27.5, 33]
      - [1435, over 760 to 840, 25, 33]
      - [1435, over 840, 22, 33]
      - [1524, from 400 under 760, 27.5, 33]
      - [1524, from 760 under 840, 25, 33]
      - [1524, from 840, 22, 33]
      - [1600, from 690 to 1016, 26, 33]
      - [1668, from 330 to 840, 27.5, 33]
      - [1668, over 840, 22, 33]  # in Portugal; S_d_min has Spain's
    source: &table4 {ref: regulation, at: table 4, basis: primary}
  height:
    title: Limits of the flange's height
    clause: 4.2.3.6.3
    keys: {gauge: mm, diameter: mm}
    columns: {least: mm, most: mm}
    rows:
      - [1435, from 330 to 630, 31.5, 36]
      - [1435, over 630 to 760, 29.5, 36]
      - [1435, over 760, 27.5, 36]
      - [1524, from 400 under 630, 31.5, 36]
      - [1524, from 630 under 760, 29.5, 36]
      - [1524, from 760, 27.5, 36]
      - [1600, from 690 to 1016, 28, 38]
      - [1668, from 330 under 630, 31.5, 36]
      - [1668, 630, 31.5, 36,
         {basis: reconstructed,
          note: "The table has 630 mm in two rows, with at least 31.5 mm and 29.5 mm. We take the stricter."}]
      - [1668, over 630 to 760, 29.5, 36]
      - [1668, over 760, 27.5, 36]
    source: *table4
  rim:
    title: Limits of the rim's width, its burr and the flange's face
    clause: 4.2.3.6.3
    keys: {gauge: mm, diameter: mm}
    columns: {width_min: mm, width_max: mm, burr_max: mm, qR_min: mm}
    rows:
      - [1435, from 330, 133, 140, 5, 6.5]
      - [1524, from 400, 134, 140, 5, 6.5]
      - [1600, from 690 to 1016, 137, 139, 5, 6.5]
      - [1668, from 330, 133, 140, 5, 6.5]
    source: *table4

values:
  is_wagon:
    title: The vehicle is a wagon
    clause: Article 2
    formula: vehicle == "wagon"
    informative: yes
    source: {ref: regulation, at: paragraph 1, basis: primary}
  speed_in_scope:
    title: The regulation applies at the wagon's speed
    clause: Article 2
    formula: v_max <= 160 [km/h]
    informative: yes
    source: &paragraph2 {ref: regulation, at: paragraph 2, basis: primary}
  load_in_scope:
    title: The regulation applies at the wagon's axle load
    clause: Article 2
    formula: axle_load <= 25 [t]
    informative: yes
    source: *paragraph2
  gauge_in_scope:
    title: The regulation applies on this gauge
    clause: Article 2
    formula: gauge == 1435 [mm] or gauge == 1524 [mm] or gauge == 1600 [mm] or gauge == 1668 [mm]
    informative: yes
    source: {ref: regulation, at: paragraph 3, basis: primary}
  flanges:
    title: Thickness of both flanges together
    symbol: S_d_both
    clause: 4.2.3.6.2
    unit: mm
    formula: sum(wheels.flange_thickness)
    valid: count(wheels.flange_thickness) == 2
    outside: a wheelset has two wheels
    source: *table3
  D_set:
    title: Wheel diameter that chooses the wheelset's limits
    clause: 4.2.3.6.2
    unit: mm
    cases:
      - when: spacing(gauge, min(wheels.diameter)).back_min == spacing(gauge, max(wheels.diameter)).back_min
        formula: min(wheels.diameter)
      - otherwise: min(wheels.diameter)
        source:
          basis: reconstructed
          note: >-
            The two wheels lie in different rows of table 3, which does not say which then counts.
            We take the smaller wheel, whose limits are the stricter.
    valid: count(wheels.diameter) == 2
    outside: a wheelset has two wheels
    source: *table3
  S_R_min:
    title: Least front-to-front distance
    clause: 4.2.3.6.2
    unit: mm
    every_case: yes
    cases:
      - when: gauge == 1668 [mm] and axles == 2 and axle_load <= 22.5 [t]
        formula: max(1651 [mm], spacing(gauge, D_set).front_min)
        source: {ref: regulation, at: footnote to table 3, basis: primary}
      - otherwise: spacing(gauge, D_set).front_min
    source: *table3
  S_d_min:
    title: Least flange thickness
    clause: 4.2.3.6.3
    unit: mm
    every_case: yes
    cases:
      - when: gauge == 1668 [mm] and D > 840 [mm] and network != "Portugal"
        formula: max(25 [mm], thickness(gauge, D).least)
      - otherwise: thickness(gauge, D).least
    note: On 1668 mm gauge, a wheel over 840 mm needs 22 mm in Portugal and 25 mm in Spain.
    source: *table4

requirements:
  back_to_back:
    title: Back-to-back distance
    clause: 4.2.3.6.2
    require: spacing(gauge, D_set).back_min <= A_R <= spacing(gauge, D_set).back_max
    evidence:
      - &one_size
        require: max(wheels.diameter) <= 1.1 * min(wheels.diameter)
        otherwise: >-
          the two wheels differ by more than 10 % in diameter, which is no wheelset (a test of
          plausibility of ours, and no limit of the law)
    source: *table3
  front_to_front:
    title: Front-to-front distance
    clause: 4.2.3.6.2
    require: S_R_min <= S_R <= spacing(gauge, D_set).front_max
    evidence: [*one_size]
    source: *table3
  flange_thickness:
    title: Flange thickness
    clause: 4.2.3.6.3
    require: S_d_min <= S_d <= thickness(gauge, D).most
    source: *table4
  flange_height:
    title: Flange height
    clause: 4.2.3.6.3
    require: height(gauge, D).least <= S_h <= height(gauge, D).most
    source: *table4
  qR:
    title: Face of the flange, qR
    clause: 4.2.3.6.3
    require: q_R >= rim(gauge, D).qR_min
    evidence:
      - {require: not given(S_d) or q_R <= S_d, otherwise: the stated qR is more than the whole flange's thickness}
    considered: The thickness is only a test of plausibility here, and has a requirement of its own.
    source: *table4
  rim_width:
    title: Rim width
    clause: 4.2.3.6.3
    require: rim(gauge, D).width_min <= B_R <= rim(gauge, D).width_max
    source: *table4
  burr:
    title: Burr on the rim
    clause: 4.2.3.6.3
    require: b <= rim(gauge, D).burr_max
    source: *table4

cautions:
  distances_differ:
    when: given(S_R) and abs(S_R - (A_R + flanges)) > 2 [mm]
    say: >-
      The stated front-to-front distance differs by more than 2 mm from the back-to-back distance with both flanges.
      Both are assessed, but one of the measurements may be wrong. The 2 mm are our allowance for measuring.
    considered: The worse of the two distances gives the status.

examples:
  - name: Both distances at their limits on 1435 mm gauge
    data: {wheelset.gauge: 1435 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [760 mm, 760 mm], flange_thickness: [28 mm, 28 mm]}}, 1359 mm, pass, pass]
        - [{values: {diameter: [760 mm, 760 mm], flange_thickness: [28 mm, 28 mm]}}, 1358.9 mm, fail, fail]
        - [{values: {diameter: [760 mm, 760 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1363 mm, pass, pass]
        - [{values: {diameter: [760 mm, 760 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1363.1 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [27 mm, 27 mm]}}, 1358 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [27 mm, 27 mm]}}, 1357.9 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1363 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1363.1 mm, fail, fail]
        - [{values: {diameter: [840.1 mm, 840.1 mm], flange_thickness: [26.5 mm, 26.5 mm]}}, 1357 mm, pass, pass]
        - [{values: {diameter: [840.1 mm, 840.1 mm], flange_thickness: [26.5 mm, 26.5 mm]}}, 1356.9 mm, fail, fail]
        - [{values: {diameter: [840.1 mm, 840.1 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1363 mm, pass, pass]
        - [{values: {diameter: [840.1 mm, 840.1 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1363.1 mm, fail, fail]
  - name: Both distances at their limits on 1524 mm gauge
    data: {wheelset.gauge: 1524 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [24 mm, 24 mm]}}, 1444 mm, pass, pass]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [24 mm, 24 mm]}}, 1443.9 mm, fail, fail]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [33 mm, 33 mm]}}, 1448 mm, pass, pass]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [33 mm, 33 mm]}}, 1448.1 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [22.5 mm, 22.5 mm]}}, 1442 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [22.5 mm, 22.5 mm]}}, 1441.9 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [33 mm, 33 mm]}}, 1448 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [33 mm, 33 mm]}}, 1448.1 mm, fail, fail]
  - name: Both distances at their limits on 1600 mm gauge
    data: {wheelset.gauge: 1600 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [690 mm, 690 mm], flange_thickness: [26 mm, 26 mm]}}, 1521 mm, pass, pass]
        - [{values: {diameter: [690 mm, 690 mm], flange_thickness: [26 mm, 26 mm]}}, 1520.9 mm, fail, fail]
        - [{values: {diameter: [690 mm, 690 mm], flange_thickness: [33 mm, 33 mm]}}, 1526 mm, pass, pass]
        - [{values: {diameter: [690 mm, 690 mm], flange_thickness: [33 mm, 33 mm]}}, 1526.1 mm, fail, fail]
  - name: Both distances at their limits on 1668 mm gauge
    data: {wheelset.gauge: 1668 mm, vehicle.axles: 4}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [28 mm, 28 mm]}}, 1592 mm, pass, pass]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [28 mm, 28 mm]}}, 1591.9 mm, fail, fail]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596 mm, pass, pass]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596.1 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [29 mm, 29 mm]}}, 1590 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [29 mm, 29 mm]}}, 1589.9 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596.1 mm, fail, fail]
  - name: On 1668 mm, a two-axle wagon of up to 22.5 t per axle needs 1651 mm
    data:
      wheelset.gauge: 1668 mm
      wheelset.wheels: {values: {diameter: [920 mm, 920 mm], flange_thickness: [28 mm, 28 mm]}}
    vary:
      data: [vehicle.axles, vehicle.axle_load, wheelset.back_to_back]
      expect: [front_to_front]
      rows:
        - [2, 22.5 t, 1595 mm, pass]
        - [2, 22.5 t, 1594.9 mm, fail]
        - [2, 22.6 t, 1592 mm, pass]
        - [3, 22.5 t, 1592 mm, pass]
        - [2, ~, 1594.9 mm, undetermined]
        - [~, ~, 1595 mm, pass]
        - [~, ~, 1594.9 mm, undetermined]
        - [~, ~, 1591.9 mm, fail]
  - name: A stated front-to-front distance and the flanges, of which the worse stands
    data:
      wheelset.gauge: 1435 mm
      wheelset.wheels: {values: {diameter: [920 mm, 920 mm], flange_thickness: [33 mm, 32 mm]}}
    vary:
      data: [wheelset.back_to_back, wheelset.front_to_front]
      expect: [front_to_front]
      rows:
        - [1360 mm, 1425 mm, pass]
        - [1363 mm, 1426 mm, fail]
        - [1360 mm, 1427 mm, fail]
        - [~, 1425 mm, undetermined]
  - name: The smaller wheel chooses the row, and both must be in the table
    vary:
      data: [wheelset.gauge, wheelset.back_to_back, wheelset.wheels]
      expect: [back_to_back]
      rows:
        - [1435 mm, 1357 mm, {values: {diameter: [841 mm, 840.1 mm], flange_thickness: [30 mm, 30 mm]}}, pass]
        - [1435 mm, 1357 mm, {values: {diameter: [841 mm, 840 mm], flange_thickness: [30 mm, 30 mm]}}, fail]
        - [1435 mm, 1360 mm, {values: {diameter: [330 mm, 329 mm], flange_thickness: [30 mm, 30 mm]}}, undetermined]
        - [1600 mm, 1524 mm, {values: {diameter: [1016 mm, 1017 mm], flange_thickness: [30 mm, 30 mm]}}, undetermined]
        - [1000 mm, 1360 mm, {values: {diameter: [920 mm, 920 mm], flange_thickness: [30 mm, 30 mm]}}, undetermined]
  - name: Wheels of two sizes can fail but cannot pass
    data: {wheelset.gauge: 1435 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [800 mm, 880 mm], flange_thickness: [32 mm, 32 mm]}}, 1360 mm, pass, pass]
        - [{values: {diameter: [880.1 mm, 800 mm], flange_thickness: [32 mm, 32 mm]}}, 1360 mm, undetermined, undetermined]
        - [{values: {diameter: [902 mm, 1250 mm], flange_thickness: [32 mm, 32 mm]}}, 1364 mm, fail, fail]
  - name: A wheelset has two wheels
    data:
      wheelset.gauge: 1435 mm
      wheelset.back_to_back: 1360 mm
      wheelset.wheels: {values: {diameter: [920 mm, 920 mm, 920 mm], flange_thickness: [20 mm, 20 mm, 20 mm]}}
    expect: {back_to_back: undetermined, front_to_front: undetermined}
  - name: A qR above the flange's thickness can fail, but not pass
    data: {wheelset.gauge: 1435 mm, wheel.diameter: 920 mm}
    vary:
      data: [wheel.qR, wheel.flange_thickness]
      expect: [qR]
      rows: [[65 mm, 32 mm, undetermined], [6.5 mm, ~, pass], [6.4 mm, 3 mm, fail]]
  - name: Flange thickness
    vary:
      data: [wheelset.gauge, wheel.diameter, wheel.flange_thickness]
      expect: [flange_thickness]
      rows:
        - [1435 mm, 760 mm, 27.4 mm, fail]
        - [1435 mm, 760 mm, 27.5 mm, pass]
        - [1435 mm, 760 mm, 33 mm, pass]
        - [1435 mm, 760 mm, 33.1 mm, fail]
        - [1435 mm, 840 mm, 24.9 mm, fail]
        - [1435 mm, 840 mm, 25 mm, pass]
        - [1435 mm, 840 mm, 33 mm, pass]
        - [1435 mm, 840 mm, 33.1 mm, fail]
        - [1435 mm, 840.1 mm, 21.9 mm, fail]
        - [1435 mm, 840.1 mm, 22 mm, pass]
        - [1435 mm, 840.1 mm, 33 mm, pass]
        - [1435 mm, 840.1 mm, 33.1 mm, fail]
        - [1524 mm, 759.9 mm, 27.4 mm, fail]
        - [1524 mm, 759.9 mm, 27.5 mm, pass]
        - [1524 mm, 759.9 mm, 33 mm, pass]
        - [1524 mm, 759.9 mm, 33.1 mm, fail]
        - [1524 mm, 760 mm, 24.9 mm, fail]
        - [1524 mm, 760 mm, 25 mm, pass]
        - [1524 mm, 760 mm, 33 mm, pass]
        - [1524 mm, 760 mm, 33.1 mm, fail]
        - [1524 mm, 840 mm, 21.9 mm, fail]
        - [1524 mm, 840 mm, 22 mm, pass]
        - [1524 mm, 840 mm, 33 mm, pass]
        - [1524 mm, 840 mm, 33.1 mm, fail]
        - [1600 mm, 1016 mm, 25.9 mm, fail]
        - [1600 mm, 1016 mm, 26 mm, pass]
        - [1600 mm, 1016 mm, 33 mm, pass]
        - [1600 mm, 1016 mm, 33.1 mm, fail]
        - [1668 mm, 840 mm, 27.4 mm, fail]
        - [1668 mm, 840 mm, 27.5 mm, pass]
        - [1668 mm, 840 mm, 33 mm, pass]
        - [1668 mm, 840 mm, 33.1 mm, fail]
  - name: Flange thickness in Portugal and Spain
    data: {wheelset.gauge: 1668 mm, wheel.diameter: 840.1 mm}
    vary:
      data: [vehicle.iberian_network, wheel.flange_thickness]
      expect: [flange_thickness]
      rows:
        - [Portugal, 21.9 mm, fail]
        - [Portugal, 22 mm, pass]
        - [Spain, 24.9 mm, fail]
        - [Spain, 25 mm, pass]
        - [both, 24.9 mm, fail]
        - [~, 21.9 mm, fail]
        - [~, 24.9 mm, undetermined]
        - [~, 25 mm, pass]
        - [~, 33 mm, pass]
        - [~, 33.1 mm, fail]
  - name: Flange height
    vary:
      data: [wheelset.gauge, wheel.diameter, wheel.flange_height]
      expect: [flange_height]
      rows:
        - [1435 mm, 630 mm, 31.4 mm, fail]
        - [1435 mm, 630 mm, 31.5 mm, pass]
        - [1435 mm, 630 mm, 36 mm, pass]
        - [1435 mm, 630 mm, 36.1 mm, fail]
        - [1435 mm, 760 mm, 29.4 mm, fail]
        - [1435 mm, 760 mm, 29.5 mm, pass]
        - [1435 mm, 760 mm, 36 mm, pass]
        - [1435 mm, 760 mm, 36.1 mm, fail]
        - [1435 mm, 760.1 mm, 27.4 mm, fail]
        - [1435 mm, 760.1 mm, 27.5 mm, pass]
        - [1435 mm, 760.1 mm, 36 mm, pass]
        - [1435 mm, 760.1 mm, 36.1 mm, fail]
        - [1524 mm, 629.9 mm, 31.4 mm, fail]
        - [1524 mm, 629.9 mm, 31.5 mm, pass]
        - [1524 mm, 629.9 mm, 36 mm, pass]
        - [1524 mm, 629.9 mm, 36.1 mm, fail]
        - [1524 mm, 630 mm, 29.4 mm, fail]
        - [1524 mm, 630 mm, 29.5 mm, pass]
        - [1524 mm, 630 mm, 36 mm, pass]
        - [1524 mm, 630 mm, 36.1 mm, fail]
        - [1524 mm, 760 mm, 27.4 mm, fail]
        - [1524 mm, 760 mm, 27.5 mm, pass]
        - [1524 mm, 760 mm, 36 mm, pass]
        - [1524 mm, 760 mm, 36.1 mm, fail]
        - [1600 mm, 690 mm, 27.9 mm, fail]
        - [1600 mm, 690 mm, 28 mm, pass]
        - [1600 mm, 690 mm, 38 mm, pass]
        - [1600 mm, 690 mm, 38.1 mm, fail]
        - [1668 mm, 629.9 mm, 31.4 mm, fail]
        - [1668 mm, 629.9 mm, 31.5 mm, pass]
        - [1668 mm, 629.9 mm, 36 mm, pass]
        - [1668 mm, 629.9 mm, 36.1 mm, fail]
        - [1668 mm, 630 mm, 31.4 mm, fail]
        - [1668 mm, 630 mm, 31.5 mm, pass]
        - [1668 mm, 630 mm, 36 mm, pass]
        - [1668 mm, 630 mm, 36.1 mm, fail]
        - [1668 mm, 760 mm, 29.4 mm, fail]
        - [1668 mm, 760 mm, 29.5 mm, pass]
        - [1668 mm, 760 mm, 36 mm, pass]
        - [1668 mm, 760 mm, 36.1 mm, fail]
        - [1668 mm, 760.1 mm, 27.4 mm, fail]
        - [1668 mm, 760.1 mm, 27.5 mm, pass]
        - [1668 mm, 760.1 mm, 36 mm, pass]
        - [1668 mm, 760.1 mm, 36.1 mm, fail]
  - name: Rim width, burr and qR, from the smallest wheel of each gauge
    vary:
      data: [wheelset.gauge, wheel.diameter, wheel.rim_width, wheel.burr, wheel.qR]
      expect: [rim_width, burr, qR]
      rows:
        - [1435 mm, 330 mm, 133 mm, 5 mm, 6.5 mm, pass, pass, pass]
        - [1435 mm, 330 mm, 132.9 mm, 5.1 mm, 6.4 mm, fail, fail, fail]
        - [1435 mm, 330 mm, 140 mm, 0 mm, 6.6 mm, pass, pass, pass]
        - [1435 mm, 330 mm, 140.1 mm, ~, ~, fail, undetermined, undetermined]
        - [1435 mm, 329.9 mm, 140 mm, 0 mm, 10 mm, undetermined, undetermined, undetermined]
        - [1524 mm, 400 mm, 134 mm, 5 mm, 6.5 mm, pass, pass, pass]
        - [1524 mm, 400 mm, 133.9 mm, 5.1 mm, 6.4 mm, fail, fail, fail]
        - [1524 mm, 400 mm, 140 mm, 0 mm, 6.6 mm, pass, pass, pass]
        - [1524 mm, 400 mm, 140.1 mm, ~, ~, fail, undetermined, undetermined]
        - [1524 mm, 399.9 mm, 140 mm, 0 mm, 10 mm, undetermined, undetermined, undetermined]
        - [1600 mm, 690 mm, 137 mm, 5 mm, 6.5 mm, pass, pass, pass]
        - [1600 mm, 690 mm, 136.9 mm, 5.1 mm, 6.4 mm, fail, fail, fail]
        - [1600 mm, 690 mm, 139 mm, 0 mm, 6.6 mm, pass, pass, pass]
        - [1600 mm, 690 mm, 139.1 mm, ~, ~, fail, undetermined, undetermined]
        - [1600 mm, 689.9 mm, 139 mm, 0 mm, 10 mm, undetermined, undetermined, undetermined]
        - [1668 mm, 330 mm, 133 mm, 5 mm, 6.5 mm, pass, pass, pass]
        - [1668 mm, 330 mm, 132.9 mm, 5.1 mm, 6.4 mm, fail, fail, fail]
        - [1668 mm, 330 mm, 140 mm, 0 mm, 6.6 mm, pass, pass, pass]
        - [1668 mm, 330 mm, 140.1 mm, ~, ~, fail, undetermined, undetermined]
        - [1668 mm, 329.9 mm, 140 mm, 0 mm, 10 mm, undetermined, undetermined, undetermined]
  - name: The regulation's scope
    vary:
      data: [vehicle.type, vehicle.max_speed, vehicle.axle_load, wheelset.gauge]
      expect: [is_wagon, speed_in_scope, load_in_scope, gauge_in_scope]
      rows:
        - [wagon, 160 km/h, 25 t, 1524 mm, yes, yes, yes, yes]
        - [traction, 160.1 km/h, 25.1 t, 1520 mm, no, no, no, no]
