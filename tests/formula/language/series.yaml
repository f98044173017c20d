format: 1
id: series
standard: Made up
edition: "1"
title: Lists and series

inputs:
  readings: {path: readings, unit: J, least_count: 3}
  log: {path: log, series: {t: s, f: kN}}
  limit: {path: limit, unit: kN}
examples:
  - name: Reductions
    data: {readings: [18 J, 21 J, 0.018 kJ]}
    expect:
      min(readings): 18 J
      max(readings): 21 J
      mean(readings): 19 J
      sum(readings): 57 J
      count(readings where readings < 20 [J]): 2
      all(readings >= 18 [J]): yes
      any(readings > 21 [J]): no
  - name: A short list can fail but cannot pass
    data: {readings: [18 J, 21 J]}
    expect:
      all(readings >= 19 [J]): no
      all(readings >= 18 [J]): undetermined
      mean(readings): undetermined
      count(readings): undetermined
      count(readings where readings > 1 [J]): undetermined
  - name: Along a series
    data: &log
      log: {units: {t: s, f: kN}, values: {t: [0, 1, 2, 4, 5], f: [0.1, 0.3, 0.2, 0.3, 0]}}
    expect:
      first(log.f): 0.1 kN
      last(log.f where log.t < 5 [s]): 0.3 kN
      at_max(log.t, log.f): 1 s
      at_min(log.t, log.f): 5 s
      max(change(log.t)): 2 s
      count(change(log.t)): 4
      sum(running_max(log.f)): 1.3 kN
      sum(running_min(log.f)): 0.4 kN
      sum(running_max(log.f where log.t > 1 [s])): 0.8 kN
      sum(running_median(log.f)): 0.8 kN
      max(running_median(log.t) - log.t): 0 s
      sum(running_median(log.f where log.t != 1 [s])): 0.5 kN
      last(row(log.f) where log.f > 0): 4
      all(running_max(log.f) - log.f <= 0.1 [kN] where log.t < 5 [s]): yes
      all(running_max(log.f) - log.f < 0.1 [kN] where log.t < 5 [s]): no
  - name: Nothing empty or undefined passes
    data: *log
    expect:
      all(log.f > 0 where log.t > 9 [s]): undetermined
      not any(log.f > 0 where log.t > 9 [s]): undetermined
      max(log.f where log.t > 9 [s]): undetermined
      count(log.f where log.t > 9 [s]): 0
      all(1 [kN] / log.f > 0): undetermined
      all(1 [kN] / log.f > 0 where log.f != 0): yes
      all(log.f == 0 or 1 [kN] / log.f > 0): yes
      all(log.f > 0 where log.f < limit): undetermined
      all(0 < log.f < limit): no
      all(0 <= log.f < limit): undetermined
  - name: A missing series
    expect: {max(log.f): undetermined, all(log.f > 0 or true): undetermined}
