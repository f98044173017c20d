"""A made-up rule file and check with each construct of docs/no-wrong-pass.md."""

RULES = """
    format: 1
    id: pins
    standard: Pins
    edition: "1"
    title: Made up
    inputs:
      kind: {path: kind, one_of: [solid, hollow]}
      outer: {path: outer, unit: mm}
      inner: {path: inner, unit: mm}
      gap: {path: gap, unit: mm, default: outer - inner, cross_check: given(inner)}
      play: {path: play, unit: mm, default: 0 mm, sets_limit: stricter_only}
      ordered: {path: ordered, unit: kN, sets_limit: yes, replaces: "10 [kN]"}
      hardness: {path: hardness, unit: HB}
      load: {path: load, unit: kN}
      log: {path: log, series: {t: s, F: kN}, per_item: yes}
    values:
      usual:
        <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
        unit: kN
        cases: [{when: given(ordered), formula: ordered}, {otherwise: "10 [kN]"}]
      needed:
        <<: *rule
        unit: kN
        every_case: yes
        cases: [{when: "hardness < 200 [HB]", formula: 2 * usual}, {otherwise: usual}]
    requirements:
      fit: {<<: *rule, require: "1 [mm] - play <= gap <= 2 [mm] + play"}
      proof: {<<: *rule, require: load >= needed}
      steady:
        <<: *rule
        require: all(log.F <= 5 [kN])
        evidence: [{require: count(log.t) >= 3, otherwise: the log is too short}]
      hard: {<<: *rule, require: "hardness >= 250 [HB]", advisory: yes}
"""
CHECK = """
    format: 1
    id: solid-pin
    title: Solid pin
    standards: [{standard: pins, requirements: [fit]}]
    premises: [{require: pins.kind == "solid", otherwise: this check is for solid pins}]
"""
