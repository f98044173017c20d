format: 1
id: en13260_parts
standard: EN 13260 on categories
edition: 2009+A1:2010
revision: 1
title: Wheelsets, the category of their wheels and axle

not_covered:
  - That the axle meets EN 13261 in the category that the dossier states. We do not hold that standard.
  - The subcategories 2a and 2b.

sources:
  scope: The published scope of EN 13260:2009+A1:2010

inputs:
  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
  category:
    path: wheelset.category
    <<: &category {unit: 1, at_least: 1, at_most: 2}
    whole: yes
    title: Category chosen for the wheelset
    default: usual_category
    cross_check: category != 1
    note: >-
      Category 1 may be chosen at any speed. A wheelset of category 2 is also held to the category
      that is usual at the vehicle's speed.
  wheels:
    path: wheelset.wheel_categories
    title: Category of each wheel
    part: wheel
    series:
      id: {type: text}
      category: {<<: *category, of: en13262.chosen_category}
  axles:
    path: wheelset.axle_categories
    title: Category of the axle
    part: axle
    series:
      id: {type: text}
      category: {<<: *category, of: tsi_wag_axle.category}

values:
  usual_category:
    title: Category that is usual at the vehicle's speed
    symbol: category_usual
    clause: "1"
    unit: 1
    cases:
      - {when: "v_max > 200 [km/h]", formula: 1}
      - {when: "v_max <= 200 [km/h]", formula: 2}
    source: &scope {ref: scope, basis: quoted}

requirements:
  wheel_category:
    title: A wheelset of category 1 has wheels of category 1
    clause: "1"
    when: category == 1
    for_each: wheels.id
    require: wheels.category == 1
    evidence:
      - {require: count(wheels.category) == 2, otherwise: a wheelset has two wheels}
    source: *scope
  axle_category:
    title: A wheelset of category 1 has an axle of category 1
    clause: "1"
    when: category == 1
    for_each: axles.id
    require: axles.category == 1
    evidence: []
    source: *scope

examples:
  - name: The parts of a wheelset of category 1
    data: {wheelset.category: 1}
    vary:
      data: [wheelset.wheel_categories, wheelset.axle_categories]
      expect: [wheel_category, axle_category]
      rows:
        - [{rows: [{id: left, category: 1}, {id: right, category: 1}]}, {rows: [{id: axle, category: 2}]}, pass, fail]
        - [{rows: [{id: left, category: 1}, {id: right, category: 2}]}, {rows: [{id: axle, category: 1}]}, fail, pass]
        - [{rows: [{id: left, category: 1}]}, ~, undetermined, undetermined]
  - name: Above 200 km/h, choosing category 2 does not lift the rule
    data:
      wheelset.wheel_categories: {rows: [{id: left, category: 2}, {id: right, category: 2}]}
      wheelset.axle_categories: {rows: [{id: axle, category: 2}]}
    vary:
      data: [vehicle.max_speed, wheelset.category]
      expect: [wheel_category, axle_category]
      rows:
        - [200 km/h, ~, not_applicable, not_applicable]
        - [200 km/h, 2, not_applicable, not_applicable]
        - [200 km/h, 1, fail, fail]
        - [200.1 km/h, ~, fail, fail]
        - [200.1 km/h, 2, fail, fail]
        - [~, 2, undetermined, undetermined]
