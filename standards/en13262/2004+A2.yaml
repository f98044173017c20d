format: 1
id: en13262
standard: EN 13262
edition: 2004+A2:2011
revision: 2
title: Wheels, product requirements

not_covered:
  - >-
    EN 13262:2020, which the law in force names (TSI WAG, Appendix C, point 15) and which we do not
    hold. It adds grade ERS8. A pass here is for the earlier edition, which the TSI named in 2014.
  - >-
    That the wheel is forged and rolled from vacuum-degassed steel with a chilled rim, and that its
    design is proven in service or approved to EN 13979-1. The standard is only for such wheels.
  - Cleanliness of the steel, ultrasonic and magnetic particle testing, and uniformity of hardness within a batch.
  - Dimensions and tolerances, static imbalance, corrosion protection and marking.
  - Sampling, the position of test pieces, and how each test is carried out. Results are taken as stated.
  - Departures from the chemical limits agreed for a particular use, and a least sulphur content set by the order.
  - That the hardness readings reach 35 mm below the tread. A dossier does not give their depths.
  - The size of the tensile residual stress below the depth at which the stress is zero.

sources:
  sobas: >-
    M. Sobaś, “Influence of heat stress from braking on the stability of monoblock wheels of freight
    wagons”
  astm: Abstract of ASTM paper MPC20130047
  scope: The published scope of EN 13262:2004+A2:2011

inputs:
  grade: {path: steel.grade, one_of: &grades [ER6, ER7, ER8, ER9], title: Steel grade}
  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  interoperable:
    path: vehicle.interoperable
    type: boolean
    title: The vehicle is an interoperable freight wagon
    note: Needed only for grade ER9, and not on a traction unit.
  chosen_category:
    path: wheel.category
    unit: 1
    whole: yes
    at_least: 1
    at_most: 2
    symbol: category_chosen
    title: Category chosen for the wheel
    default: usual_category
    cross_check: chosen_category != 1
    note: >-
      Category 1 may be chosen at any speed. A wheel of category 2 is also held to the category that
      is usual at the vehicle's speed.
  wheel_type: {path: wheel.type, one_of: [monobloc, tyred, centre], title: Kind of wheel}
  finish: {path: wheel.web_finish, one_of: &finishes [machined, unmachined], title: Finish of the web}
  tread_braked: {path: wheel.tread_braked, type: boolean, title: The wheel is braked on its tread}
  bore_state:
    path: wheel.bore_state
    one_of: &bore_states [finished, ready_for_assembly]
    title: State of the bore on delivery

  C: {path: chemistry.C, title: Carbon, unit: "%", at_least: 0.01 %, at_most: 7 %}
  Si: {path: chemistry.Si, title: Silicon, unit: "%", at_least: 0.001 %, at_most: 20 %}
  Mn: {path: chemistry.Mn, title: Manganese, unit: "%", at_least: 0.01 %, at_most: 40 %}
  P: {path: chemistry.P, title: Phosphorus, <<: &content {unit: "%", at_least: 0 %, at_most: 100 %}}
  S: {path: chemistry.S, title: Sulphur, <<: *content}
  Cr: {path: chemistry.Cr, title: Chromium, <<: *content}
  Cu: {path: chemistry.Cu, title: Copper, <<: *content}
  Mo: {path: chemistry.Mo, title: Molybdenum, <<: *content}
  Ni: {path: chemistry.Ni, title: Nickel, <<: *content}
  V: {path: chemistry.V, title: Vanadium, <<: *content}
  P_order:
    path: order.phosphorus_max
    <<: *content
    title: Phosphorus limit set by the order
    note: Leave it out if the order sets none.
    sets_limit: yes
    replaces: 0.020 [%]

  R_eH:
    path: tensile.rim.yield
    unit: MPa
    title: Yield strength of the rim
    at_least: 50 MPa
    at_most: 3000 MPa
    note: Give the 0.2 % proof stress if the steel shows no distinct yield point.
  R_m:
    path: tensile.rim.strength
    unit: MPa
    title: Tensile strength of the rim
    at_least: 50 MPa
    at_most: 3000 MPa
  A_rim: {path: tensile.rim.elongation, unit: "%", title: Elongation A5 of the rim, at_least: 0 %, at_most: 100 %}
  R_web:
    path: tensile.web.strength
    unit: MPa
    title: Tensile strength of the web
    at_least: 50 MPa
    at_most: 3000 MPa
  A_web: {path: tensile.web.elongation, unit: "%", title: Elongation A5 of the web, at_least: 0 %, at_most: 100 %}

  KU:
    path: impact.KU
    unit: J
    count: 3
    at_least: 0 J
    at_most: 1000 J
    title: "Impact energy, U-notch at +20 °C"
  KV:
    path: impact.KV
    unit: J
    count: 3
    at_least: 0 J
    at_most: 1000 J
    title: "Impact energy, V-notch at −20 °C"

  H_rim:
    path: hardness.rim
    unit: HB
    least_count: 3
    <<: &brinell {at_least: 20 HB, at_most: 650 HB}
    title: Hardness in the rim's wear zone
    note: Figure 2 of the paper has four points. One is point A, which leaves three in the wear zone.
  H_wear: {path: hardness.wear_limit, unit: HB, <<: *brinell, title: Hardness at the wear limit}
  H_A: {path: hardness.transition, unit: HB, <<: *brinell, title: "Hardness at point A, between rim and web"}

  tested_range:
    path: fatigue.stress_range
    unit: MPa
    symbol: Δσ_test
    title: Stress range that the web withstood in the fatigue test
    at_least: 0 MPa
    at_most: 5000 MPa
    note: Give only a range at which the test of Annex B was completed without a crack.

  K_Q:
    path: toughness.KQ
    unit: MPa√m
    count: 6
    at_least: 1 MPa√m
    at_most: 500 MPa√m
    title: Fracture toughness of the rim
  K_order_mean:
    path: order.toughness_mean
    unit: MPa√m
    symbol: K_order,mean
    title: Least mean toughness set by the order
    at_least: 1 MPa√m
    at_most: 500 MPa√m
    note: Needed for ER8 and ER9. For ER6 and ER7 it counts only if it is above the standard's.
    sets_limit: yes
    replaces: toughness(grade).average
  K_order_min:
    path: order.toughness_min
    unit: MPa√m
    symbol: K_order,min
    title: Least single toughness set by the order
    at_least: 1 MPa√m
    at_most: 500 MPa√m
    note: Needed for ER8 and ER9. For ER6 and ER7 it counts only if it is above the standard's.
    sets_limit: yes
    replaces: toughness(grade).single

  profile:
    path: residual_stress.profile
    series:
      depth: {unit: mm, at_least: 0 mm, at_most: 500 mm}
      stress: {unit: MPa, at_least: -5000 MPa, at_most: 5000 MPa}
    one_row_for_each: [depth]
    title: Circumferential residual stress below the tread
    note: Compression is negative. The rows may come in any order, with one for each depth.

  Ra_bore: {path: roughness.bore, unit: µm, at_least: 0.01 µm, at_most: 1000 µm, title: Roughness of the bore}
  Ra_web:
    path: roughness.web
    unit: µm
    at_least: 0.01 µm
    at_most: 1000 µm
    title: Roughness of the web and hub
  Ra_tread:
    path: roughness.tread
    unit: µm
    at_least: 0.01 µm
    at_most: 1000 µm
    title: Roughness of the tread
  Ra_face:
    path: roughness.rim_face
    unit: µm
    at_least: 0.01 µm
    at_most: 1000 µm
    title: Roughness of the rim's faces

tables:
  composition:
    title: Greatest content of each element
    clause: "3.1"
    keys: {grade: *grades}
    columns: {C: "%", Si: "%", Mn: "%", S: "%", Cr: "%", Cu: "%", Mo: "%", Ni: "%", V: "%", CrMoNi: "%"}
    rows:
      - [ER6, 0.48, 0.40, 0.75, 0.015, 0.30, 0.30, 0.08, 0.30, 0.06, 0.50]
      - [ER7, 0.52, 0.40, 0.80, 0.015, 0.30, 0.30, 0.08, 0.30, 0.06, 0.50]
      - [ER8, 0.56, 0.40, 0.80, 0.015, 0.30, 0.30, 0.08, 0.30, 0.06, 0.50]
      - [ER9, 0.60, 0.40, 0.80, 0.015, 0.30, 0.30, 0.08, 0.30, 0.06, 0.50]
    source: &table1 {ref: sobas, at: table 1, basis: quoted}
  tensile:
    title: Tensile properties of rim and web
    clause: 3.2.1
    keys: {grade: *grades}
    columns: {yield_min: MPa, strength_min: MPa, strength_max: MPa, rim_elongation: "%", reduction: MPa, web_elongation: "%"}
    rows:
      - [ER6, 500, 780, 900, 15, 100, 16]
      - [ER7, 520, 820, 940, 14, 110, 16]
      - [ER8, 540, 860, 980, 13, 120, 16]
      - [ER9, 580, 900, 1050, 12, 130, 14]
    source: &table2 {ref: sobas, at: table 2, basis: quoted}
  hardness:
    title: Least hardness of the rim
    clause: 3.2.2
    keys: {grade: *grades, category: 1}
    columns: {least: HB}
    rows:
      - [ER6, 1, none]
      - [ER6, 2, 225]
      - [ER7, 1, 245]
      - [ER7, 2, 235]
      - [ER8, 1, 245]
      - [ER8, 2, 245]
      - [ER9, 1, none]
      - [ER9, 2, 255]
    source: &table5 {ref: sobas, at: table 5, basis: quoted}
  impact:
    title: Least impact energy
    clause: 3.2.3
    keys: {grade: *grades}
    columns: {KU_mean: J, KU_min: J, KV_mean: J, KV_min: J}
    rows:
      - [ER6, 17, 12, 12, 8]
      - [ER7, 17, 12, 10, 7]
      - [ER8, 17, 12, 10, 5]
      - [ER9, 13, 9, 8, 5]
    source: &table3 {ref: sobas, at: table 3, basis: quoted}
  fatigue_range:
    title: Stress range that the web must withstand
    clause: 3.2.4, Annex B
    keys: {finish: *finishes}
    columns: {least: MPa}
    rows: [[machined, 450], [unmachined, 315]]
    source: &table7 {ref: sobas, at: table 7, basis: quoted}
  toughness:
    title: Least fracture toughness of a tread-braked wheel
    clause: 3.2.5
    keys: {grade: *grades}
    columns: {average: MPa√m, single: MPa√m}
    rows:
      - [ER6, 100, 80, {basis: unconfirmed, note: No source at hand prints the limits for ER6. Compare them with the standard.}]
      - [ER7, 80, 70]
      - [[ER8, ER9], none, none]
    source: &astm {ref: astm, basis: quoted}
  roughness:
    title: Greatest roughness Ra of machined surfaces
    clause: "3.6"
    keys: {category: 1}
    columns: {web: µm, tread: µm, rim_face: µm}
    rows: [[1, 3.2, 6.3, 6.3], [2, 12.5, 12.5, 12.5]]
    source: &table6 {ref: sobas, at: table 6, basis: quoted}
  bore_roughness:
    title: Roughness Ra of the bore
    clause: "3.6"
    keys: {state: *bore_states}
    columns: {least: µm, most: µm}
    rows:
      - [finished, 0, 12]
      - - ready_for_assembly
        - 0.8
        - 3.2
        - basis: reconstructed
          note: The paper prints these limits but repeats “bore” where the state should be. Ready for assembly is our reading.
    source: *table6

values:
  usual_category:
    title: Category that is usual at the vehicle's speed
    symbol: category_usual
    clause: "1"
    unit: 1
    cases:
      - {when: "v_max > 200 [km/h]", formula: 1}
      - {when: "v_max <= 200 [km/h]", formula: 2}
    source: &section2 {ref: sobas, at: section 2, basis: quoted}
  category:
    title: Category of the wheel
    clause: "1"
    unit: 1
    formula: chosen_category
    source: &scope {ref: scope, basis: quoted}
  admitted_on_vehicle:
    title: The grade is admitted on this kind of vehicle
    clause: "1"
    formula: grade != "ER9" or not (vehicle == "wagon" and interoperable)
    source: *scope
  is_monobloc:
    title: The wheel is a monobloc wheel
    clause: "1"
    formula: wheel_type == "monobloc"
    informative: yes
    source: {ref: sobas, at: section 2, basis: quoted}

  P_max:
    title: Greatest phosphorus content
    clause: "3.1"
    unit: "%"
    cases:
      - when: given(P_order)
        formula: min(P_order, 0.025 [%])
      - otherwise: 0.020 [%]
        source:
          basis: corrected
          note: >-
            The paper prints 0.20 %. Its own footnote lets an order relax the limit to 0.025 %, so
            the limit is 0.020 %.
    note: An order may raise the limit to 0.025 %, and no further.
    source: *table1
  CrMoNi:
    title: Chromium, molybdenum and nickel together
    clause: "3.1"
    unit: "%"
    formula: Cr + Mo + Ni
    source: *table1
  reduction:
    title: Tensile strength of the rim less that of the web
    symbol: ΔR_m
    clause: 3.2.1
    unit: MPa
    formula: R_m - R_web
    source: *table2
  web_plausible:
    title: The web's strength is plausible beside the rim's
    clause: 3.2.1
    formula: R_web >= R_m / 2
    source:
      ref: sobas
      at: table 2
      basis: reconstructed
      note: >-
        The table sets no least strength for the web, so a slip such as 74 for 740 MPa would meet it.
        Half the rim's strength is our bound. A weaker web does not fail, but cannot pass.
  H_min:
    title: Least hardness of the rim
    clause: 3.2.2
    unit: HB
    formula: hardness(grade, category)
    source: *table5
  K_mean:
    title: Least mean toughness
    clause: 3.2.5
    unit: MPa√m
    cases:
      - when: grade in ["ER6", "ER7"] and not given(K_order_mean)
        formula: toughness(grade).average
      - when: grade in ["ER6", "ER7"] and given(K_order_mean)
        formula: max(toughness(grade).average, K_order_mean)
      - when: grade in ["ER8", "ER9"]
        formula: K_order_mean
        source: &ordered
          basis: unconfirmed
          note: No source at hand gives a limit for ER8 or ER9, so it is taken from the order.
    source: *astm
  K_min:
    title: Least single toughness
    clause: 3.2.5
    unit: MPa√m
    cases:
      - when: grade in ["ER6", "ER7"] and not given(K_order_min)
        formula: toughness(grade).single
      - when: grade in ["ER6", "ER7"] and given(K_order_min)
        formula: max(toughness(grade).single, K_order_min)
      - {when: 'grade in ["ER8", "ER9"]', formula: K_order_min, source: *ordered}
    source: *astm

  # Grouping by depth sorts the profile. Each depth has one row, so no reading is lost.
  depth:
    title: Depth of each reading, from the tread down
    symbol: z
    clause: 3.5.2
    unit: mm
    formula: first(profile.depth by profile.depth)
    source: *section2
  stress:
    title: Residual stress at each depth
    symbol: sigma
    clause: 3.5.2
    unit: MPa
    formula: first(profile.stress by profile.depth)
    source: *section2
  z_top:
    title: Depth of the shallowest reading
    clause: 3.5.2
    unit: mm
    formula: min(depth)
    source: *section2
  z_end:
    title: Depth of the deepest reading
    clause: 3.5.2
    unit: mm
    formula: max(depth)
    source: *section2
  gap:
    title: Widest gap between readings, down to 50 mm
    symbol: Δz
    clause: 3.5.2
    unit: mm
    formula: max(change(depth) where depth - change(depth) < 50 [mm])
    source: *section2
  complete:
    title: The profile is long and dense enough to pass
    clause: 3.5.2
    formula: z_top <= 5 [mm] and z_end >= 50 [mm] and gap <= 10 [mm]
    source:
      ref: sobas
      at: section 2
      basis: reconstructed
      note: >-
        The paper does not say where to measure. The 50 mm is the end of its band. The first reading
        within 5 mm and the gaps of at most 10 mm are ours. A lesser profile can fail but cannot pass.
  sigma_top:
    title: Residual stress near the tread
    clause: 3.5.2
    unit: MPa
    formula: at_min(stress, depth)
    valid: z_top <= 5 [mm]
    outside: the profile has no reading within 5 mm of the tread
    source:
      ref: sobas
      at: section 2
      basis: reconstructed
      note: >-
        The paper gives no depth for “near the tread”. We take the shallowest reading as it stands,
        if it is at most 5 mm deep.
  z_tension:
    title: Depth of the first reading that is not compressive
    symbol: z_t
    clause: 3.5.2
    unit: mm
    formula: min(depth where stress >= 0)
    valid: any(stress >= 0)
    outside: the stress does not reach zero within the profile
    source: *section2
  z_compression:
    title: Depth of the compressive reading before it
    symbol: z_c
    clause: 3.5.2
    unit: mm
    formula: max(depth where depth < z_tension)
    valid: z_top < z_tension
    outside: the shallowest reading is not compressive
    source: *section2
  sigma_t:
    title: Stress at the first reading that is not compressive
    clause: 3.5.2
    unit: MPa
    formula: first(stress where depth == z_tension)
    source: *section2
  sigma_c:
    title: Stress at the compressive reading before it
    clause: 3.5.2
    unit: MPa
    formula: first(stress where depth == z_compression)
    source: *section2
  z_0:
    title: Depth at which the stress first reaches zero
    clause: 3.5.2
    unit: mm
    formula: z_compression + (z_tension - z_compression) * sigma_c / (sigma_c - sigma_t)
    valid: z_tension - z_compression <= 10 [mm]
    outside: the readings on either side of zero are more than 10 mm apart
    source:
      ref: sobas
      at: section 2
      basis: reconstructed
      note: The paper does not say how to find this depth. We join the two readings around it by a straight line.
  returns:
    title: The stress turns compressive again deeper down
    clause: 3.5.2
    formula: any(stress < 0 and running_max(stress) >= 0)
    source: *section2
  n_sign:
    title: Readings not compressive short of 35 mm, or compressive from 50 mm on
    clause: 3.5.2
    unit: 1
    formula: count(depth where (depth < 35 [mm] and stress >= 0) or (depth >= 50 [mm] and stress < 0))
    informative: yes
    source: *section2
  lower:
    title: Line of greatest compression
    symbol: sigma_low
    clause: 3.5.2
    parameters: {x: mm}
    unit: MPa
    formula: -150 [MPa] * (1 - x / 50 [mm])
    source: &lines {ref: sobas, at: text to figure 4, basis: quoted}
  upper:
    title: Line of least compression
    symbol: sigma_up
    clause: 3.5.2
    parameters: {x: mm}
    unit: MPa
    formula: -80 [MPa] * (1 - x / 35 [mm])
    source: *lines
  n_out:
    title: Readings outside the band
    clause: 3.5.2
    unit: 1
    formula: >-
      count(depth where (depth <= 35 [mm] and stress > upper(depth))
      or (depth <= 50 [mm] and stress < lower(depth)))
    informative: yes
    source: *lines

requirements:
  chemistry_C:
    title: Carbon content
    clause: "3.1"
    require: C <= composition(grade).C
    source: *table1
  chemistry_Si:
    title: Silicon content
    clause: "3.1"
    require: Si <= composition(grade).Si
    source: *table1
  chemistry_Mn:
    title: Manganese content
    clause: "3.1"
    require: Mn <= composition(grade).Mn
    source: *table1
  chemistry_P:
    title: Phosphorus content
    clause: "3.1"
    require: P <= P_max
    source: *table1
  chemistry_S:
    title: Sulphur content
    clause: "3.1"
    require: S <= composition(grade).S
    source: *table1
  chemistry_Cr:
    title: Chromium content
    clause: "3.1"
    require: Cr <= composition(grade).Cr
    source: *table1
  chemistry_Cu:
    title: Copper content
    clause: "3.1"
    require: Cu <= composition(grade).Cu
    source: *table1
  chemistry_Mo:
    title: Molybdenum content
    clause: "3.1"
    require: Mo <= composition(grade).Mo
    source: *table1
  chemistry_Ni:
    title: Nickel content
    clause: "3.1"
    require: Ni <= composition(grade).Ni
    source: *table1
  chemistry_V:
    title: Vanadium content
    clause: "3.1"
    require: V <= composition(grade).V
    source: *table1
  chemistry_CrMoNi:
    title: Combined chromium, molybdenum and nickel content
    clause: "3.1"
    require: CrMoNi <= composition(grade).CrMoNi
    source: *table1

  rim_yield:
    title: Yield strength of the rim
    clause: 3.2.1
    require: R_eH >= tensile(grade).yield_min
    evidence:
      - {require: not given(R_m) or R_eH <= R_m, otherwise: the stated yield strength is above the stated tensile strength}
    considered: The tensile strength is only a test of plausibility here, and has a requirement of its own.
    source: *table2
  rim_strength:
    title: Tensile strength of the rim
    clause: 3.2.1
    require: tensile(grade).strength_min <= R_m <= tensile(grade).strength_max
    source: *table2
  rim_elongation:
    title: Elongation of the rim
    clause: 3.2.1
    require: A_rim >= tensile(grade).rim_elongation
    source: *table2
  web_strength:
    title: Tensile strength of the web far enough below the rim's
    clause: 3.2.1
    require: reduction >= tensile(grade).reduction
    evidence:
      - {require: web_plausible, otherwise: "the web's strength is under half the rim's, so check the figure"}
    source: *table2
  web_elongation:
    title: Elongation of the web
    clause: 3.2.1
    require: A_web >= tensile(grade).web_elongation
    source: *table2

  grade_permitted:
    title: Grade permitted in the wheel's category and on its vehicle
    clause: 1, 3.2.2
    require: grade in ["ER7", "ER8"] or (category == 2 and admitted_on_vehicle)
    note: The standard's scope admits only ER6, ER7 and ER8 on interoperable freight wagons.
    source:
      ref: sobas
      at: table 5
      basis: reconstructed
      note: The table has no hardness for ER6 or ER9 in category 1. We read that as excluding them.
  rim_hardness:
    title: Hardness of the rim, every reading
    clause: 3.2.2
    require: all(H_rim >= H_min) and H_wear >= H_min
    note: The limit holds for the whole wear zone, so the reading at the wear limit counts too.
    source: *table5
  transition_hardness:
    title: Point A at least 10 HB softer than the wear limit
    clause: 3.2.2
    require: H_A <= H_wear - 10 [HB]
    source: {ref: sobas, at: section 2, basis: quoted}

  impact_KU_mean:
    title: Mean impact energy, U-notch at +20 °C
    clause: 3.2.3
    require: mean(KU) >= impact(grade).KU_mean
    source: *table3
  impact_KU_min:
    title: Each impact energy, U-notch at +20 °C
    clause: 3.2.3
    require: all(KU >= impact(grade).KU_min)
    source: *table3
  impact_KV_mean:
    title: Mean impact energy, V-notch at −20 °C
    clause: 3.2.3
    require: mean(KV) >= impact(grade).KV_mean
    source: *table3
  impact_KV_min:
    title: Each impact energy, V-notch at −20 °C
    clause: 3.2.3
    require: all(KV >= impact(grade).KV_min)
    source: *table3

  fatigue:
    title: Fatigue test of the web
    clause: 3.2.4, Annex B
    require: tested_range >= fatigue_range(finish)
    source: *table7

  toughness_mean:
    title: Mean fracture toughness of the rim
    clause: 3.2.5
    when: tread_braked
    require: mean(K_Q) >= K_mean
    source: *astm
  toughness_min:
    title: Each fracture toughness of the rim
    clause: 3.2.5
    when: tread_braked
    require: all(K_Q >= K_min)
    source: *astm

  residual_stress_surface:
    title: Compression of 80 to 150 MPa near the tread
    clause: 3.5.2
    require: -150 [MPa] <= sigma_top <= -80 [MPa]
    evidence:
      - &whole_profile
        require: complete
        otherwise: to pass, the profile must run from 5 mm or less to 50 mm or more in steps of at most 10 mm
    source: *section2
  residual_stress_depth:
    title: Residual stress reaches zero between 35 and 50 mm deep
    clause: 3.5.2
    require: >-
      35 [mm] <= z_0 <= 50 [mm]
      and all(stress < 0 where depth < 35 [mm])
      and all(stress >= 0 where depth >= 50 [mm])
    evidence:
      - *whole_profile
      - {require: not returns, otherwise: the stress reaches zero and then turns compressive again}
    note: A return to compression at 50 mm or deeper fails, because it is a further zero outside the range.
    source: *section2
  residual_stress_band:
    title: Residual stress within its band
    clause: 3.5.2
    require: >-
      all(stress <= upper(depth) where depth <= 35 [mm])
      and all(stress >= lower(depth) where depth <= 50 [mm])
    evidence: [*whole_profile]
    note: The band bounds compression, so each line ends where it reaches zero.
    source: *lines

  roughness_bore:
    title: Roughness of the bore
    clause: "3.6"
    require: bore_roughness(bore_state).least <= Ra_bore <= bore_roughness(bore_state).most
    note: >-
      For a finished bore the paper prints 12 µm. That is probably 12.5 µm cut short, but we keep
      the printed and stricter figure.
    source: *table6
  roughness_web:
    title: Roughness of the web and hub
    clause: "3.6"
    when: finish == "machined" or category == 1
    require: Ra_web <= roughness(category).web
    note: >-
      The table has limits only for a machined web. No source at hand exempts an unmachined web in
      category 1, so we apply the limit to it.
    source: *table6
  roughness_tread:
    title: Roughness of the tread
    clause: "3.6"
    require: Ra_tread <= roughness(category).tread
    source: *table6
  roughness_rim_face:
    title: Roughness of the rim's faces
    clause: "3.6"
    require: Ra_face <= roughness(category).rim_face
    source: *table6

cautions:
  order_too_loose:
    when: P_order > 0.025 [%]
    say: The order allows more phosphorus than an order may. The limit used is 0.025 %.
  freight_grade:
    when: grade == "ER9" and not interoperable
    say: The dossier says that the vehicle is no interoperable freight wagon. This ER9 wheel may not be used on one.
  light_duty_grade:
    when: grade == "ER6" and vehicle == "wagon"
    say: A note in the scope of EN 13262 says that ER6 is not normally fit for freight wagons, except at low axle loads.
  milder_category:
    when: chosen_category > usual_category
    say: Category 2 is stated, and category 1 is usual above 200 km/h. The wheel was held to the limits of both.
  toughness_under_locpas:
    when: not tread_braked and not (given(vehicle) and vehicle == "wagon")
    say: >-
      The toughness rules of EN 13262 are for tread-braked wheels. TSI LOC&PAS has toughness verified
      on every wheel of a locomotive or passenger vehicle, and only the check locpas-wheel assesses that.
  order_toughness_unused:
    when: tread_braked and (K_order_mean < K_mean or K_order_min < K_min)
    say: The order asks for less toughness than the standard does for this grade. The standard's limit is used.
  sign_convention:
    when: first(stress) > 0
    say: The shallowest residual stress is tensile. Check that compression is given as negative.
    considered: It only suggests a cause. Such a profile fails, or starts too deep to pass.
  high_tension:
    when: any(stress > upper(depth) where 35 [mm] < depth <= 50 [mm])
    say: >-
      Between 35 and 50 mm the tension rises above the continuation of the line of least compression.
      The source sets no limit on tension, so this was not assessed.
    considered: The paper's two lines bound the compressive stress only, and each ends at zero.

plots:
  residual_stress:
    title: Residual stress in its band
    about: [residual_stress_band, residual_stress_surface, residual_stress_depth]
    x: {title: Depth below the tread, unit: mm}
    y: {title: Circumferential stress, unit: MPa}
    lines:
      - {title: Measured stress, x: depth, y: stress}
      - {title: Readings, style: points, x: depth, y: stress}
      - {title: Band, style: limit, from: "0 [mm]", to: "35 [mm]", y: upper(x)}
      - {title: Band, style: limit, from: "0 [mm]", to: "50 [mm]", y: lower(x)}
    zones:
      - {title: Zero must lie here, from: "35 [mm]", to: "50 [mm]"}
    marks:
      - {requirement: residual_stress_surface, x: z_top, y: sigma_top}
      - {requirement: residual_stress_depth, x: z_0, y: "0 [MPa]"}

misprints:
  - at: table 1
    printed: Phosphorus at most 0.20 %, for every grade.
    right: At most 0.020 %.
    why: >-
      Footnote b offers 0.025 % as something an order may allow, which is a concession only if the
      ordinary limit is lower. 0.20 % is 8 times 0.025 %, and 13 times the 0.015 % for sulphur.
      As printed, steel with ten times the permitted phosphorus would pass.
  - at: table 1, headings
    printed: The columns for carbon and silicon are headed C [0,48] and Si [0,40].
    right: C [%] and Si [%].
    why: >-
      0.48 and 0.40 are the first row's values, standing where the other elements have their unit.
      The limit for carbon is not 0.48 % throughout. It rises to 0.60 % for ER9.
  - at: table 1, headings
    printed: Sulphur carries footnote b, which allows 0.025 %.
    right: Sulphur belongs with footnote c. Its limit stays 0.015 %.
    why: Footnote b names only phosphorus. Footnote c is about sulphur, and no column refers to it.
  - at: table 2, headings
    printed: Footnote a, on the 0.2 % proof stress, is attached to the tensile strength Rm.
    right: It belongs to the yield strength ReH.
    why: >-
      A proof stress stands in for a yield point, not for a tensile strength. For ER7 it is held to
      520 MPa, not to the range of 820 to 940 MPa.
  - at: table 6
    printed: Ra of a finished bore at most 12 µm.
    right: Probably 12.5 µm. The rule keeps 12 µm.
    why: >-
      The table's other limits (0.8, 3.2, 6.3 and 12.5 µm) all lie on the usual doubling series of Ra,
      and 12 does not. No source confirms 12.5, and the printed figure is the stricter by 0.5 µm.
  - at: table 6
    printed: The delivery state for a bore with Ra from 0.8 to 3.2 µm is “Otwór” (bore).
    right: Ready for assembly, in our reading.
    why: >-
      The cell repeats the name of the zone and gives no state. The row above is the finished bore,
      with up to 12 µm, so this is a second and finer state.
  - at: section 2, wheel categories
    printed: The Polish text has category 2 below 200 km/h, and the English text up to 200 km/h.
    right: Category 2 includes 200 km/h.
    why: Both texts start category 1 above 200 km/h, so the Polish one leaves exactly 200 km/h in neither.

examples:
  - name: Category by speed, and the grades permitted in it
    data: {vehicle.type: traction}
    vary:
      data: [steel.grade, vehicle.max_speed]
      expect: [category, grade_permitted]
      rows:
        - [ER6, 200 km/h, 2, pass]
        - [ER6, 200.1 km/h, 1, fail]
        - [ER7, 200 km/h, 2, pass]
        - [ER7, 200.1 km/h, 1, pass]
        - [ER8, 200 km/h, 2, pass]
        - [ER8, 200.1 km/h, 1, pass]
        - [ER9, 200 km/h, 2, pass]
        - [ER9, 200.1 km/h, 1, fail]
        - [ER9, ~, undetermined, undetermined]
  - name: ER9 is not for interoperable freight wagons, and does not pass while that is open
    data: {vehicle.max_speed: 120 km/h}
    vary:
      data: [steel.grade, vehicle.type, vehicle.interoperable]
      expect: [grade_permitted]
      rows:
        - [ER9, wagon, yes, fail]
        - [ER9, wagon, no, pass]
        - [ER9, wagon, ~, undetermined]
        - [ER9, ~, yes, undetermined]
        - [ER9, ~, ~, undetermined]
        - [ER9, traction, ~, pass]
        - [ER8, wagon, yes, pass]
        - [ER7, ~, ~, pass]
        - [ER6, wagon, yes, pass]
        - [ER6, ~, ~, pass]
  - name: A chosen category can tighten the limits, and cannot loosen them
    note: ER7 needs 245 HB in category 1, and 235 HB in category 2.
    data: {steel.grade: ER7, hardness.rim: [260 HB, 255 HB, 250 HB]}
    vary:
      data: [wheel.category, vehicle.max_speed, hardness.wear_limit]
      expect: [rim_hardness]
      rows:
        - [1, 120 km/h, 245 HB, pass]
        - [1, 120 km/h, 244 HB, fail]
        - [1, ~, 245 HB, pass]
        - [2, 200 km/h, 244 HB, pass]
        - [2, 200.1 km/h, 244 HB, fail]
        - [2, 200.1 km/h, 245 HB, pass]
        - [2, ~, 244 HB, undetermined]
  - name: The kind of wheel
    vary:
      data: [wheel.type]
      expect: [is_monobloc]
      rows: [[monobloc, yes], [tyred, no], [centre, no]]
  - name: Table 1, carbon to sulphur, on and beside each limit
    vary:
      data: [steel.grade, chemistry.C, chemistry.Si, chemistry.Mn, chemistry.P, chemistry.S]
      expect: [chemistry_C, chemistry_Si, chemistry_Mn, chemistry_P, chemistry_S]
      rows:
        - [ER6, 0.479 %, 0.399 %, 0.749 %, 0.019 %, 0.014 %, pass, pass, pass, pass, pass]
        - [ER6, 0.480 %, 0.400 %, 0.750 %, 0.020 %, 0.015 %, pass, pass, pass, pass, pass]
        - [ER6, 0.481 %, 0.401 %, 0.751 %, 0.021 %, 0.016 %, fail, fail, fail, fail, fail]
        - [ER7, 0.520 %, 0.400 %, 0.800 %, 0.020 %, 0.015 %, pass, pass, pass, pass, pass]
        - [ER7, 0.521 %, 0.401 %, 0.801 %, 0.021 %, 0.016 %, fail, fail, fail, fail, fail]
        - [ER8, 0.560 %, 0.400 %, 0.800 %, 0.020 %, 0.015 %, pass, pass, pass, pass, pass]
        - [ER8, 0.561 %, 0.401 %, 0.801 %, 0.021 %, 0.016 %, fail, fail, fail, fail, fail]
        - [ER9, 0.600 %, 0.400 %, 0.800 %, 0.020 %, 0.015 %, pass, pass, pass, pass, pass]
        - [ER9, 0.601 %, 0.401 %, 0.801 %, 0.021 %, 0.016 %, fail, fail, fail, fail, fail]
  - name: Table 1, chromium to vanadium, on and beside each limit
    vary:
      data: [steel.grade, chemistry.Cr, chemistry.Cu, chemistry.Mo, chemistry.Ni, chemistry.V]
      expect: [chemistry_Cr, chemistry_Cu, chemistry_Mo, chemistry_Ni, chemistry_V]
      rows:
        - [ER6, 0.299 %, 0.299 %, 0.079 %, 0.299 %, 0.059 %, pass, pass, pass, pass, pass]
        - [ER6, 0.300 %, 0.300 %, 0.080 %, 0.300 %, 0.060 %, pass, pass, pass, pass, pass]
        - [ER6, 0.301 %, 0.301 %, 0.081 %, 0.301 %, 0.061 %, fail, fail, fail, fail, fail]
        - [ER7, 0.300 %, 0.300 %, 0.080 %, 0.300 %, 0.060 %, pass, pass, pass, pass, pass]
        - [ER7, 0.301 %, 0.301 %, 0.081 %, 0.301 %, 0.061 %, fail, fail, fail, fail, fail]
        - [ER8, 0.300 %, 0.300 %, 0.080 %, 0.300 %, 0.060 %, pass, pass, pass, pass, pass]
        - [ER8, 0.301 %, 0.301 %, 0.081 %, 0.301 %, 0.061 %, fail, fail, fail, fail, fail]
        - [ER9, 0.300 %, 0.300 %, 0.080 %, 0.300 %, 0.060 %, pass, pass, pass, pass, pass]
        - [ER9, 0.301 %, 0.301 %, 0.081 %, 0.301 %, 0.061 %, fail, fail, fail, fail, fail]
  - name: Chromium, molybdenum and nickel can fail together while each passes
    data: {chemistry: {Cr: 0.28 %, Mo: 0.07 %}}
    vary:
      data: [steel.grade, chemistry.Ni]
      expect: [chemistry_Ni, chemistry_CrMoNi]
      rows:
        - [ER6, 0.149 %, pass, pass]
        - [ER6, 0.150 %, pass, pass]
        - [ER6, 0.151 %, pass, fail]
        - [ER7, 0.150 %, pass, pass]
        - [ER7, 0.151 %, pass, fail]
        - [ER8, 0.150 %, pass, pass]
        - [ER8, 0.151 %, pass, fail]
        - [ER9, 0.150 %, pass, pass]
        - [ER9, 0.151 %, pass, fail]
        - [ER7, ~, undetermined, undetermined]
  - name: An order can raise phosphorus to 0.025 %, and no further
    vary:
      data: [order.phosphorus_max, chemistry.P]
      expect: [P_max, chemistry_P]
      rows:
        - [~, 0.20 %, 0.020 %, fail]
        - [0.025 %, 0.025 %, 0.025 %, pass]
        - [0.025 %, 0.0251 %, 0.025 %, fail]
        - [0.022 %, 0.023 %, 0.022 %, fail]
        - [0.030 %, 0.025 %, 0.025 %, pass]
        - [0.030 %, 0.026 %, 0.025 %, fail]
        - [0.015 %, 0.018 %, 0.015 %, fail]
  - name: Table 2, on and beside each lower limit
    vary:
      data:
        [steel.grade, tensile.rim.yield, tensile.rim.strength, tensile.rim.elongation,
         tensile.web.strength, tensile.web.elongation]
      expect: [rim_yield, rim_strength, rim_elongation, web_strength, web_elongation]
      rows:
        - [ER6, 501 MPa, 781 MPa, 15.1 %, 680 MPa, 16.1 %, pass, pass, pass, pass, pass]
        - [ER6, 500 MPa, 780 MPa, 15.0 %, 680 MPa, 16.0 %, pass, pass, pass, pass, pass]
        - [ER6, 499 MPa, 779 MPa, 14.9 %, 680 MPa, 15.9 %, fail, fail, fail, fail, fail]
        - [ER7, 520 MPa, 820 MPa, 14.0 %, 710 MPa, 16.0 %, pass, pass, pass, pass, pass]
        - [ER7, 519 MPa, 819 MPa, 13.9 %, 710 MPa, 15.9 %, fail, fail, fail, fail, fail]
        - [ER8, 540 MPa, 860 MPa, 13.0 %, 740 MPa, 16.0 %, pass, pass, pass, pass, pass]
        - [ER8, 539 MPa, 859 MPa, 12.9 %, 740 MPa, 15.9 %, fail, fail, fail, fail, fail]
        - [ER9, 580 MPa, 900 MPa, 12.0 %, 770 MPa, 14.0 %, pass, pass, pass, pass, pass]
        - [ER9, 579 MPa, 899 MPa, 11.9 %, 770 MPa, 13.9 %, fail, fail, fail, fail, fail]
  - name: Table 2, the upper limit of the rim's strength
    vary:
      data: [steel.grade, tensile.rim.strength]
      expect: [rim_strength]
      rows:
        - [ER6, 900 MPa, pass]
        - [ER6, 901 MPa, fail]
        - [ER7, 940 MPa, pass]
        - [ER7, 941 MPa, fail]
        - [ER8, 980 MPa, pass]
        - [ER8, 981 MPa, fail]
        - [ER9, 1050 MPa, pass]
        - [ER9, 1051 MPa, fail]
  - name: A yield strength above the tensile strength does not pass, nor does a web stronger than the rim
    data: {steel.grade: ER7, tensile: {rim: {yield: 880 MPa, strength: 560 MPa}, web: {strength: 720 MPa}}}
    expect: {rim_yield: undetermined, rim_strength: fail, web_strength: fail}
  - name: A yield strength can fail whatever the tensile strength
    data: {steel.grade: ER7}
    vary:
      data: [tensile.rim.yield, tensile.rim.strength]
      expect: [rim_yield]
      rows: [[520 MPa, ~, pass], [519 MPa, ~, fail], [519 MPa, 400 MPa, fail]]
  - name: A web under half as strong as the rim does not pass
    data: {steel.grade: ER7, tensile.rim.strength: 880 MPa}
    vary:
      data: [tensile.web.strength]
      expect: [web_strength]
      rows: [[440 MPa, pass], [439 MPa, undetermined], [74 MPa, undetermined]]
  - name: Table 5, where the lowest reading decides
    data: {hardness.wear_limit: 260 HB}
    vary:
      data: [steel.grade, vehicle.max_speed, hardness.rim]
      expect: [rim_hardness]
      rows:
        - [ER6, 120 km/h, [270 HB, 226 HB, 265 HB], pass]
        - [ER6, 120 km/h, [270 HB, 225 HB, 265 HB], pass]
        - [ER6, 120 km/h, [270 HB, 224 HB, 265 HB], fail]
        - [ER7, 250 km/h, [270 HB, 245 HB, 265 HB], pass]
        - [ER7, 250 km/h, [270 HB, 244 HB, 265 HB], fail]
        - [ER7, 120 km/h, [270 HB, 235 HB, 265 HB], pass]
        - [ER7, 120 km/h, [270 HB, 234 HB, 265 HB], fail]
        - [ER8, 250 km/h, [270 HB, 245 HB, 265 HB], pass]
        - [ER8, 250 km/h, [270 HB, 244 HB, 265 HB], fail]
        - [ER8, 120 km/h, [270 HB, 245 HB, 265 HB], pass]
        - [ER8, 120 km/h, [270 HB, 244 HB, 265 HB], fail]
        - [ER9, 120 km/h, [270 HB, 255 HB, 265 HB], pass]
        - [ER9, 120 km/h, [270 HB, 254 HB, 265 HB], fail]
        - [ER6, 250 km/h, [270 HB, 270 HB, 270 HB], undetermined]
        - [ER9, 250 km/h, [270 HB, 270 HB, 270 HB], undetermined]
        - [ER7, 120 km/h, [270 HB, 265 HB], undetermined]
        - [ER7, 120 km/h, [270 HB, 234 HB], fail]
  - name: Hardness at the wear limit and at point A
    data: {steel.grade: ER7, vehicle.max_speed: 120 km/h, hardness.rim: [260 HB, 255 HB, 250 HB]}
    vary:
      data: [hardness.wear_limit, hardness.transition]
      expect: [rim_hardness, transition_hardness]
      rows:
        - [245 HB, 234 HB, pass, pass]
        - [235 HB, 225 HB, pass, pass]
        - [245 HB, 236 HB, pass, fail]
        - [245 HB, 260 HB, pass, fail]
        - [234 HB, 220 HB, fail, pass]
        - [~, 220 HB, undetermined, undetermined]
  - name: Table 3, with the mean and the lowest value on and beside their limits
    vary:
      data: [steel.grade, impact.KU, impact.KV]
      expect: [impact_KU_mean, impact_KU_min, impact_KV_mean, impact_KV_min]
      rows:
        - [ER6, [17 J, 12.1 J, 22 J], [12 J, 8.1 J, 16 J], pass, pass, pass, pass]
        - [ER6, [17 J, 12 J, 22 J], [12 J, 8 J, 16 J], pass, pass, pass, pass]
        - [ER6, [17 J, 11.9 J, 22 J], [12 J, 7.9 J, 16 J], fail, fail, fail, fail]
        - [ER7, [17 J, 12 J, 22 J], [10 J, 7 J, 13 J], pass, pass, pass, pass]
        - [ER7, [17 J, 11.9 J, 22 J], [10 J, 6.9 J, 13 J], fail, fail, fail, fail]
        - [ER8, [17 J, 12 J, 22 J], [10 J, 5 J, 15 J], pass, pass, pass, pass]
        - [ER8, [17 J, 11.9 J, 22 J], [10 J, 4.9 J, 15 J], fail, fail, fail, fail]
        - [ER9, [13 J, 9 J, 17 J], [8 J, 5 J, 11 J], pass, pass, pass, pass]
        - [ER9, [13 J, 8.9 J, 17 J], [8 J, 4.9 J, 11 J], fail, fail, fail, fail]
        - [ER7, [30 J, 11 J, 30 J], [9 J, 9 J, 9 J], pass, fail, fail, pass]
        - [ER7, [30 J, 30 J], [20 J, 6 J], undetermined, undetermined, undetermined, fail]
  - name: Table 7, the fatigue test
    vary:
      data: [wheel.web_finish, fatigue.stress_range]
      expect: [fatigue]
      rows:
        - [machined, 451 MPa, pass]
        - [machined, 450 MPa, pass]
        - [machined, 449 MPa, fail]
        - [unmachined, 316 MPa, pass]
        - [unmachined, 315 MPa, pass]
        - [unmachined, 314 MPa, fail]
        - [machined, ~, undetermined]
        - [~, 450 MPa, undetermined]
  - name: Toughness of tread-braked ER6 and ER7
    data: {wheel.tread_braked: yes}
    vary:
      data: [steel.grade, toughness.KQ]
      expect: [toughness_mean, toughness_min]
      rows:
        - [ER6, [100 MPa√m, 100 MPa√m, 80.1 MPa√m, 100 MPa√m, 100 MPa√m, 120 MPa√m], pass, pass]
        - [ER6, [100 MPa√m, 100 MPa√m, 80 MPa√m, 100 MPa√m, 100 MPa√m, 120 MPa√m], pass, pass]
        - [ER6, [100 MPa√m, 100 MPa√m, 79.9 MPa√m, 100 MPa√m, 100 MPa√m, 120 MPa√m], fail, fail]
        - [ER7, [80 MPa√m, 80 MPa√m, 70.1 MPa√m, 80 MPa√m, 80 MPa√m, 90 MPa√m], pass, pass]
        - [ER7, [80 MPa√m, 80 MPa√m, 70 MPa√m, 80 MPa√m, 80 MPa√m, 90 MPa√m], pass, pass]
        - [ER7, [80 MPa√m, 80 MPa√m, 69.9 MPa√m, 80 MPa√m, 80 MPa√m, 90 MPa√m], fail, fail]
        - [ER7, [95 MPa√m, 95 MPa√m, 69 MPa√m, 95 MPa√m, 95 MPa√m, 95 MPa√m], pass, fail]
        - [ER7, [75 MPa√m, 75 MPa√m, 75 MPa√m, 75 MPa√m, 75 MPa√m, 75 MPa√m], fail, pass]
        - [ER7, [95 MPa√m, 95 MPa√m, 95 MPa√m, 95 MPa√m, 95 MPa√m], undetermined, undetermined]
  - name: An order sets the toughness of ER8 and ER9, and can only raise that of ER6 and ER7
    note: The order's limits are made up.
    data: {toughness.KQ: [75 MPa√m, 75 MPa√m, 65 MPa√m, 75 MPa√m, 75 MPa√m, 85 MPa√m]}
    vary:
      data: [steel.grade, wheel.tread_braked, order.toughness_mean, order.toughness_min]
      expect: [toughness_mean, toughness_min]
      rows:
        - [ER8, yes, ~, ~, undetermined, undetermined]
        - [ER8, yes, 75 MPa√m, 65 MPa√m, pass, pass]
        - [ER9, yes, 75.1 MPa√m, 65.1 MPa√m, fail, fail]
        - [ER7, yes, 60 MPa√m, 50 MPa√m, fail, fail]
        - [ER7, no, ~, ~, not_applicable, not_applicable]
        - [ER7, ~, ~, ~, undetermined, undetermined]
  - name: We have no toughness limit for ER8
    expect: {'toughness("ER8").average': undetermined}
  - name: An order that asks more toughness of ER7 is held to
    data:
      steel.grade: ER7
      wheel.tread_braked: yes
      toughness.KQ: [85 MPa√m, 85 MPa√m, 75 MPa√m, 85 MPa√m, 85 MPa√m, 95 MPa√m]
    vary:
      data: [order.toughness_mean, order.toughness_min]
      expect: [toughness_mean, toughness_min]
      rows: [[85 MPa√m, 75 MPa√m, pass, pass], [85.1 MPa√m, 75.1 MPa√m, fail, fail]]

  # The profiles below are made up. At 0, 7, 14, 21, 28 and 35 mm the line of least compression is at
  # −80, −64, −48, −32, −16 and 0 MPa. The line of greatest compression rises from −150 MPa by 3 MPa/mm.
  - name: A sound profile
    note: Zero lies at 40 + 10 · 5 / (5 + 20) = 42 mm.
    data:
      residual_stress.profile:
        units: &units {depth: mm, stress: MPa}
        values: {depth: [0, 10, 20, 30, 40, 50], stress: [-115, -88, -60, -33, -5, 20]}
    expect:
      n_sign: 0
      n_out: 0
      sigma_top: -115 MPa
      z_0: 42 mm
      lower(0 [mm]): -150 MPa
      lower(50 [mm]): 0 MPa
      upper(0 [mm]): -80 MPa
      upper(35 [mm]): 0 MPa
      residual_stress_surface: pass
      residual_stress_depth: pass
      residual_stress_band: pass
  - name: On and beside the line of least compression
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [0, 7, 14, 21, 28, 35, 42, 50], stress: [-80, -64, -48, -32, -16, 0, 16, 34]}},
           pass, pass, pass]
        - [{units: *units, values: {depth: [0, 7, 14, 21, 28, 35, 42, 50], stress: [-79.9, -64, -48, -32, -16, 0, 16, 34]}},
           fail, pass, fail]
        - [{units: *units, values: {depth: [0, 7, 14, 21, 28, 35, 42, 50], stress: [-80, -64, -47.9, -32, -16, 0, 16, 34]}},
           pass, pass, fail]
        - [{units: *units, values: {depth: [0, 7, 14, 21, 28, 35, 42, 50], stress: [-80, -64, -48, -32, -16, 0.1, 16, 34]}},
           pass, fail, fail]
        - [{units: *units, values: {depth: [0, 7, 14, 21, 28, 35, 42, 50], stress: [-80.1, -65, -49, -33, -17, -0.1, 16, 34]}},
           pass, pass, pass]
  - name: On and beside the line of greatest compression
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-150, -120, -90, -60, -30, 0]}},
           pass, pass, pass]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-150.1, -120, -90, -60, -30, 0]}},
           fail, pass, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-150, -120, -90.1, -60, -30, 0]}},
           pass, pass, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50, 60], stress: [-150, -120, -90, -60, -30, -0.1, 30]}},
           pass, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-149.9, -119, -89, -59, -29, 0.1]}},
           pass, pass, pass]
  - name: A zero between two readings, and tension beyond it
    note: The zeros lie at 35, 34.99, 50 and 50.03 mm. The band is assessed only at the readings.
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-115, -88, -60, -20, 20, 40]}},
           pass, pass, pass]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-115, -88, -60, -20, 20.1, 40]}},
           pass, fail, pass]
        - [{units: *units, values: {depth: [5, 15, 25, 35, 45, 55], stress: [-120, -95, -70, -40, -10, 10]}},
           pass, pass, pass]
        - [{units: *units, values: {depth: [5, 15, 25, 35, 45, 55], stress: [-120, -95, -70, -40, -10, 9.9]}},
           pass, fail, pass]
  - name: A profile that starts too deep or ends too soon can fail but cannot pass
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [5.1, 10, 20, 30, 40, 50], stress: [-100, -88, -60, -33, -5, 20]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 49.9], stress: [-115, -88, -60, -33, -5, 20]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0, 10, 20], stress: [-115, -88, -60]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0], stress: [-115]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0], stress: [-79]}},
           fail, undetermined, fail]
        - [{units: *units, values: {depth: [0, 10, 20], stress: [-115, -40, 5]}},
           undetermined, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40], stress: [-115, -88, -60, -15, 30]}},
           undetermined, fail, undetermined]
        - [{units: *units, values: {depth: [55, 60], stress: [20, 30]}},
           undetermined, undetermined, undetermined]
  - name: A sparse profile can fail but cannot pass
    note: Gaps that start at 50 mm or deeper do not count.
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [0, 50], stress: [-115, 20]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0, 10, 20.1, 30, 40, 50], stress: [-115, -88, -60, -33, -5, 20]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 45, 80], stress: [-115, -88, -60, -33, -5, 8, 40]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0, 25, 60], stress: [-115, -100, -5]}},
           undetermined, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50, 90], stress: [-115, -88, -60, -33, -5, 20, 45]}},
           pass, pass, pass]
  - name: The order of the rows does not matter
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [50, 40, 30, 20, 10, 0], stress: [20, -5, -33, -60, -88, -115]}},
           pass, pass, pass]
        - [{units: *units, values: {depth: [30, 0, 50, 10, 40, 20], stress: [-33, -115, 20, -88, -5, -60]}},
           pass, pass, pass]
        - [{units: *units, values: {depth: [5, 0, 10, 20, 30, 40, 50], stress: [-100, -70, -88, -60, -33, -5, 20]}},
           fail, pass, fail]
        - [{units: *units, values: {depth: [50, 40, 0], stress: [20, -5, -115]}},
           undetermined, undetermined, undetermined]
        - [{units: *units, values: {depth: [0, 10, 30, 40, 50, 20], stress: [-115, -88, -33, -5, 20, 5]}},
           pass, fail, fail]
  - name: A profile with no zero, or with several, does not pass
    note: The last two have all their zeros between 35 and 50 mm, but no single depth of zero stress.
    vary:
      data: [residual_stress.profile]
      expect: [residual_stress_surface, residual_stress_depth, residual_stress_band]
      rows:
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-115, -100, -80, -55, -25, -10]}},
           pass, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [115, 88, 60, 33, 5, -20]}},
           fail, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [0, 0, 0, 0, 0, 0]}},
           fail, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50], stress: [-115, -88, 0, -33, -5, 20]}},
           pass, fail, fail]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 40, 50, 60], stress: [-115, -88, -60, -33, -5, 20, -10]}},
           pass, fail, pass]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 38, 42, 46, 50], stress: [-115, -88, -60, -33, 2, -3, 8, 20]}},
           pass, undetermined, pass]
        - [{units: *units, values: {depth: [0, 10, 20, 30, 38, 42, 46, 50], stress: [-115, -88, -60, -33, 0, -3, 8, 20]}},
           pass, undetermined, pass]
  - name: No profile
    expect: {residual_stress_surface: undetermined, residual_stress_depth: undetermined, residual_stress_band: undetermined}

  - name: Table 6, the bore
    vary:
      data: [wheel.bore_state, roughness.bore]
      expect: [roughness_bore]
      rows:
        - [finished, 0.4 µm, pass]
        - [finished, 12 µm, pass]
        - [finished, 12.1 µm, fail]
        - [ready_for_assembly, 0.79 µm, fail]
        - [ready_for_assembly, 0.8 µm, pass]
        - [ready_for_assembly, 1.6 µm, pass]
        - [ready_for_assembly, 3.2 µm, pass]
        - [ready_for_assembly, 3.21 µm, fail]
        - [~, 1.6 µm, undetermined]
  - name: Table 6, the other surfaces
    data: {wheel.web_finish: machined}
    vary:
      data: [vehicle.max_speed, roughness.web, roughness.tread, roughness.rim_face]
      expect: [roughness_web, roughness_tread, roughness_rim_face]
      rows:
        - [250 km/h, 3.1 µm, 6.2 µm, 6.2 µm, pass, pass, pass]
        - [250 km/h, 3.2 µm, 6.3 µm, 6.3 µm, pass, pass, pass]
        - [250 km/h, 3.3 µm, 6.4 µm, 6.4 µm, fail, fail, fail]
        - [120 km/h, 12.4 µm, 12.4 µm, 12.4 µm, pass, pass, pass]
        - [120 km/h, 12.5 µm, 12.5 µm, 12.5 µm, pass, pass, pass]
        - [120 km/h, 12.6 µm, 12.6 µm, 12.6 µm, fail, fail, fail]
  - name: An unmachined web has a roughness limit only in category 1
    data: {wheel.web_finish: unmachined, roughness.web: 25 µm}
    vary:
      data: [vehicle.max_speed]
      expect: [roughness_web]
      rows:
        - [120 km/h, not_applicable]
        - [250 km/h, fail]
