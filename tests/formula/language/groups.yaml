format: 1
id: groups
standard: Made up
edition: "1"
title: Groups and integration over a series

inputs:
  log: {path: log, series: {run: 1, t: s, v: m/s}}
  runs:
    path: runs
    series: {top: m/s}
    default: {top: max(log.v by log.run)}
values:
  way: {<<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}, unit: m, formula: "area(log.v, log.t by log.run)"}
  start: {<<: *rule, unit: m/s, formula: first(log.v by log.run)}
examples:
  - name: One result for each group
    note: The runs cover 2 + 1.5 = 3.5 m, 0.2 m and 8 m.
    data: &log
      log:
        units: {t: s, v: m/s}
        values: {run: [7, 7, 7, 2, 2, 9, 9], t: [0, 1, 2, 0, 1, 5, 9], v: [2, 2, 1, 0.3, 0.1, 2, 2]}
    expect:
      count(way): 3
      first(way): 0.2 m
      sum(way): 11.7 m
      all(way >= 0.2 [m]): yes
      all(way > 0.2 [m]): no
      at_max(first(log.run by log.run), way): 9
      max(mean(way by start)): 5.75 m
      count(log.v where log.v == max(log.v by log.run)): 5
      sum(at_min(log.t, log.v by log.run)): 8 s
      min(change(log.t by log.run)): 1 s
      count(change(log.t by log.run)): 4
      stdev(log.t where log.run == 7): 1 s
      min(stdev(log.v by log.run)): 0 m/s
      max(stdev(way by start)): undetermined
      sum(runs.top): 4.3 m/s
  - name: A group that is emptied is undetermined, and a gap is not bridged
    data: *log
    expect:
      min(max(log.v where log.v > 1 [m/s] by log.run)): undetermined
      min(count(log.v where log.v > 1 [m/s] by log.run)): 0
      area(log.v where log.run == 7 and log.t != 1 [s], log.t): undetermined
      area(log.v where log.run == 7 and log.t > 0, log.t): 1.5 m
  - name: A series in the dossier takes the place of its default
    data: {runs: {values: {top: [5 m/s]}}}
    expect: {sum(runs.top): 5 m/s, sum(way): undetermined}
