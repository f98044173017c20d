format: 1
id: en13979
standard: EN 13979-1
edition: 2003+A2:2011
revision: 2
title: Monobloc wheels, technical approval

not_covered:
  - >-
    EN 13979-1:2020, which the law in force names (TSI WAG 6.1.2.3, TSI LOC&PAS 6.1.3.1) and which we
    do not hold. A pass here is for the earlier edition, which TSI WAG named in 2014.
  - >-
    How the braking tests are run (power, duration, brake blocks, measuring points), and which of
    them a design needs. The paper's flow chart is missing from our copy. The check
    wagon-wheel-braking-test adds the power, time and speed that TSI WAG set in 2014.
  - The wheel fracture test, the acoustic assessment and geometrical interchangeability.
  - >-
    The finite element model: its mesh, its loads and their points of application, and whether the
    table holds every node of the web. The stresses are taken as given, once there are enough
    nodes and three different load cases.
  - Static strength under exceptional loads, and any fatigue test other than that of EN 13262.

sources:
  thermal: >-
    M. Sobaś, “Influence of heat stress from braking on the stability of monoblock wheels of
    freight wagons”

uses: [en13262]

inputs:
  sigma_r_stated:
    path: thermal.sigma_r
    unit: MPa
    symbol: Σ_stated
    title: Reference residual stress stated for the steel
    at_least: 10 MPa
    below: 1500 MPa
    note: >-
      Needed for ER8 and ER9, for which the paper gives no value. For ER6 and ER7 it counts only if
      it is below their 200 MPa.
    sets_limit: yes
    replaces: reference_stress(en13262.grade)

  bench_new_hot:
    path: bench.new.displacement_hot
    unit: mm
    least_count: 10
    symbol: u_hn
    title: Lateral displacements while braking, bench test, new rim
    above: -100 mm
    below: 100 mm
    note: The extreme displacement in each of the ten brakings, with its sign.
  bench_new_cold:
    path: bench.new.displacement_cold
    unit: mm
    least_count: 1
    symbol: u_cn
    title: Lateral displacements after cooling, bench test, new rim
    above: -100 mm
    below: 100 mm
  bench_new_stress:
    path: bench.new.residual_stress
    unit: MPa
    count: 3
    symbol: sigma_in
    title: Residual stresses after cooling, bench test, new rim
    above: -1500 MPa
    below: 1500 MPa
    note: Tension is positive.

  bench_worn_hot:
    path: bench.worn.displacement_hot
    unit: mm
    least_count: 10
    symbol: u_hw
    title: Lateral displacements while braking, bench test, worn rim
    above: -100 mm
    below: 100 mm
    note: The extreme displacement in each of the ten brakings, with its sign.
  bench_worn_cold:
    path: bench.worn.displacement_cold
    unit: mm
    least_count: 1
    symbol: u_cw
    title: Lateral displacements after cooling, bench test, worn rim
    above: -100 mm
    below: 100 mm
  bench_worn_stress:
    path: bench.worn.residual_stress
    unit: MPa
    count: 3
    symbol: sigma_iw
    title: Residual stresses after cooling, bench test, worn rim
    above: -1500 MPa
    below: 1500 MPa
    note: Tension is positive.

  field_new_hot:
    path: field.new.displacement_hot
    unit: mm
    least_count: 1
    symbol: u_hn
    title: Lateral displacements while braking, field test, new rim
    above: -100 mm
    below: 100 mm
    note: The extreme displacement in each braking, with its sign.
  field_new_cold:
    path: field.new.displacement_cold
    unit: mm
    least_count: 1
    symbol: u_cn
    title: Lateral displacements after cooling, field test, new rim
    above: -100 mm
    below: 100 mm
  field_new_stress:
    path: field.new.residual_stress
    unit: MPa
    count: 3
    symbol: sigma_in
    title: Residual stresses after cooling, field test, new rim
    above: -1500 MPa
    below: 1500 MPa
    note: Tension is positive.

  field_worn_hot:
    path: field.worn.displacement_hot
    unit: mm
    least_count: 1
    symbol: u_hw
    title: Lateral displacements while braking, field test, worn rim
    above: -100 mm
    below: 100 mm
    note: The extreme displacement in each braking, with its sign.
  field_worn_cold:
    path: field.worn.displacement_cold
    unit: mm
    least_count: 1
    symbol: u_cw
    title: Lateral displacements after cooling, field test, worn rim
    above: -100 mm
    below: 100 mm
  field_worn_stress:
    path: field.worn.residual_stress
    unit: MPa
    count: 3
    symbol: sigma_iw
    title: Residual stresses after cooling, field test, worn rim
    above: -1500 MPa
    below: 1500 MPa
    note: Tension is positive.

  fe:
    path: fe.stress
    title: Calculated stresses at the nodes of the web
    series:
      node: {unit: 1, at_least: 0, at_most: 1e10}
      case: {unit: 1, labels: yes}
      sxx: {unit: MPa, at_least: -1e6 MPa, at_most: 1e6 MPa}
      syy: {unit: MPa, at_least: -1e6 MPa, at_most: 1e6 MPa}
      szz: {unit: MPa, at_least: -1e6 MPa, at_most: 1e6 MPa}
      sxy: {unit: MPa, at_least: -1e6 MPa, at_most: 1e6 MPa}
      syz: {unit: MPa, at_least: -1e6 MPa, at_most: 1e6 MPa}
      szx: {unit: MPa, at_least: -1e6 MPa, at_most: 1e6 MPa}
    one_row_for_each: [node, case]
    note: Tension is positive. A node's three rows must share one system of axes.
  P: {path: wheel.load, unit: kN, title: Greatest wheel load, at_least: 1 kN, at_most: 1000 kN}
  guiding: {path: wheelset.guiding, type: boolean, title: The wheelset is a guiding one}

tables:
  reference_stress:
    title: Reference residual stress by grade
    clause: 6.2.2, 6.4.3
    keys: {grade: [ER6, ER7, ER8, ER9]}
    columns: {stress: MPa}
    rows: [[ER6, 200], [ER7, 200], [ER8, none], [ER9, none]]
    source: &section3 {ref: thermal, at: section 3, basis: quoted}
  permitted_range:
    title: Limit on the calculated stress range
    clause: "7.2"
    keys: {finish: [machined, unmachined]}
    columns: {range: MPa}
    rows:
      - [machined, 360]
      - [unmachined, 290]
    source: &section2 {ref: thermal, at: section 2, basis: quoted}

values:
  sigma_r:
    title: Reference residual stress
    symbol: Σ_r
    clause: 6.2.2, 6.4.3
    unit: MPa
    cases:
      - when: en13262.grade in ["ER6", "ER7"] and not given(sigma_r_stated)
        formula: reference_stress(en13262.grade)
      - when: en13262.grade in ["ER6", "ER7"] and given(sigma_r_stated)
        formula: min(reference_stress(en13262.grade), sigma_r_stated)
      - when: en13262.grade in ["ER8", "ER9"]
        formula: sigma_r_stated
    source: *section3
  bench_new_mean:
    title: Mean residual stress, bench test, new rim
    symbol: sigma_rn
    clause: 6.2.2
    unit: MPa
    formula: mean(bench_new_stress)
    source: *section3
  bench_worn_mean:
    title: Mean residual stress, bench test, worn rim
    symbol: sigma_rw
    clause: 6.2.2
    unit: MPa
    formula: mean(bench_worn_stress)
    source: *section3
  field_new_mean:
    title: Mean residual stress, field test, new rim
    symbol: sigma_rn
    clause: 6.4.3
    unit: MPa
    formula: mean(field_new_stress)
    source: *section3
  field_worn_mean:
    title: Mean residual stress, field test, worn rim
    symbol: sigma_rw
    clause: 6.4.3
    unit: MPa
    formula: mean(field_worn_stress)
    source: *section3

  # The loads to put on the model. They are shown for information, and no requirement uses them.
  F_vertical:
    title: Vertical force in all three load cases
    symbol: F_z
    clause: 7.2.1
    unit: kN
    formula: 1.25 * P
    informative: yes
    source: &loads
      basis: unconfirmed
      note: >-
        The paper names the three load cases, but its figure 3 is missing and its text gives no
        forces. Compare the factor with the standard.
  F_curve:
    title: Lateral force in a curve
    symbol: F_y2
    clause: 7.2.1
    unit: kN
    cases:
      - {when: guiding, formula: 0.7 * P}
      - otherwise: 0.6 * P
    informative: yes
    source: *loads
  F_points:
    title: Lateral force over points and crossings
    symbol: F_y3
    clause: 7.2.1
    unit: kN
    cases:
      - {when: guiding, formula: 0.42 * P}
      - otherwise: 0.36 * P
    informative: yes
    source: *loads

  # A table may have millions of rows. Only sigma_1 has a value for each of them.
  load_cases:
    title: Load cases in the table
    symbol: n_cases
    clause: 7.2.1
    unit: 1
    formula: count(fe.case where fe.node == first(fe.node))
    source: *section2
  sigma_1:
    title: Greatest principal stress, by node and load case
    clause: "7.2"
    unit: MPa
    formula: principal(1, fe.sxx, fe.syy, fe.szz, fe.sxy, fe.syz, fe.szx)
    valid: load_cases == 3
    # A further case is no safer than a missing one: it can turn the direction and hide a range.
    outside: >-
      the method needs exactly three load cases: straight track, a curve, and points and crossings
    source: *section2
  sigma_max:
    title: Greatest principal stress over the load cases, by node
    clause: "7.2"
    unit: MPa
    formula: max(sigma_1 by fe.node)
    source: *section2
  sigma_min:
    title: Least normal stress in that direction, by node
    clause: "7.2"
    unit: MPa
    formula: least_normal(sigma_1, fe.sxx, fe.syy, fe.szz, fe.sxy, fe.syz, fe.szx by fe.node)
    note: If load cases tie or the direction is not unique, the least over all candidates is taken.
    source: *section2
  node_range:
    title: Stress range, by node
    symbol: Δσ_node
    clause: "7.2"
    unit: MPa
    formula: sigma_max - sigma_min
    source: *section2
  stress_range:
    title: Greatest stress range in the web
    symbol: Δσ
    clause: "7.2"
    unit: MPa
    formula: max(node_range)
    valid: max(node_range) > 1 [kPa]
    outside: no node has a stress range, as when one load case is exported three times
    note: The 1 kPa is ours. It only tells a range of zero from rounding.
    source: *section2
  critical_node:
    title: Node with the greatest stress range
    symbol: node
    clause: "7.2"
    unit: 1
    formula: at_max(first(fe.node by fe.node), node_range)
    informative: yes
    source: *section2
  critical_max:
    title: Greatest principal stress at that node
    symbol: σ_upper
    clause: "7.2"
    unit: MPa
    formula: at_max(sigma_max, node_range)
    informative: yes
    source: *section2
  critical_min:
    title: Least normal stress in its direction at that node
    symbol: σ_lower
    clause: "7.2"
    unit: MPa
    formula: at_max(sigma_min, node_range)
    informative: yes
    source: *section2
  A:
    title: Limit on the stress range for this finish
    clause: "7.2"
    unit: MPa
    formula: permitted_range(en13262.finish)
    source: *section2

  # What a calculation must show before the web can pass
  enough_nodes:
    title: The table has enough nodes for a web
    clause: "7.2"
    formula: count(node_range) >= 50
    source:
      ref: thermal
      at: section 2
      basis: reconstructed
      note: >-
        The paper asks for all points of the web, and gives no number. The 50 nodes are ours: about
        what the two faces of one radial section have, 250 mm long with a node every 10 mm.
  all_loaded:
    title: Each load case stresses the web
    clause: 7.2.1
    formula: >-
      all(any(fe.sxx != 0 or fe.syy != 0 or fe.szz != 0 or fe.sxy != 0 or fe.syz != 0 or fe.szx != 0
      by fe.case))
    source: *section2
  sigma_case:
    title: Greatest principal stress in one load case, by node
    clause: 7.2.1
    parameters: {n: 1}
    unit: MPa
    formula: first(sigma_1 where fe.case == n by fe.node)
    source: *section2
  case_difference:
    title: Greatest difference at a node between the two load cases that are most alike
    symbol: Δσ_cases
    clause: 7.2.1
    unit: MPa
    formula: >-
      min(max(abs(sigma_case(1) - sigma_case(2))), max(abs(sigma_case(2) - sigma_case(3))),
      max(abs(sigma_case(3) - sigma_case(1))))
    note: Principal stresses are compared, so a copy in other axes is still a copy.
    source: *section2
  cases_differ:
    title: No load case repeats another
    clause: 7.2.1
    formula: case_difference >= max(0.05 * max(sigma_max), 1 [MPa])
    source:
      ref: thermal
      at: section 2
      basis: reconstructed
      note: >-
        The paper names three load cases, and does not say how far apart they lie. We take two for
        the same if no node differs by 5 % of the web's greatest stress, or by 1 MPa. That allows for
        a copy that was rounded or solved again.
  results_agree:
    title: The calculation and the fatigue test agree
    clause: "7.2"
    formula: en13262.fatigue and stress_range <= en13262.tested_range
    source:
      ref: thermal
      at: section 2
      basis: reconstructed
      note: >-
        The paper lets a low calculated range take the place of the test, and does not say what holds
        if the two disagree. We let neither overrule the other.

requirements:
  bench_new_stress_mean:
    title: Bench test, new rim, mean residual stress
    clause: 6.2.2
    require: bench_new_mean <= sigma_r
    source: *section3
  bench_new_stress_each:
    title: Bench test, new rim, each residual stress
    clause: 6.2.2
    require: all(bench_new_stress <= sigma_r + 50 [MPa])
    source: *section3
  bench_new_displacement_hot:
    title: Bench test, new rim, displacement while braking
    clause: 6.2.2
    require: all(-1 [mm] <= bench_new_hot <= 3 [mm])
    source: *section3
  bench_new_displacement_cold:
    title: Bench test, new rim, displacement after cooling
    clause: 6.2.2
    require: all(-0.5 [mm] <= bench_new_cold <= 1.5 [mm])
    source: *section3

  bench_worn_stress_mean:
    title: Bench test, worn rim, mean residual stress
    clause: 6.2.2
    require: bench_worn_mean <= sigma_r + 75 [MPa]
    source: *section3
  bench_worn_stress_each:
    title: Bench test, worn rim, each residual stress
    clause: 6.2.2
    require: all(bench_worn_stress <= sigma_r + 100 [MPa])
    source: *section3
  bench_worn_displacement_hot:
    title: Bench test, worn rim, displacement while braking
    clause: 6.2.2
    require: all(-1 [mm] <= bench_worn_hot <= 3 [mm])
    source: *section3
  bench_worn_displacement_cold:
    title: Bench test, worn rim, displacement after cooling
    clause: 6.2.2
    require: all(-0.5 [mm] <= bench_worn_cold <= 1.5 [mm])
    source: *section3

  field_new_stress_mean:
    title: Field test, new rim, mean residual stress
    clause: 6.4.3
    require: field_new_mean <= sigma_r - 50 [MPa]
    source: &swapped
      ref: thermal
      at: section 3
      basis: corrected
      note: >-
        The paper prints Σr for the mean and Σr − 50 MPa for each value, which puts the limit on
        each value below the limit on their mean. We exchange the two.
  field_new_stress_each:
    title: Field test, new rim, each residual stress
    clause: 6.4.3
    require: all(field_new_stress <= sigma_r)
    source: *swapped
  field_new_displacement_hot:
    title: Field test, new rim, displacement while braking
    clause: 6.4.3
    require: all(-1 [mm] <= field_new_hot <= 3 [mm])
    source: *section3
  field_new_displacement_cold:
    title: Field test, new rim, displacement after cooling
    clause: 6.4.3
    require: all(-0.5 [mm] <= field_new_cold <= 1.5 [mm])
    source: *section3

  field_worn_stress_mean:
    title: Field test, worn rim, mean residual stress
    clause: 6.4.3
    require: field_worn_mean <= sigma_r
    source: *section3
  field_worn_stress_each:
    title: Field test, worn rim, each residual stress
    clause: 6.4.3
    require: all(field_worn_stress <= sigma_r + 50 [MPa])
    source: *section3
  field_worn_displacement_hot:
    title: Field test, worn rim, displacement while braking
    clause: 6.4.3
    require: all(-1 [mm] <= field_worn_hot <= 3 [mm])
    source: *section3
  field_worn_displacement_cold:
    title: Field test, worn rim, displacement after cooling
    clause: 6.4.3
    require: all(-0.5 [mm] <= field_worn_cold <= 1.5 [mm])
    source: *section3

  web_fatigue:
    title: Fatigue of the web, by calculation or by test
    clause: "7.2"
    require: stress_range < A or en13262.fatigue
    evidence:
      - require: stress_range < A or given(en13262.tested_range)
        otherwise: the calculated stress range is not below its limit, so the web needs its fatigue test
      - require: not given(fe) or all_loaded
        otherwise: one load case has no stress at any node
      - require: not given(fe) or cases_differ
        otherwise: two of the three load cases have nearly the same stresses at every node
      - require: not (given(fe) and given(en13262.tested_range)) or results_agree
        otherwise: the range in the fatigue test is below that of EN 13262, or below the calculated one
      - require: >-
          not given(en13262.Ra_web) or en13262.Ra_web <= en13262.roughness(2).web
          or stress_range < permitted_range("unmachined") or en13262.fatigue
        otherwise: the web passes only if it is machined, and its stated roughness is too great for that
    note: >-
      A range that is not below the limit calls for the fatigue test of EN 13262. The paper does not
      say whether a range equal to the limit is enough, and we take it that it is not.
      Either the calculation or the test is enough. If the dossier has both, both must be sound.
    source: *section2

cautions:
  few_nodes:
    when: not enough_nodes and stress_range < A
    say: The table has fewer than 50 nodes. Check against the model that the most stressed ones are among them.
    considered: No number of nodes shows that the most stressed one is there, so none is required.
  sigma_r_ignored:
    when: sigma_r_stated > sigma_r
    say: For ER6 and ER7 the reference residual stress is 200 MPa. The higher one that is stated is not used.
  sigma_r_raised:
    when: sigma_r > 200 [MPa]
    say: >-
      The stated reference residual stress is above the 200 MPa of ER6 and ER7, and raises every
      limit on residual stress. No source at hand confirms it.

plots:
  bench_hot:
    title: Displacement of the rim while braking, bench test
    about: [bench_new_displacement_hot, bench_worn_displacement_hot]
    x: {title: Reading, unit: 1}
    y: {title: Lateral displacement, unit: mm}
    lines:
      - {title: New rim, x: row(bench_new_hot), y: bench_new_hot}
      - {title: Worn rim, style: points, x: row(bench_worn_hot), y: bench_worn_hot}
      - {title: Limits, style: limit, from: "1", to: "10", y: "3 [mm]"}
      - {title: Limits, style: limit, from: "1", to: "10", y: "-1 [mm]"}

misprints:
  - at: Section 3, braking test in service (clause 6.4.3), new rim
    printed: The mean of three residual stresses is at most Σr, and a single one Σr − 50 MPa.
    right: The mean is at most Σr − 50 MPa, and a single one Σr.
    why: >-
      With Σr = 200 MPa, three values of at most 150 MPa cannot have a mean above 150 MPa, so a
      limit of 200 MPa on the mean would never act. In the other three cases a single value may
      exceed the mean's limit: 250 against 200, 300 against 275, and 250 against 200 MPa. Exchanged,
      the limits are 150 and 200 MPa, each 50 MPa below those of the bench test.
  - at: Section 3, all four limits on a single residual stress
    printed: σ_in = +(Σ + 50) N/mm², and so on, with an equals sign and Σ or Σ_i for Σr
    right: σ_in ≤ Σr + 50 N/mm², and so on
    why: >-
      They are upper limits, like those on the mean beside them. Three values equal to
      200 + 50 = 250 MPa would have a mean of 250 MPa and break its limit of 200 MPa. Σr is the only
      such quantity that the paper defines.
  - at: Section 3, the two lists of criteria under clause 6.4.3
    printed: Both are introduced as criteria for the stationary braking test.
    right: They are for the braking test in service.
    why: >-
      The Polish sentence before them speaks of a test in motion. The stationary test has its own
      lists under clause 6.2.2, with other limits: for the mean on a worn rim 200 + 75 = 275 MPa,
      against 200 MPa here.
  - at: Section 2, the limits of 360 and 290 N/mm² on the calculated stress
    printed: Δσ = σ_MAX − σ_MIN is called an amplitude.
    right: It is the range, which is twice the amplitude.
    why: >-
      A stress that swings between +200 and −200 MPa has an amplitude of 200 MPa and a range of
      400 MPa. Comparing the amplitude with 360 MPa would accept a web that the formula rejects.

# The paper has no worked example. All data below are made up.
examples:
  - name: The reference stress by grade
    vary:
      data: [steel.grade]
      expect: [reference_stress(en13262.grade), sigma_r]
      rows:
        - [ER6, 200 MPa, 200 MPa]
        - [ER7, 200 MPa, 200 MPa]
        - [ER8, undetermined, undetermined]
        - [ER9, undetermined, undetermined]
  - name: A higher reference stress counts only for ER8 and ER9
    data: {thermal.sigma_r: 230 MPa, bench.new.residual_stress: [220 MPa, 230 MPa, 240 MPa]}
    vary:
      data: [steel.grade]
      expect: [sigma_r, bench_new_stress_mean]
      rows: [[ER6, 200 MPa, fail], [ER7, 200 MPa, fail], [ER8, 230 MPa, pass], [ER9, 230 MPa, pass]]
  - name: A lower reference stress counts for every grade
    data: {steel.grade: ER7, bench.new.residual_stress: [170 MPa, 180 MPa, 190 MPa]}
    vary:
      data: [thermal.sigma_r]
      expect: [sigma_r, bench_new_stress_mean]
      rows: [[180 MPa, 180 MPa, pass], [179.9 MPa, 179.9 MPa, fail]]

  - name: Bench test, new rim, residual stress on and beside 200 and 250 MPa
    data: {steel.grade: ER7}
    vary:
      data: [bench.new.residual_stress]
      expect: [bench_new_stress_mean, bench_new_stress_each]
      rows:
        - [[150 MPa, 200 MPa, 249.9 MPa], pass, pass]
        - [[150 MPa, 200 MPa, 250 MPa], pass, pass]
        - [[200 MPa, 200.1 MPa, 200 MPa], fail, pass]
        - [[250.1 MPa, 149.9 MPa, 200 MPa], pass, fail]
        - [[100 MPa, 100 MPa], undetermined, undetermined]
        - [[100 MPa, 250.1 MPa], undetermined, fail]
  - name: Bench test, new rim, displacements on and beside their limits
    vary:
      data: [bench.new.displacement_hot, bench.new.displacement_cold]
      expect: [bench_new_displacement_hot, bench_new_displacement_cold]
      rows:
        - - &inside [-0.99 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 2.99 mm]
          - [-0.49 mm, 1.49 mm]
          - pass
          - pass
        - - &on_limits [-1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 3 mm]
          - [-0.5 mm, 1.5 mm]
          - pass
          - pass
        - - &below [-1.01 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 3 mm]
          - [-0.51 mm, 1.5 mm]
          - fail
          - fail
        - - &above [-1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 3.01 mm]
          - [-0.5 mm, 1.51 mm]
          - fail
          - fail

  - name: Bench test, worn rim, residual stress on and beside 275 and 300 MPa
    data: {steel.grade: ER7}
    vary:
      data: [bench.worn.residual_stress]
      expect: [bench_worn_stress_mean, bench_worn_stress_each]
      rows:
        - [[250 MPa, 275 MPa, 299.9 MPa], pass, pass]
        - [[250 MPa, 275 MPa, 300 MPa], pass, pass]
        - [[275 MPa, 275.1 MPa, 275 MPa], fail, pass]
        - [[300.1 MPa, 249.9 MPa, 275 MPa], pass, fail]
        - [[100 MPa, 100 MPa], undetermined, undetermined]
        - [[100 MPa, 300.1 MPa], undetermined, fail]
  - name: Bench test, worn rim, displacements on and beside their limits
    vary:
      data: [bench.worn.displacement_hot, bench.worn.displacement_cold]
      expect: [bench_worn_displacement_hot, bench_worn_displacement_cold]
      rows:
        - [*inside, [-0.49 mm, 1.49 mm], pass, pass]
        - [*on_limits, [-0.5 mm, 1.5 mm], pass, pass]
        - [*below, [-0.51 mm, 1.5 mm], fail, fail]
        - [*above, [-0.5 mm, 1.51 mm], fail, fail]

  - name: Field test, new rim, residual stress on and beside 150 and 200 MPa
    data: {steel.grade: ER7}
    vary:
      data: [field.new.residual_stress]
      expect: [field_new_stress_mean, field_new_stress_each]
      rows:
        - [[100 MPa, 150 MPa, 199.9 MPa], pass, pass]
        - [[100 MPa, 150 MPa, 200 MPa], pass, pass]
        - [[150 MPa, 150.1 MPa, 150 MPa], fail, pass]
        - [[200.1 MPa, 99.9 MPa, 150 MPa], pass, fail]
        - [[100 MPa, 100 MPa], undetermined, undetermined]
        - [[100 MPa, 200.1 MPa], undetermined, fail]
  - name: Field test, new rim, displacements on and beside their limits
    vary:
      data: [field.new.displacement_hot, field.new.displacement_cold]
      expect: [field_new_displacement_hot, field_new_displacement_cold]
      rows:
        - [[-0.99 mm, 2.99 mm], [-0.49 mm, 1.49 mm], pass, pass]
        - [[-1 mm, 3 mm], [-0.5 mm, 1.5 mm], pass, pass]
        - [[-1.01 mm, 3 mm], [-0.51 mm, 1.5 mm], fail, fail]
        - [[-1 mm, 3.01 mm], [-0.5 mm, 1.51 mm], fail, fail]

  - name: Field test, worn rim, residual stress on and beside 200 and 250 MPa
    data: {steel.grade: ER7}
    vary:
      data: [field.worn.residual_stress]
      expect: [field_worn_stress_mean, field_worn_stress_each]
      rows:
        - [[150 MPa, 200 MPa, 249.9 MPa], pass, pass]
        - [[150 MPa, 200 MPa, 250 MPa], pass, pass]
        - [[200 MPa, 200.1 MPa, 200 MPa], fail, pass]
        - [[250.1 MPa, 149.9 MPa, 200 MPa], pass, fail]
        - [[100 MPa, 100 MPa], undetermined, undetermined]
        - [[100 MPa, 250.1 MPa], undetermined, fail]
  - name: Field test, worn rim, displacements on and beside their limits
    vary:
      data: [field.worn.displacement_hot, field.worn.displacement_cold]
      expect: [field_worn_displacement_hot, field_worn_displacement_cold]
      rows:
        - [[-0.99 mm, 2.99 mm], [-0.49 mm, 1.49 mm], pass, pass]
        - [[-1 mm, 3 mm], [-0.5 mm, 1.5 mm], pass, pass]
        - [[-1.01 mm, 3 mm], [-0.51 mm, 1.5 mm], fail, fail]
        - [[-1 mm, 3.01 mm], [-0.5 mm, 1.51 mm], fail, fail]

  - name: Nine brakings on the bench are not enough
    data:
      bench.new.displacement_hot: &nine [1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm, 1 mm]
      bench.worn.displacement_hot: *nine
    expect: {bench_new_displacement_hot: undetermined, bench_worn_displacement_hot: undetermined}

  - name: The forces of the load cases
    data: {wheel.load: 110 kN}
    vary:
      data: [wheelset.guiding]
      expect: [F_vertical, F_curve, F_points]
      rows: [[no, 137.5 kN, 66 kN, 39.6 kN], [yes, 137.5 kN, 77 kN, 46.2 kN]]
  - name: The range is taken along the direction of the greatest principal stress
    note: >-
      Node 7 leads in the curve, with 100 + 100 = 200 MPa along (1, 1, 0). Over points the normal
      stress along it is (−160 + 40) / 2 = −60 MPa, so the range is 260 MPa. The least principal
      stress, −160 MPa, would give 360 MPa. Node 12 has the greater stress, but a range of only
      300 − 250 = 50 MPa.
    data:
      wheel.web_finish: unmachined
      fe.stress:
        units: &units {sxx: MPa, syy: MPa, szz: MPa, sxy: MPa, syz: MPa, szx: MPa}
        values:
          node: [12, 7, 12, 7, 7, 12]
          case: [straight, straight, curve, curve, points, points]
          sxx: [0, 10, 0, 100, -160, 0]
          syy: [0, 10, 0, 100, 40, 0]
          szz: [250, 0, 300, 0, 0, 280]
          sxy: [0, 0, 0, 100, 0, 0]
          syz: [0, 0, 0, 0, 0, 0]
          szx: [0, 0, 0, 0, 0, 0]
    expect:
      load_cases: 3
      stress_range: 260 MPa
      critical_node: 7
      critical_max: 200 MPa
      critical_min: -60 MPa
      min(node_range): 50 MPa
      enough_nodes: no
      web_fatigue: pass
  - name: Each shear stress acts in its own plane
    note: >-
      A shear of 100 MPa leads along the diagonal of its plane. There the third case gives the mean
      of that plane's two normal stresses: −30, −60 or −50 MPa.
    vary:
      data: [fe.stress]
      expect: [stress_range]
      rows:
        - - units: *units
            values:
              <<: &still
                node: [1, 1, 1]
                case: [1, 2, 3]
                sxx: [0, 0, 0]
                syy: [0, 0, 0]
                szz: [0, 0, 0]
                sxy: [0, 0, 0]
                syz: [0, 0, 0]
                szx: [0, 0, 0]
              sxx: &xx [0, 0, -20]
              syy: &yy [0, 0, -40]
              szz: &zz [0, 0, -80]
              sxy: [0, 100, 0]
          - 130 MPa
        - [{units: *units, values: {<<: *still, sxx: *xx, syy: *yy, szz: *zz, syz: [0, 100, 0]}}, 160 MPa]
        - [{units: *units, values: {<<: *still, sxx: *xx, syy: *yy, szz: *zz, szx: [0, 100, 0]}}, 150 MPa]
  - name: Beside 360 MPa and on 290 MPa, with no fatigue test
    vary:
      data: [wheel.web_finish, fe.stress]
      expect: [stress_range, web_fatigue]
      rows:
        - [machined, &r359 {units: *units, values: {<<: *still, sxx: [20, 200, -159.9]}}, 359.9 MPa, pass]
        - [machined, &r360 {units: *units, values: {<<: *still, sxx: [20, 200, -160]}}, 360 MPa, undetermined]
        - [unmachined, &r289 {units: *units, values: {<<: *still, sxx: [20, 200, -89.9]}}, 289.9 MPa, pass]
        - [unmachined, &r290 {units: *units, values: {<<: *still, sxx: [20, 200, -90]}}, 290 MPa, undetermined]
  - name: With a fatigue test that falls short, a high range fails and a low one does not pass
    note: One node is enough to fail.
    vary:
      data: [wheel.web_finish, fe.stress, fatigue.stress_range]
      expect: [web_fatigue]
      rows:
        - [machined, *r359, 449.9 MPa, undetermined]
        - [machined, *r360, 449.9 MPa, fail]
        - [unmachined, *r289, 314.9 MPa, undetermined]
        - [unmachined, *r290, 314.9 MPa, fail]
  - name: A fatigue test clears a high range, up to the range that was tested
    data: {wheel.web_finish: unmachined}
    vary:
      data: [fe.stress, fatigue.stress_range]
      expect: [web_fatigue]
      rows: [[*r290, 315 MPa, pass], [*r359, 359.9 MPa, pass], [*r359, 359.8 MPa, undetermined]]
  - name: A rough web does not get the limit of a machined one
    data: {wheel.web_finish: machined, fe.stress: *r359}
    vary:
      data: [roughness.web]
      expect: [web_fatigue]
      rows: [[12.5 µm, pass], [12.6 µm, undetermined]]
  - name: A fatigue test with no calculation
    data: {wheel.web_finish: machined}
    vary:
      data: [fatigue.stress_range]
      expect: [web_fatigue]
      rows: [[450 MPa, pass], [449.9 MPa, undetermined]]
  - name: Without the finish there is no limit
    data: {fe.stress: *r289}
    expect: {stress_range: 289.9 MPa, web_fatigue: undetermined}
  - name: Only three load cases can pass, whatever the fatigue test shows
    note: >-
      The first three of the four cases have a range of 400 MPa along x. The fourth leads along y,
      and would hide it behind a range of 210 MPa.
    data: {wheel.web_finish: machined, fatigue.stress_range: 450 MPa}
    vary:
      data: [fe.stress]
      expect: [load_cases, stress_range, web_fatigue]
      rows:
        - - units: *units
            values: {node: [1], case: [curve], sxx: [90], syy: [0], szz: [0], sxy: [0], syz: [0], szx: [0]}
          - 1
          - undetermined
          - undetermined
        - - units: *units
            values: {node: [1, 1], case: [1, 3], sxx: [10, 90], syy: &z2 [0, 0], szz: *z2, sxy: *z2, syz: *z2, szx: *z2}
          - 2
          - undetermined
          - undetermined
        - - units: *units
            values:
              node: [1, 1, 1, 1]
              case: [straight, curve, points, braking]
              sxx: [10, 200, -200, 0]
              syy: [0, 0, 0, 210]
              szz: &z4 [0, 0, 0, 0]
              sxy: *z4
              syz: *z4
              szx: *z4
          - 4
          - undetermined
          - undetermined
  - name: One load case given three times does not pass
    data:
      wheel.web_finish: machined
      fe.stress: {units: *units, values: {<<: *still, sxx: [90, 90, 90], sxy: [35, 35, 35]}}
    expect: {stress_range: undetermined, web_fatigue: undetermined}
  - name: A load case that is repeated or empty
    note: 5 % of the greatest stress is 10 MPa, but for the last row.
    vary:
      data: [fe.stress]
      expect: [case_difference, cases_differ, all_loaded]
      rows:
        - [{units: *units, values: {<<: *still, sxx: [50, 200, 200]}}, 0 MPa, no, yes]
        - [{units: *units, values: {<<: *still, sxx: [200, 50, 190.1]}}, 9.9 MPa, no, yes]
        - [{units: *units, values: {<<: *still, sxx: [200, 190, 50]}}, 10 MPa, yes, yes]
        - [{units: *units, values: {<<: *still, sxx: [50, 200, 0], syy: [0, 0, 200]}}, 0 MPa, no, yes]
        - [{units: *units, values: {<<: *still, sxx: [50, 200, 0]}}, 50 MPa, yes, no]
        - [{units: *units, values: {<<: *still, sxx: [0.05, 0.2, 0.1]}}, 0.05 MPa, no, yes]
  - name: A repeated load case can fail
    data:
      wheel.web_finish: machined
      fatigue.stress_range: 400 MPa
      fe.stress: {units: *units, values: {<<: *still, sxx: [200, 200, -200]}}
    expect: {cases_differ: no, web_fatigue: fail}
