format: 1
id: texts_and_crossings
standard: Made up
edition: "1"
title: Texts, choices and dates in a series, and crossings in groups

inputs:
  log:
    path: log
    series: {run: {type: text}, zone: {one_of: [seat, body]}, day: {type: date}, t: s, p: kPa}
tables:
  allowed:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    keys: {zone: {one_of: [seat, body]}}
    columns: {p: kPa}
    rows: [[seat, 200], [body, 300]]
values:
  fill: {<<: *rule, unit: s, formula: "crossing(50 [kPa], log.p, log.t by log.run)"}
  kind:
    <<: *rule
    cases: [{when: 'log.run == "z"', formula: log.zone}, {otherwise: '"body"'}]
examples:
  - name: Two runs whose rows alternate
    note: Run z rises through 50 kPa at 2 s, and run a falls through it at 3 s.
    data:
      log:
        rows:
          - {run: z, zone: seat, day: 2024-01-31, t: 0 s, p: 0 kPa}
          - {run: a, zone: seat, day: 2024-01-30, t: 0 s, p: 110 kPa}
          - {run: z, zone: body, day: 2024-03-31, t: 4 s, p: 100 kPa}
          - {run: a, zone: body, day: 2024-02-01, t: 5 s, p: 10 kPa}
    expect:
      min(fill): 2 s
      max(fill): 3 s
      max(crossing(105 [kPa], log.p, log.t by log.run)): undetermined
      any(crossing(105 [kPa], log.p, log.t by log.run) == 0.25 [s]): yes
      first(max(log.p by log.zone)): 100 kPa
      at_min(log.run, log.p) == "z": yes
      last(log.zone) in ["body"]: yes
      count(log.run where log.run != "z" and log.zone == "seat"): 1
      count(log.run where log.run == log.zone): 0
      sum(allowed(kind)): 1100 kPa
      last(join(log.zone, "hub")) == "hub": yes
      max(log.day) - min(log.day): 61 d
      count(log.day where add_months(log.day, 1) <= "2024-02-29"): 2
      first(first(log.run by log.run)) == "z": yes
