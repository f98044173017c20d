format: 1
id: tensors
standard: Made up
edition: "1"
title: Principal values

inputs:
  s:
    path: s
    series: {case: {unit: 1, labels: yes}, xx: 1, yy: 1, xy: 1}
    one_row_for_each: [case]
values:
  top: {<<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}, unit: 1, formula: "principal(1, s.xx, s.yy, 0, s.xy, 0, 0)"}
  low: {<<: *rule, unit: 1, formula: "least_normal(top, s.xx, s.yy, 0, s.xy, 0, 0)"}
examples:
  - name: Principal values by Mohr's circle, exactly
    expect:
      principal(1, 80, 20, 0, 40, 0, 0): 100
      principal(3, -5, 80, 20, 0, 40, 0): -5
      principal(3, 0, 0, 0, 0, 0, 0.3): -0.3
      principal(1, 1, -1, 0, 1, 0, 0) == sqrt(2): yes
      principal(2, 2, 2, 2, 1, 1, 1): 1
      principal(1, 2, 2, 2, 1, 1, 1): 4
  - name: The least normal component along the leading direction
    note: >-
      Row 1: shear 100 leads along (1, 1), where the second tensor gives (−60 + 20) / 2.
      Row 2: every direction in the plane leads, and the least in it is −5.
      Row 3: both tensors reach 10, and along y the first gives −7.
    vary:
      data: [s]
      expect: [max(top), low]
      rows:
        - [{values: {case: [up, down], xx: [0, -60], yy: [0, 20], xy: [100, 0]}}, 100, -20]
        - [{values: {case: [1, 2], xx: [10, 0], yy: [10, 0], xy: [0, 5]}}, 10, -5]
        - [{values: {case: [1, 2], xx: [10, -3], yy: [-7, 10], xy: [0, 0]}}, 10, -7]
        - [{values: {case: [1, 2], xx: [0, 0], yy: [0, 0], xy: [0, 0]}}, 0, 0]
