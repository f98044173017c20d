format: 1
id: tables
standard: Made up
edition: "1"
title: Tables

inputs:
  kind: {path: kind, one_of: &kinds [a, b, c]}
  x: {path: x, unit: mm}
  xs: {path: xs, unit: mm, least_count: 1}
tables:
  limit:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    keys: {kind: *kinds, size: mm}
    columns: {low: kN, grade: [fine, coarse]}
    rows:
      - [a, from 1 to 2, 10, fine]
      - [a, over 2 under 0.3 cm, 0.02 MN, coarse]
      - [a, 5, none, coarse]
      - [[b, c], to 7, 30, fine]
      - [c, from 7, 40, fine]
  flat: {<<: *rule, keys: {size: mm}, columns: {factor: 1}, rows: [[any, 2]]}
examples:
  - name: Rows match by choice and by interval
    vary:
      data: [kind, x]
      expect: ["limit(kind, x).low", "limit(kind, x).grade"]
      rows:
        - [a, 1 mm, 10 kN, fine]
        - [a, 2000 µm, 10 kN, fine]
        - [a, 2.001 mm, 20 kN, coarse]
        - [a, 3 mm, undetermined, undetermined]
        - [a, 5 mm, undetermined, coarse]
        - [b, 7 mm, 30 kN, fine]
        - [c, 7 mm, undetermined, undetermined]
        - [~, 1 mm, undetermined, undetermined]
  - name: A key that does not matter may be missing
    expect: {flat(x): 2}
  - name: A table is read for each row of a list
    data: {xs: [1 mm, 2.5 mm, 2 mm]}
    expect:
      sum(limit("a", xs).low): 40 kN
      count(xs where limit("a", xs).grade == "fine"): 2
      sum(flat(xs)): 6
