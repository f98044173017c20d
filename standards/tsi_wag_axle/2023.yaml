format: 1
id: tsi_wag_axle
standard: TSI WAG on axles
edition: "2023"
revision: 1
title: Freight wagons, stresses in an axle against the limits that the dossier states
applies_from: 2023-09-28  # appendix A

not_covered:
  - >-
    EN 13103-1, which the law names for the method and the permissible stresses. We do not hold it, so
    none of its formulas or limits is encoded. Stresses and limits are both taken as the dossier
    states them: compare them with the attached calculation and with the standard.
  - >-
    EN 13261, on the axle as a product. We do not hold it, so none of its limits is encoded. The law
    also has tensile strength, impact, surface integrity, material and cleanliness verified in production.
  - >-
    What the attached calculation says, the loads that it assumes, and whether the dossier lists all of
    its sections. Only a section in the body, in a wheel seat and in a journal is asked for.

sources:
  regulation: >-
    Commission Regulation (EU) No 321/2013, Annex, as of 28 September 2023,
    in the unofficial copy at github.com/legalize-dev/legalize-eu. Only the Official Journal is authentic

inputs:
  vehicle: {path: vehicle.type, one_of: [wagon, traction], title: Kind of vehicle}
  v_max: {path: vehicle.max_speed, unit: km/h, title: Greatest speed of the vehicle, at_least: 1 km/h, at_most: 1000 km/h}
  m: {path: vehicle.axle_load, unit: t, title: Greatest axle load, at_least: 0.5 t, at_most: 100 t}
  gauge: {path: wheelset.gauge, unit: mm, title: Nominal track gauge, at_least: 300 mm, at_most: 3000 mm}
  serial: {path: axle.serial, type: text, title: Serial number of the axle}
  heat: {path: axle.heat, type: text, title: Heat of the axle's steel}
  category:
    path: axle.category
    unit: 1
    whole: yes
    at_least: 1
    at_most: 2
    title: Category of the axle to EN 13261
    note: Needed only in a wheelset of category 1.
  R_m:
    path: axle.tensile_strength
    unit: MPa
    title: Tensile strength of the axle's steel
    at_least: 50 MPa
    at_most: 3000 MPa
    sets_limit: yes
    note: No stated limit passes above half of it.
  calculation: {path: axle.calculation, type: document, title: Calculation of the axle}
  sections:
    path: axle.sections
    title: Calculated sections
    series:
      name: {type: text}
      zone: {one_of: &zones [body, wheel_seat, journal, other_seat, bore]}
      stress: {unit: MPa, at_least: -5000 MPa, at_most: 5000 MPa}
    one_row_for_each: [name]
    note: The stress includes any concentration factor. Its sign plays no part, since the axle turns.
  sigma_body:
    path: axle.permissible_stress.body
    <<: &limit {unit: MPa, at_least: 1 MPa, at_most: 1500 MPa, sets_limit: yes}
    title: Permissible stress in the body
  sigma_seat: {path: axle.permissible_stress.wheel_seat, <<: *limit, title: Permissible stress in a wheel seat}
  sigma_journal: {path: axle.permissible_stress.journal, <<: *limit, title: Permissible stress in a journal}
  sigma_other:
    path: axle.permissible_stress.other_seat
    <<: *limit
    title: Permissible stress in another seat
    note: Such as that of a brake disc. Needed only if a section lies in one.
  sigma_bore:
    path: axle.permissible_stress.bore
    <<: *limit
    title: Permissible stress in the bore
    note: Needed only if a section lies in the bore of a hollow axle.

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
  permissible:
    title: Permissible stress that the dossier states for a zone
    symbol: sigma_perm
    clause: 6.1.2.4
    parameters: {zone: *zones}
    unit: MPa
    cases:
      - {when: zone == "body", formula: sigma_body}
      - {when: zone == "wheel_seat", formula: sigma_seat}
      - {when: zone == "journal", formula: sigma_journal}
      - {when: zone == "other_seat", formula: sigma_other}
      - {when: zone == "bore", formula: sigma_bore}
    source: &stated
      ref: regulation
      at: 6.1.2.4
      basis: reconstructed
      note: >-
        The law takes the permissible stresses from EN 13103-1, which we do not hold. The dossier
        states them, and the division into zones is ours.
  is_loaded:
    title: A section in the zone carries a stress
    clause: 6.1.2.4
    parameters: {zone: *zones}
    formula: any(sections.zone == zone and abs(sections.stress) >= 1 [MPa])
    source: &enough
      basis: reconstructed
      note: >-
        The law does not say which sections to work out. Every axle has a body, wheel seats and
        journals, so we ask for a section in each. The 1 MPa is ours, and tells a stress from none.
  covers_axle:
    title: The sections cover the body, a wheel seat and a journal
    clause: 6.1.2.4
    formula: is_loaded("body") and is_loaded("wheel_seat") and is_loaded("journal")
    source: *enough
  is_axle_steel:
    title: The tensile strength is plausible for an axle's steel
    clause: 6.1.2.4
    formula: R_m <= 1500 [MPa]
    source:
      basis: reconstructed
      note: The bound is ours, and is meant to lie well above any axle's steel. A higher strength does not fail, but cannot pass.
  limits_plausible:
    title: The stated limits are plausible for the steel
    clause: 6.1.2.4
    formula: max(permissible(sections.zone)) <= R_m / 2
    source:
      basis: reconstructed
      note: >-
        Half the tensile strength is our bound, from the rule of thumb for a steel's fatigue limit. A
        higher limit does not fail, but cannot pass. A lower one may still be more than EN 13103-1 permits.

requirements:
  stress:
    title: Stress in each section within the stated limit
    clause: 4.2.3.6.4, 6.1.2.4
    for_each: sections.name
    require: abs(sections.stress) <= permissible(sections.zone)
    evidence:
      - {require: calculation, otherwise: the calculation is not attached}
      - {require: covers_axle, otherwise: "to pass, there must be a section with a stress in the body, in a wheel seat and in a journal"}
      - {require: is_axle_steel, otherwise: the stated tensile strength is too high for an axle's steel}
      - {require: limits_plausible, otherwise: a stated limit is more than half the steel's tensile strength}
    source: *stated

# All stresses and limits below are made up. None is from EN 13103-1.
examples:
  - name: Each zone on and above its own limit
    data: &axle
      axle:
        tensile_strength: 600 MPa
        calculation: {file: calculation.pdf}
        permissible_stress: {body: 150 MPa, wheel_seat: 90 MPa, journal: 80 MPa, other_seat: 85 MPa, bore: 60 MPa}
    vary:
      data: [axle.sections]
      expect: [stress]
      rows:
        - - rows:
              - &A {name: A, zone: body, stress: 150 MPa}
              - &B {name: B, zone: wheel_seat, stress: 90 MPa}
              - &C {name: C, zone: journal, stress: 80 MPa}
              - {name: D, zone: other_seat, stress: 85 MPa}
              - {name: E, zone: bore, stress: 60 MPa}
          - pass
        - [{rows: [{name: A, zone: body, stress: 150.1 MPa}, *B, *C]}, fail]
        - [{rows: [*A, {name: B, zone: wheel_seat, stress: 90.1 MPa}, *C]}, fail]
        - [{rows: [*A, *B, {name: C, zone: journal, stress: 80.1 MPa}]}, fail]
        - [{rows: [*A, *B, *C, {name: D, zone: other_seat, stress: 85.1 MPa}]}, fail]
        - [{rows: [*A, *B, *C, {name: E, zone: bore, stress: 60.1 MPa}]}, fail]
  - name: A negative stress counts by its size
    data: *axle
    vary:
      data: [axle.sections]
      expect: [stress]
      rows:
        - [{rows: [{name: A, zone: body, stress: -150 MPa}, *B, *C]}, pass]
        - [{rows: [{name: A, zone: body, stress: -150.1 MPa}, *B, *C]}, fail]
  - name: Too few sections can fail but cannot pass
    data: *axle
    vary:
      data: [axle.sections]
      expect: [stress]
      rows:
        - [{rows: [*A]}, undetermined]
        - [{rows: [*A, *B]}, undetermined]
        - [{rows: [*A, *C]}, undetermined]
        - [{rows: [*B, *C]}, undetermined]
        - [{rows: [{name: A, zone: body, stress: 0.9 MPa}, *B, *C]}, undetermined]
        - [{rows: [{name: A, zone: body, stress: 1 MPa}, *B, *C]}, pass]
        - [{rows: [{name: A, zone: body, stress: 151 MPa}]}, fail]
        - [~, undetermined]
  - name: A pass needs the calculation, and a plausible limit for each zone that has a section
    data:
      axle:
        sections: {rows: [*A, *B, *C]}
        permissible_stress: {wheel_seat: 90 MPa, journal: 80 MPa}
    vary:
      data: [axle.calculation, axle.tensile_strength, axle.permissible_stress.body]
      expect: [stress]
      rows:
        - [{file: calculation.pdf}, 600 MPa, 300 MPa, pass]
        - [{file: calculation.pdf}, 600 MPa, 300.1 MPa, undetermined]
        - [{file: calculation.pdf}, 600 MPa, ~, undetermined]
        - [{file: calculation.pdf}, ~, 150 MPa, undetermined]
        - [{file: calculation.pdf}, 1500 MPa, 150 MPa, pass]
        - [{file: calculation.pdf}, 1500.1 MPa, 150 MPa, undetermined]
        - [~, 600 MPa, 150 MPa, undetermined]
        - [~, ~, 149 MPa, fail]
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
