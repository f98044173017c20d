# Each way in which a column of a batch can meet a construct of the language.
format: 1
id: mixed
standard: Made up
edition: "1"
title: Columns with every construct

inputs:
  kind: {path: kind, one_of: &kinds [a, b, c]}
  mode: {path: mode, one_of: *kinds, default: kind}
  grade: {path: grade, one_of: [fine, coarse], default: size}
  flag: {path: flag, type: boolean, default: x > 1}
  x: {path: x, unit: 1}
  y: {path: y, unit: 1, above: 0, default: x - 1}
  n: {path: n, unit: 1, whole: yes, default: 2}
  angle: {path: angle, unit: deg}
  T: {path: T, unit: °C}
  xs: {path: xs, unit: 1, least_count: 2}
  band: {path: band, series: {v: 1, low: 1}}
tables:
  steps:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    keys: {kind: *kinds, size: 1}
    columns: {low: 1, grade: [fine, coarse]}
    rows:
      - [a, from 0 to 1, 1, fine]
      - [a, over 1, none, coarse]
      - [[b, c], to 1.5, 0.5, fine]
      - [c, from 1.5, 2, coarse]
  pairs:
    <<: *rule
    keys: {one: *kinds, other: *kinds}
    columns: {factor: 1, grade: [fine, coarse]}
    rows: [[a, any, 0.5, fine], [b, a, none, coarse], [b, [b, c], 1.5, coarse], [c, c, 3, none]]
  line:
    <<: *rule
    keys: {kind: *kinds, x: {unit: 1, interpolate: yes}}
    columns: {y: 1}
    rows: [[a, 0, 0], [a, 3, 1], [b, 1, 1], [b, 0, 2]]
  sizes: {<<: *rule, keys: {name: [S, M, L]}, columns: {load: 1}, rows: [[L, 3], [S, 1], [M, 2]]}
values:
  size: {<<: *rule, cases: [{when: x < 1, formula: '"fine"'}, {otherwise: '"coarse"'}]}
  overlap: {<<: *rule, unit: 1, cases: [{when: x <= 1, formula: y}, {when: x >= 1 and flag, formula: 2}]}
  stated: {<<: *rule, unit: 1, cases: [{when: given(y), formula: y}, {otherwise: x / 2, valid: x > 0}]}
  clipped:
    <<: *rule
    parameters: {a: 1}
    unit: 1
    cases: [{when: a > 0, formula: 1 / a, valid: a < 2}, {otherwise: 0}]
  above: {<<: *rule, parameters: {a: 1}, unit: 1, formula: count(xs where xs > a)}
  shifted: {<<: *rule, unit: 1, formula: xs - x}
  either: {<<: *rule, unit: 1, cases: [{when: flag, formula: max(shifted)}, {otherwise: x}]}
requirements:
  choices: {<<: *rule, require: 'kind == mode or mode in ["a", "c"] and not flag'}
  derived: {<<: *rule, when: kind != "c", require: grade == size}
  cases: {<<: *rule, require: overlap >= stated}
  stated_only: {<<: *rule, when: given(kind) and not given(flag), require: given(n) or x > 1}
  stepped: {<<: *rule, require: 'steps(mode, x).low <= y or steps(kind, y).grade == grade'}
  paired: {<<: *rule, require: 'pairs(kind, mode).factor * n >= x and pairs(mode, "c").grade != "fine"'}
  between: {<<: *rule, require: 'line(kind, x) <= y / 3'}
  called: {<<: *rule, require: clipped(x) + clipped(y) <= 2, valid: n >= 0}
  rounded: {<<: *rule, require: 'floor(x, 0.5) < ceil(y) <= max(n, abs(x), 1)'}
  powers: {<<: *rule, require: x^n <= sqrt(y) or ln(y) / x == 0}
  angles: {<<: *rule, require: 'sin(angle) >= x and tan(angle) <= y'}
  warm: {<<: *rule, require: 'T - 20 [°C] <= x * 10 [ΔK]'}
  tensor: {<<: *rule, require: 'principal(1, x, y, 0, 0, 0, 0) <= 1.5'}
  whole_table: {<<: *rule, require: x <= mean(sizes.load) and any(sizes.load == y)}
  looked_up: {<<: *rule, require: 'x < 0 or interpolate(x, band.v, band.low) <= y'}
  listed: {<<: *rule, when: x >= 0, require: all(xs >= y) or either > 1 or above(n) == 1}
  common_list: {<<: *rule, require: all(xs < 5) and x < max(xs)}
  integrated: {<<: *rule, when: kind == "a" and flag, require: 'integral(s * y, s, 0, x) < 0.7'}
  referred: {<<: *rule, require: x > 0 or cases}
