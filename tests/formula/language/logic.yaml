format: 1
id: logic
standard: Made up
edition: "1"
title: Comparisons and three-valued logic

inputs:
  x: {path: x, unit: mm}
  open: {path: open, type: boolean}
requirements:
  either: {<<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}, require: "x > 1 [mm] or open"}
  applies: {<<: *rule, when: open, require: "x > 1 [mm]"}
  in_range: {<<: *rule, require: "x > 1 [mm]", valid: "x < 5 [mm]"}
examples:
  - name: A missing input decides nothing unless the rest does
    expect:
      false and open: no
      true and open: undetermined
      true or open: yes
      false or open: undetermined
      not open: undetermined
      open or not open: undetermined
      given(open): no
      2 [mm] < 1 [mm] < x: no
      1 [mm] < 2 [mm] < x: undetermined
  - name: Chains and precedence
    expect:
      1 < 2 <= 2: yes
      3 > 2 > 2: no
      1 ≠ 2: yes
      true or true and false: yes
      not 1 > 2: yes
      2 in [1, 2]: yes
  - name: Statuses
    vary:
      data: [x, open]
      expect: [either, applies, in_range]
      rows:
        - [2 mm, ~, pass, undetermined, pass]
        - [1 mm, ~, undetermined, undetermined, fail]
        - [1 mm, no, fail, not_applicable, fail]
        - [5 mm, yes, pass, pass, undetermined]
        - [~, yes, pass, undetermined, undetermined]
