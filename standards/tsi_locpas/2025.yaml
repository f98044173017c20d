format: 1
id: tsi_locpas
standard: TSI LOC&PAS
edition: "2025"
revision: 1
title: Locomotives and passenger stock, dimensions of wheels and wheelsets, and equivalent conicity

not_covered:
  - >-
    The specific cases of single countries in chapter 7. They set other limits for wheels on 1520, 1524, 1600
    and 1668 mm gauge, some of them stricter.
  - >-
    Tread defects, and how and where each dimension is measured. Our copy lacks figures 1 and 2, which show that.
    The wheelset's distances must hold both laden and empty, and a dossier states one of the two.
  - How the equivalent conicity is calculated, and its values in service.
  - Everything else in the regulation, including the strength of wheels and axles.

sources:
  regulation: >-
    Commission Regulation (EU) No 1302/2014, consolidated, in the unofficial copy at
    github.com/legalize-dev/legalize-eu, dated 27 April 2025. The copy has lost its headings, so the points'
    numbers come from its cross-references. Only the Official Journal is authentic

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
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
    cross_check: given(A_R) or given(wheels)
    clause: 4.2.3.5.2.1
    source: &table1 {ref: regulation, at: table 1, basis: primary}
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
  independent:
    path: wheelset.independent_wheels
    type: boolean
    title: The wheels rotate independently
    default: no
  profile:
    path: wheel.profile
    one_of: [S1002, GV 1/40, other]
    title: Profile of both wheels
    default: other
    note: S1002 and GV 1/40 are those of EN 13715:2020.
  unworn: {path: wheel.profile_unworn, type: boolean, title: The profile is unworn}
  track:
    path: wheelset.conicity
    title: Equivalent conicity in each track condition
    series:
      condition: {unit: 1, whole: yes, at_least: 1, at_most: 10}
      conicity: {unit: 1, at_least: 0.001, at_most: 5}
    sets_limit: no
    note: >-
      A condition is a rail, its inclination and a track gauge, with its number in table 12, 14 or 16.
      On 1435 mm: (1) 60E1, 1:20, 1435; (2) 60E1, 1:40, 1435; (3) 60E1, 1:20, 1437; (4) 60E1, 1:40, 1437;
      (5) 60E2, 1:40, 1435; (6) 60E2, 1:40, 1437; (7) 54E1, 1:20, 1435; (8) 54E1, 1:40, 1435;
      (9) 54E1, 1:20, 1437; (10) 54E1, 1:40, 1437.
      On 1524 mm: (1) 60E1, 1:40, 1524; (2) 60E1, 1:40, 1526; (3) 60E2, 1:40, 1524; (4) 60E2, 1:40, 1526;
      (5) 54E1, 1:40, 1524; (6) 54E1, 1:40, 1526; (7) 60E1, 1:20, 1524; (8) 60E1, 1:20, 1526.
      On 1668 mm: (1) 60E1, 1:20, 1668; (2) 60E1, 1:20, 1670; (3) 54E1, 1:20, 1668; (4) 54E1, 1:20, 1670.

tables:
  spacing:
    title: Limits for the wheelset
    clause: 4.2.3.5.2.1
    keys: {gauge: mm, diameter: mm}
    columns: {back_min: mm, back_max: mm, front_min: mm, front_max: mm}
    rows:
      - [1435, from 330 to 760, 1359, 1363, 1415, 1426]
      - [1435, over 760 to 840, 1358, 1363, 1412, 1426]
      - [1435, over 840, 1357, 1363, 1410, 1426]
      - [1520, from 400 to 1220, 1437, 1443, 1487, 1509]
      - [1524, from 400 under 725, 1444, 1446, 1506, 1509]
      - [1524, from 725, 1442, 1448, 1487, 1514]
      - [1600, from 690 to 1016, 1521, 1526, 1573, 1592]
      - [1668, from 330 under 840, 1592, 1596, 1648, 1659]
      - [1668, from 840 to 1250, 1590, 1596, 1643, 1659]
    source: *table1
  thickness:
    title: Limits of the flange's thickness
    clause: 4.2.3.5.2.2
    keys: {diameter: mm}
    columns: {least: mm, most: mm}
    rows:
      - [from 330 to 760, 27.5, 33]
      - [over 760 to 840, 25, 33]
      - [over 840, 22, 33]
    source: &table2 {ref: regulation, at: table 2, basis: primary}
  height:
    title: Limits of the flange's height
    clause: 4.2.3.5.2.2
    keys: {diameter: mm}
    columns: {least: mm, most: mm}
    rows:
      - [from 330 to 630, 31.5, 36]
      - [over 630 to 760, 29.5, 36]
      - [over 760, 27.5, 36]
    source: *table2
  rim:
    title: Limits of the rim's width with its burr, and of the flange's face
    clause: 4.2.3.5.2.2
    keys: {diameter: mm}
    columns: {width_min: mm, width_max: mm, qR_min: mm}
    rows:
      - [from 330, 133, 145, 6.5]
    source: *table2
  design:
    title: Design limits of the equivalent conicity
    clause: 6.2.3.6
    keys: {gauge: mm, speed: km/h}
    columns:
      limit: 1
      conditions: [1 to 10, 1 to 6, 1 to 4, 1 and 2, 1 and 3, 1 3 5 and 6, 3 4 7 and 8, 7 and 8]
      how_many: 1
    rows:
      - [1435, over 60 under 190, 0.30, 1 to 10, 10]
      - [1435, from 190 to 230, 0.25, 1 to 6, 6]
      - [1435, over 230 to 280, 0.20, 1 to 6, 6]
      - [1435, over 280 to 300, 0.10, 1 3 5 and 6, 4]
      - [1435, over 300, 0.10, 1 and 3, 2]
      - [1524, over 60 to 190, 0.30, 1 to 6, 6]
      - [1524, over 190 to 230, 0.25, 1 to 4, 4]
      - [1524, over 230 to 280, 0.20, 1 to 4, 4]
      - [1524, over 280 to 300, 0.10, 3 4 7 and 8, 4]
      - [1524, over 300, 0.10, 7 and 8, 2]
      - [1668, over 60 under 190, 0.30, 1 to 4, 4]
      - [1668, from 190 to 230, 0.25, 1 and 2, 2]
      - [1668, over 230 to 280, 0.20, 1 and 2, 2]
      - [1668, over 280 to 300, 0.10, 1 and 2, 2]
      - [1668, over 300, 0.10, 1 and 2, 2]
    source: &tables11 {ref: regulation, at: "tables 11, 13 and 15", basis: primary}
  last_condition:
    title: Number of track conditions that a gauge has
    clause: 6.2.3.6
    keys: {gauge: mm}
    columns: {number: 1}
    rows: [[1435, 10], [1524, 8], [1668, 4]]
    source: {ref: regulation, at: "tables 12, 14 and 16", basis: primary}
  standard_spacing:
    title: Front-to-front distances at which an unworn S1002 or GV 1/40 profile needs no calculation
    clause: 6.2.3.6
    keys: {gauge: mm}
    columns: {least: mm, most: mm}
    rows:
      - [1435, 1420, 1426]
      - [1524, 1510, 1510]
      - [1668, 1653, 1659]
    source: &deemed {ref: regulation, at: "after tables 12, 14 and 16", basis: primary}

values:
  is_wagon:
    title: The vehicle is a freight wagon, which the regulation leaves to TSI WAG
    clause: "2.2"
    formula: vehicle == "wagon"
    informative: yes
    source: {ref: regulation, basis: primary}
  gauge_in_scope:
    title: The regulation gives limits for this gauge
    clause: 4.2.3.5.2.1
    formula: gauge == 1435 [mm] or gauge == 1520 [mm] or gauge == 1524 [mm] or gauge == 1600 [mm] or gauge == 1668 [mm]
    informative: yes
    source: *table1
  flanges:
    title: Thickness of both flanges together
    symbol: S_d_both
    clause: 4.2.3.5.2.1
    unit: mm
    formula: sum(wheels.flange_thickness)
    valid: count(wheels.flange_thickness) == 2
    outside: a wheelset has two wheels
    source: *table1
  D_set:
    title: Wheel diameter that chooses the wheelset's limits
    clause: 4.2.3.5.2.1
    unit: mm
    cases:
      - when: spacing(gauge, min(wheels.diameter)).back_min == spacing(gauge, max(wheels.diameter)).back_min
        formula: min(wheels.diameter)
      - otherwise: min(wheels.diameter)
        source:
          basis: reconstructed
          note: >-
            The two wheels lie in different rows of table 1, which does not say which then counts.
            We take the smaller wheel, whose limits are the stricter.
    valid: count(wheels.diameter) == 2
    outside: a wheelset has two wheels
    source: *table1
  meets_case_1668:
    title: The flange is as thick as a specific case in chapter 7 asks
    clause: 7.3.2
    formula: S_d >= 27.5 [mm] or (D >= 840 [mm] and S_d >= 25 [mm])
    source: &point {ref: regulation, basis: primary}
  suits_network:
    title: No specific case of the stated network rules this flange out
    clause: 7.3.2
    cases:
      - when: given(network) and network != "Portugal" and gauge == 1668 [mm]
        formula: meets_case_1668
        source:
          basis: reconstructed
          note: >-
            Our copy prints this specific case without the heading that names its country and gauge. We take it
            for Spain's on 1668 mm, since table 4 of TSI WAG has the same 25 mm there.
      - otherwise: true
    considered: Specific cases lie outside these rules. This only keeps a dossier that names Spain from passing.
    source: *point
  open_point:
    title: The equivalent conicity is an open point on this gauge
    clause: 4.2.3.4.3
    formula: gauge == 1520 [mm] or gauge == 1600 [mm]
    source: *point
  conicity_applies:
    title: The equivalent conicity must be shown
    clause: 4.2.3.4.3
    formula: not independent and (v_max > 60 [km/h] or open_point)
    note: Independently rotating wheels are exempt, and the tables set no limit up to 60 km/h.
    source: *point
  has_standard_profile:
    title: The profile is an unworn S1002 or GV 1/40
    clause: 6.2.3.6
    formula: profile != "other" and unworn
    source: *deemed
  deemed_met:
    title: The conicity is deemed to be within its limit
    clause: 6.2.3.6
    formula: >-
      not open_point and has_standard_profile and standard_spacing(gauge).least <= S_R <= standard_spacing(gauge).most
    source: *deemed
  conditions:
    title: Track conditions to be calculated
    clause: 6.2.3.6
    formula: design(gauge, v_max).conditions
    source: *tables11
  is_required:
    title: The track condition with this number is to be calculated
    clause: 6.2.3.6
    parameters: {n: 1}
    cases:
      - {when: conditions == "1 to 10", formula: n <= 10}
      - {when: conditions == "1 to 6", formula: n <= 6}
      - {when: conditions == "1 to 4", formula: n <= 4}
      - {when: conditions == "1 and 2", formula: n <= 2}
      - {when: conditions == "1 and 3", formula: n == 1 or n == 3}
      - {when: conditions == "1 3 5 and 6", formula: n == 1 or n == 3 or n == 5 or n == 6}
      - {when: conditions == "3 4 7 and 8", formula: n == 3 or n == 4 or n == 7 or n == 8}
      - {when: conditions == "7 and 8", formula: n == 7 or n == 8}
    source: *tables11
  each_once:
    title: No track condition is given twice
    clause: 6.2.3.6
    formula: max(count(track.conicity by track.condition)) == 1
    source: *tables11
  none_missing:
    title: Every track condition that the speed calls for is given
    clause: 6.2.3.6
    formula: count(track.condition where is_required(track.condition)) >= design(gauge, v_max).how_many
    source: *tables11
  of_this_gauge:
    title: The gauge has every track condition that is given
    clause: 6.2.3.6
    formula: max(track.condition) <= last_condition(gauge)
    source: *tables11
  none_over:
    title: No calculated conicity that counts is over its limit
    clause: 6.2.3.6
    formula: count(track.conicity where is_required(track.condition) and track.conicity > design(gauge, v_max).limit) == 0
    source: *tables11
  met_by_calculation:
    title: A complete calculation is within its limit, so no exemption is needed
    clause: 6.2.3.6
    formula: given(track) and not open_point and each_once and none_missing and of_this_gauge and none_over
    considered: Without a calculation, only the exemption can meet the requirement.
    source: *tables11
  flange_allows_distance:
    title: The flange is thick enough for the front-to-front distance
    clause: 6.2.3.6
    formula: S_R <= spacing(gauge, 920 [mm]).back_max + S_d + thickness(920 [mm]).most
    source:
      basis: reconstructed
      note: >-
        The test is ours. It adds to this flange the widest back-to-back distance and the thickest other flange
        of tables 1 and 2, which are those of a large wheel. A greater distance earns no exemption.

requirements:
  back_to_back:
    title: Back-to-back distance
    clause: 4.2.3.5.2.1
    require: spacing(gauge, D_set).back_min <= A_R <= spacing(gauge, D_set).back_max
    evidence:
      - &one_size
        require: max(wheels.diameter) <= 1.1 * min(wheels.diameter)
        otherwise: >-
          the two wheels differ by more than 10 % in diameter, which is no wheelset (a test of
          plausibility of ours, and no limit of the law)
    source: *table1
  front_to_front:
    title: Front-to-front distance
    clause: 4.2.3.5.2.1
    require: spacing(gauge, D_set).front_min <= S_R <= spacing(gauge, D_set).front_max
    evidence: [*one_size]
    source: *table1
  flange_thickness:
    title: Flange thickness
    clause: 4.2.3.5.2.2
    require: thickness(D).least <= S_d <= thickness(D).most
    evidence:
      - require: suits_network
        otherwise: the vehicle runs in Spain, where a specific case in chapter 7 asks for a thicker flange
    source: *table2
  flange_height:
    title: Flange height
    clause: 4.2.3.5.2.2
    require: height(D).least <= S_h <= height(D).most
    source: *table2
  qR:
    title: Face of the flange, qR
    clause: 4.2.3.5.2.2
    require: q_R >= rim(D).qR_min
    evidence:
      - {require: not given(S_d) or q_R <= S_d, otherwise: the stated qR is more than the whole flange's thickness}
    considered: The thickness is only a test of plausibility here, and has a requirement of its own.
    source: *table2
  rim_width:
    title: Rim width with the burr
    clause: 4.2.3.5.2.2
    require: rim(D).width_min <= B_R + b <= rim(D).width_max
    source: *table2
  conicity:
    title: Equivalent conicity
    clause: 6.2.3.6
    when: conicity_applies and (not deemed_met or met_by_calculation)
    valid: not open_point
    outside: the regulation leaves the conicity on 1520 and 1600 mm gauge as an open point, for national rules
    for_each: track.condition
    require: track.conicity <= design(gauge, v_max).limit where is_required(track.condition)
    evidence:
      - require: each_once
        otherwise: a track condition is given twice
      - require: none_missing
        otherwise: a track condition that this speed calls for is missing
      - require: of_this_gauge
        otherwise: a track condition has a number that this gauge does not have, so the values may be for another gauge
    source: *tables11
  standard_profile:
    title: S1002 or GV 1/40 profile at its front-to-front distance, or else calculated
    clause: 6.2.3.6
    when: conicity_applies and profile != "other" and (unworn or met_by_calculation) and not open_point
    require: deemed_met or conicity
    evidence:
      - require: not deemed_met or not given(track) or none_over
        otherwise: a calculated conicity is over its limit, which speaks against the profile that is stated
      - require: not deemed_met or not given(S_d) or met_by_calculation or flange_allows_distance
        otherwise: the flange is too thin for the stated front-to-front distance, so the conicity must be calculated
    considered: The regulation asks for no calculation of such a profile, so one that is given can only contradict it.
    source: *deemed

cautions:
  distances_differ:
    when: given(S_R) and abs(S_R - (A_R + flanges)) > 2 [mm]
    say: >-
      The stated front-to-front distance differs by more than 2 mm from the back-to-back distance with both flanges.
      Both are assessed, but one of the measurements may be wrong. The 2 mm are our allowance for measuring.
    considered: The worse of the two distances gives the status.
  flange_too_thin:
    when: given(S_R) and has_standard_profile and not flange_allows_distance
    say: >-
      No wheelset within tables 1 and 2 has the stated front-to-front distance with a flange this thin.
      So that distance does not spare the profile its calculation.
    considered: It keeps the profile from passing without a calculation, and a calculation needs no exemption.
  burr_makes_the_width:
    when: B_R < rim(D).width_min <= B_R + b
    say: The rim reaches its least width only with its burr. Table 2 sets its limits for the two together.
    considered: The regulation sets no limit for the rim alone.
  case_1520:
    when: gauge == 1520 [mm] and (S_d < 25 [mm] or S_h < 28 [mm])
    say: >-
      A specific case (table 20), which we take to be for 1520 mm gauge, asks for a flange at least 25 mm thick
      and 28 mm high, which this wheel does not have. Specific cases are not assessed here.
    considered: &specific A specific case holds on one country's network, and lies outside these rules.
  case_1524:
    when: gauge == 1524 [mm] and D < 400 [mm]
    say: A specific case, which we take for Finland's, asks for a wheel of at least 400 mm. It is not assessed here.
    considered: *specific
  case_1600:
    when: gauge == 1600 [mm] and not (137 [mm] <= B_R <= 139 [mm] and b <= 5 [mm] and S_d >= 26 [mm] and S_h >= 28 [mm])
    say: >-
      A specific case for 1600 mm gauge (table 21) asks for a rim of 137 to 139 mm with a burr of at most 5 mm, and
      a flange at least 26 mm thick and 28 mm high. This wheel does not meet it. Specific cases are not assessed here.
    considered: *specific
  case_1668:
    when: gauge == 1668 [mm] and not given(network) and not meets_case_1668
    say: >-
      A specific case, which we take for Spain's, asks for a flange of at least 25 mm, or 27.5 mm on a wheel under
      840 mm. This flange is thinner. State vehicle.iberian_network.
    considered: *specific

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
  - name: Both distances at their limits on 1520 mm gauge
    data: {wheelset.gauge: 1520 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [1220 mm, 1220 mm], flange_thickness: [25 mm, 25 mm]}}, 1437 mm, pass, pass]
        - [{values: {diameter: [1220 mm, 1220 mm], flange_thickness: [25 mm, 25 mm]}}, 1436.9 mm, fail, fail]
        - [{values: {diameter: [1220 mm, 1220 mm], flange_thickness: [33 mm, 33 mm]}}, 1443 mm, pass, pass]
        - [{values: {diameter: [1220 mm, 1220 mm], flange_thickness: [33 mm, 33 mm]}}, 1443.1 mm, fail, fail]
  - name: Both distances at their limits on 1524 mm gauge
    data: {wheelset.gauge: 1524 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [724.9 mm, 724.9 mm], flange_thickness: [31 mm, 31 mm]}}, 1444 mm, pass, pass]
        - [{values: {diameter: [724.9 mm, 724.9 mm], flange_thickness: [31 mm, 31 mm]}}, 1443.9 mm, fail, fail]
        - [{values: {diameter: [724.9 mm, 724.9 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1446 mm, pass, pass]
        - [{values: {diameter: [724.9 mm, 724.9 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1446.1 mm, fail, fail]
        - [{values: {diameter: [725 mm, 725 mm], flange_thickness: [22.5 mm, 22.5 mm]}}, 1442 mm, pass, pass]
        - [{values: {diameter: [725 mm, 725 mm], flange_thickness: [22.5 mm, 22.5 mm]}}, 1441.9 mm, fail, fail]
        - [{values: {diameter: [725 mm, 725 mm], flange_thickness: [33 mm, 33 mm]}}, 1448 mm, pass, pass]
        - [{values: {diameter: [725 mm, 725 mm], flange_thickness: [33 mm, 33 mm]}}, 1448.1 mm, fail, fail]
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
    data: {wheelset.gauge: 1668 mm}
    vary:
      data: [wheelset.wheels, wheelset.back_to_back]
      expect: [back_to_back, front_to_front]
      rows:
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [28 mm, 28 mm]}}, 1592 mm, pass, pass]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [28 mm, 28 mm]}}, 1591.9 mm, fail, fail]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596 mm, pass, pass]
        - [{values: {diameter: [839.9 mm, 839.9 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596.1 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [26.5 mm, 26.5 mm]}}, 1590 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [26.5 mm, 26.5 mm]}}, 1589.9 mm, fail, fail]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596 mm, pass, pass]
        - [{values: {diameter: [840 mm, 840 mm], flange_thickness: [31.5 mm, 31.5 mm]}}, 1596.1 mm, fail, fail]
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
      data: [wheel.diameter, wheel.flange_thickness]
      expect: [flange_thickness]
      rows:
        - [760 mm, 27.4 mm, fail]
        - [760 mm, 27.5 mm, pass]
        - [760 mm, 33 mm, pass]
        - [760 mm, 33.1 mm, fail]
        - [840 mm, 24.9 mm, fail]
        - [840 mm, 25 mm, pass]
        - [840 mm, 33 mm, pass]
        - [840 mm, 33.1 mm, fail]
        - [840.1 mm, 21.9 mm, fail]
        - [840.1 mm, 22 mm, pass]
        - [840.1 mm, 33 mm, pass]
        - [840.1 mm, 33.1 mm, fail]
  - name: A flange that is too thin for Spain does not pass if the dossier names Spain
    data: {wheelset.gauge: 1668 mm}
    vary:
      data: [vehicle.iberian_network, wheel.diameter, wheel.flange_thickness]
      expect: [flange_thickness]
      rows:
        - [Spain, 840 mm, 25 mm, pass]
        - [Spain, 920 mm, 24.9 mm, undetermined]
        - [both, 839.9 mm, 27.5 mm, pass]
        - [both, 839.9 mm, 27.4 mm, undetermined]
        - [Spain, 920 mm, 21.9 mm, fail]
        - [Portugal, 920 mm, 22 mm, pass]
  - name: Flange height
    vary:
      data: [wheel.diameter, wheel.flange_height]
      expect: [flange_height]
      rows:
        - [630 mm, 31.4 mm, fail]
        - [630 mm, 31.5 mm, pass]
        - [630 mm, 36 mm, pass]
        - [630 mm, 36.1 mm, fail]
        - [760 mm, 29.4 mm, fail]
        - [760 mm, 29.5 mm, pass]
        - [760 mm, 36 mm, pass]
        - [760 mm, 36.1 mm, fail]
        - [760.1 mm, 27.4 mm, fail]
        - [760.1 mm, 27.5 mm, pass]
        - [760.1 mm, 36 mm, pass]
        - [760.1 mm, 36.1 mm, fail]
  - name: Rim width with the burr, and qR
    vary:
      data: [wheel.diameter, wheel.rim_width, wheel.burr, wheel.qR]
      expect: [rim_width, qR]
      rows:
        - [330 mm, 133 mm, 0 mm, 6.5 mm, pass, pass]
        - [330 mm, 132.9 mm, 0 mm, 6.4 mm, fail, fail]
        - [920 mm, 139 mm, 6 mm, 6.6 mm, pass, pass]
        - [920 mm, 139 mm, 6.1 mm, ~, fail, undetermined]
        - [920 mm, 135 mm, ~, 10 mm, undetermined, pass]
        - [329.9 mm, 135 mm, 0 mm, 10 mm, undetermined, undetermined]
  - name: Conicity at its limit and over it on 1435 mm gauge
    data: {wheelset.gauge: 1435 mm}
    vary:
      data: [vehicle.max_speed, wheelset.conicity]
      expect: [conicity]
      rows:
        - [189.9 km/h, {values: {condition: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
                                 conicity: [0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1, 0.3]}}, pass]
        - [189.9 km/h, {values: {condition: [10], conicity: [0.301]}}, fail]
        - [190 km/h, {values: {condition: [1, 2, 3, 4, 5, 6], conicity: [0.1, 0.1, 0.1, 0.1, 0.1, 0.25]}}, pass]
        - [190 km/h, {values: {condition: [6], conicity: [0.251]}}, fail]
        - [280 km/h, {values: {condition: [1, 2, 3, 4, 5, 6], conicity: [0.1, 0.1, 0.1, 0.1, 0.1, 0.2]}}, pass]
        - [280 km/h, {values: {condition: [6], conicity: [0.201]}}, fail]
        - [300 km/h, {values: {condition: [1, 3, 5, 6], conicity: [0.1, 0.1, 0.1, 0.1]}}, pass]
        - [300 km/h, {values: {condition: [6], conicity: [0.101]}}, fail]
        - [300.1 km/h, {values: {condition: [1, 3], conicity: [0.1, 0.1]}}, pass]
        - [300.1 km/h, {values: {condition: [3], conicity: [0.101]}}, fail]
  - name: Conicity at its limit and over it on 1524 mm gauge
    data: {wheelset.gauge: 1524 mm}
    vary:
      data: [vehicle.max_speed, wheelset.conicity]
      expect: [conicity]
      rows:
        - [190 km/h, {values: {condition: [1, 2, 3, 4, 5, 6], conicity: [0.1, 0.1, 0.1, 0.1, 0.1, 0.3]}}, pass]
        - [190 km/h, {values: {condition: [6], conicity: [0.301]}}, fail]
        - [230 km/h, {values: {condition: [1, 2, 3, 4], conicity: [0.1, 0.1, 0.1, 0.25]}}, pass]
        - [230 km/h, {values: {condition: [4], conicity: [0.251]}}, fail]
        - [280 km/h, {values: {condition: [1, 2, 3, 4], conicity: [0.1, 0.1, 0.1, 0.2]}}, pass]
        - [280 km/h, {values: {condition: [4], conicity: [0.201]}}, fail]
        - [300 km/h, {values: {condition: [3, 4, 7, 8], conicity: [0.1, 0.1, 0.1, 0.1]}}, pass]
        - [300 km/h, {values: {condition: [8], conicity: [0.101]}}, fail]
        - [300.1 km/h, {values: {condition: [7, 8], conicity: [0.1, 0.1]}}, pass]
        - [300.1 km/h, {values: {condition: [8], conicity: [0.101]}}, fail]
  - name: Conicity at its limit and over it on 1668 mm gauge
    data: {wheelset.gauge: 1668 mm}
    vary:
      data: [vehicle.max_speed, wheelset.conicity]
      expect: [conicity]
      rows:
        - [189.9 km/h, {values: {condition: [1, 2, 3, 4], conicity: [0.1, 0.1, 0.1, 0.3]}}, pass]
        - [189.9 km/h, {values: {condition: [4], conicity: [0.301]}}, fail]
        - [190 km/h, {values: {condition: [1, 2], conicity: [0.1, 0.25]}}, pass]
        - [190 km/h, {values: {condition: [2], conicity: [0.251]}}, fail]
        - [280 km/h, {values: {condition: [1, 2], conicity: [0.1, 0.2]}}, pass]
        - [280 km/h, {values: {condition: [2], conicity: [0.201]}}, fail]
        - [300 km/h, {values: {condition: [1, 2], conicity: [0.1, 0.1]}}, pass]
        - [300 km/h, {values: {condition: [2], conicity: [0.101]}}, fail]
        - [300.1 km/h, {values: {condition: [1, 2], conicity: [0.1, 0.1]}}, pass]
        - [300.1 km/h, {values: {condition: [2], conicity: [0.101]}}, fail]
  - name: Each track condition that the speed calls for must be there once, and no other counts
    data: {wheelset.gauge: 1668 mm, vehicle.max_speed: 200 km/h}
    vary:
      data: [wheelset.conicity]
      expect: [conicity]
      rows:
        - [{values: {condition: [2, 1, 3], conicity: [0.2, 0.2, 0.4]}}, pass]
        - [{values: {condition: [1, 3], conicity: [0.2, 0.2]}}, undetermined]
        - [{values: {condition: [1, 1], conicity: [0.2, 0.2]}}, undetermined]
        - [{values: {condition: [1, 2, 2], conicity: [0.2, 0.2, 0.3]}}, fail]
        - [{values: {condition: [1, 2, 5], conicity: [0.2, 0.2, 0.2]}}, undetermined]
  - name: Slow vehicles, independent wheels and the open points
    vary:
      data: [wheelset.gauge, vehicle.max_speed, wheelset.independent_wheels]
      expect: [conicity]
      rows:
        - [1435 mm, 60 km/h, ~, not_applicable]
        - [1435 mm, 60.1 km/h, ~, undetermined]
        - [1435 mm, ~, no, undetermined]
        - [1435 mm, 200 km/h, yes, not_applicable]
        - [1520 mm, 60 km/h, ~, undetermined]
        - [1600 mm, 160 km/h, ~, undetermined]
  - name: An unworn S1002 profile needs no calculation at these front-to-front distances
    data: {vehicle.max_speed: 200 km/h, wheel.profile: S1002, wheel.profile_unworn: yes}
    vary:
      data: [wheelset.gauge, wheelset.front_to_front]
      expect: [standard_profile, conicity]
      rows:
        - [1435 mm, 1419.9 mm, undetermined, undetermined]
        - [1435 mm, 1420 mm, pass, not_applicable]
        - [1435 mm, 1426 mm, pass, not_applicable]
        - [1435 mm, 1426.1 mm, undetermined, undetermined]
        - [1524 mm, 1509.9 mm, undetermined, undetermined]
        - [1524 mm, 1510 mm, pass, not_applicable]
        - [1524 mm, 1510.1 mm, undetermined, undetermined]
        - [1668 mm, 1652.9 mm, undetermined, undetermined]
        - [1668 mm, 1653 mm, pass, not_applicable]
        - [1668 mm, 1659 mm, pass, not_applicable]
        - [1668 mm, 1659.1 mm, undetermined, undetermined]
        - [1600 mm, 1590 mm, not_applicable, undetermined]
  - name: Any other profile or distance is judged by its calculation
    data:
      wheelset.gauge: 1435 mm
      vehicle.max_speed: 320 km/h
      wheelset.conicity: {values: {condition: [1, 3], conicity: [0.1, 0.2]}}
    vary:
      data: [wheel.profile, wheel.profile_unworn, wheelset.front_to_front]
      expect: [standard_profile, conicity]
      rows:
        - [GV 1/40, yes, 1424 mm, undetermined, not_applicable]
        - [GV 1/40, yes, 1419 mm, fail, fail]
        - [GV 1/40, no, 1424 mm, not_applicable, fail]
        - [GV 1/40, ~, 1424 mm, undetermined, undetermined]
        - [other, yes, 1424 mm, not_applicable, fail]
  - name: A calculation within its limit takes nothing from the exempt profile
    data:
      wheelset: {gauge: 1435 mm, front_to_front: 1424 mm, conicity: {values: {condition: [1], conicity: [0.1]}}}
      vehicle.max_speed: 320 km/h
      wheel: {profile: S1002, profile_unworn: yes}
    expect: {standard_profile: pass}
  - name: A stated distance earns no exemption that the flanges rule out
    data:
      vehicle.max_speed: 200 km/h
      wheel: {profile: S1002, profile_unworn: yes}
      wheelset: {gauge: 1435 mm, back_to_back: 1360 mm, front_to_front: 1424 mm}
      wheelset.wheels: {values: {diameter: [920 mm, 920 mm], flange_thickness: [28 mm, 28 mm]}}
    expect: {standard_profile: undetermined, conicity: undetermined}
  - name: Nor does one that a single flange rules out
    note: 1363 + 28 + 33 mm are 1424 mm.
    data:
      vehicle.max_speed: 200 km/h
      wheel: {profile: S1002, profile_unworn: yes}
      wheelset: {gauge: 1435 mm, front_to_front: 1424 mm}
    vary:
      data: [wheel.flange_thickness]
      expect: [standard_profile]
      rows: [[28 mm, pass], [27.9 mm, undetermined]]
  - name: A complete calculation within its limit passes whether or not the exemption holds
    data:
      vehicle.max_speed: 320 km/h
      wheel: {profile: S1002, flange_thickness: 25 mm}
      wheelset: {gauge: 1435 mm, back_to_back: 1357 mm, front_to_front: 1424 mm}
    vary:
      data: [wheel.profile_unworn, wheelset.conicity]
      expect: [standard_profile, conicity]
      rows:
        - [yes, {values: {condition: [1, 3], conicity: [0.1, 0.1]}}, pass, pass]
        - [~, {values: {condition: [1, 3], conicity: [0.1, 0.1]}}, pass, pass]
        - [yes, {values: {condition: [1, 3], conicity: [0.1, 0.101]}}, undetermined, undetermined]
        - [yes, {values: {condition: [1], conicity: [0.1]}}, undetermined, undetermined]
  - name: The regulation's scope
    vary:
      data: [vehicle.type, wheelset.gauge]
      expect: [is_wagon, gauge_in_scope]
      rows:
        - [traction, 1520 mm, no, yes]
        - [wagon, 1000 mm, yes, no]
