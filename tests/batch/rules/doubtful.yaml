# Each way in which a column of a batch can meet a construct of docs/no-wrong-pass.md.
format: 1
id: doubtful
standard: Made up
edition: "1"
title: Columns that can be read in several ways

inputs:
  kind: {path: kind, one_of: [a, b, c]}
  x: {path: x, unit: 1}
  y: {path: y, unit: 1, above: 0, default: x - 1, cross_check: given(x)}
  n: {path: n, unit: 1, whole: yes, default: 1, sets_limit: stricter_only}
  flag: {path: flag, type: boolean, default: x > 1, cross_check: kind != "c"}
  z: {path: z, unit: 1, default: max(xs), cross_check: given(xs) and z > 0}
  u: {path: u, unit: 1, default: count(xs where xs > x), cross_check: kind == "a"}
  ordered: {path: ordered, unit: 1, sets_limit: yes, replaces: 2 * x}
  T: {path: T, unit: °C}
  spare: {path: spare, unit: 1}
  xs: {path: xs, unit: 1, least_count: 2}
  band: {path: band, series: {v: 1, low: 1}}
values:
  by_kind:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    unit: 1
    every_case: yes
    cases: [{when: kind == "a", formula: 1}, {when: kind == "b", formula: 2}, {otherwise: 0.5}]
  by_heat:
    <<: *rule
    unit: 1
    every_case: yes
    cases:
      - {when: "T > 22 [°C] and y > 0.5", formula: 1.5 * n}
      - {when: "T <= 22 [°C] and y > 2", formula: 3, valid: n > 0}
      - {otherwise: 0.25}
  nested: {<<: *rule, unit: 1, every_case: yes, cases: [{when: flag, formula: by_kind}, {otherwise: 1}]}
  lifted: {<<: *rule, unit: 1, every_case: yes, cases: [{when: kind == "a", formula: xs + 1}, {otherwise: xs}]}
  limit: {<<: *rule, unit: 1, cases: [{when: given(ordered), formula: ordered}, {otherwise: 2 * x}]}
requirements:
  checked: {<<: *rule, require: 0.5 <= y <= 2}
  stricter: {<<: *rule, require: x <= n}
  combined: {<<: *rule, when: flag, require: y + z <= 2 * n + 1}
  counted: {<<: *rule, require: u <= 1}
  open: {<<: *rule, require: x >= by_kind}
  open_and_checked: {<<: *rule, require: y <= by_heat}
  two_open: {<<: *rule, require: x >= by_kind or y - 1 >= by_heat}
  open_moves_value: {<<: *rule, require: "by_kind * x <= 2 and T <= 28 [°C]"}
  open_within_open: {<<: *rule, require: z >= nested}
  open_when: {<<: *rule, when: x > by_kind, require: y > 1}
  open_series: {<<: *rule, require: x <= max(lifted)}
  stated: {<<: *rule, when: kind != "b", require: y <= limit}
  proved:
    <<: *rule
    require: x <= 2
    evidence: [{require: y > 0.5, otherwise: too little}, {require: count(xs) > 1 or flag, otherwise: too few}]
  advised: {<<: *rule, require: x >= 1, advisory: yes}
  referred: {<<: *rule, require: x > 2 or stated}
  left_out: {<<: *rule, require: spare <= x and ordered > 1}
  left_out_listed: {<<: *rule, require: all(xs >= spare)}
