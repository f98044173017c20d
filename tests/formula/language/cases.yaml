format: 1
id: cases
standard: Made up
edition: "1"
title: Choices, cases, defaults and parameters

inputs:
  kind: {path: kind, one_of: [light, very_heavy], default: light}
  x: {path: x, unit: 1}
  y: {path: y, unit: mm, above: 0 mm, default: "x * 1 [mm]"}
  xs: {path: xs, unit: 1, least_count: 1}
values:
  overlapping: {<<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}, unit: 1, cases: [{when: x <= 2, formula: 1}, {when: 2 <= x < 4, formula: 2}]}
  size: {<<: *rule, cases: [{when: x < 3, formula: '"small"'}, {otherwise: '"large"'}]}
  clipped:
    <<: *rule
    parameters: {a: 1}
    unit: 1
    cases: [{when: a > 0, formula: 6 / a, valid: a < 10}, {otherwise: 0}]
examples:
  - name: Exactly one case must apply
    vary:
      data: [x]
      expect: [overlapping, size]
      rows:
        - [1, 1, small]
        - [2, undetermined, small]
        - [3, 2, large]
        - [4, undetermined, large]
        - [~, undetermined, undetermined]
  - name: Choices ignore letter case
    data: {kind: Very Heavy}
    expect: {kind == "very_heavy": yes, 'kind in ["light"]': no}
  - name: A default yields to the dossier, and obeys the bounds
    expect: {kind: light}
    vary:
      data: [x, y]
      expect: [y]
      rows: [[2, ~, 2 mm], [2, 5 mm, 5 mm], [0, ~, undetermined]]
  - name: A value with parameters works row by row
    data: {xs: [0, 2, 3, 10]}
    expect:
      clipped(2): 3
      clipped(0): 0
      clipped(10): undetermined
      sum(clipped(xs) where xs < 10): 5
      sum(clipped(xs)): undetermined
      any(clipped(xs) == 3): yes
