format: 1
id: calculus
standard: Made up
edition: "1"
title: Integrals, roots and maxima

inputs:
  ends: {path: ends, unit: 1, least_count: 1}
  k: {path: k, unit: 1}
values:
  peak: {<<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}, parameters: {c: 1}, unit: 1, formula: "greatest(x * (c - x), x, 0, c)"}
  step: {<<: *rule, parameters: {x: 1}, unit: 1, cases: [{when: x < 1, formula: x}, {otherwise: 1}]}
examples:
  - name: Integrals known in closed form
    expect:
      integral(3 [kN/mm] * x, x, 0, 2 [mm]): about 6.000000000 N*m
      integral(sin(a), a, 0 [deg], 180 [deg]): about 2.000000000 rad
      integral(x^-1.5, x, 0.01, 100): about 19.8000000
      integral(1 / sqrt(x), x, 0, 4): about 4.0000000
      integral(x, x, 2, 0): about -2.000000000
      integral(step(x), x, 0, 3): about 2.50000
      integral(integral(x * y, y, 0, x), x, 0, 2): about 2.00000000
      integral(5, x, 1, 1): about 0.000000
  - name: What does not converge or lies on its limit is undetermined
    expect:
      integral(1 / x, x, 0, 1): undetermined
      integral(1 / x, x, -1, 1): undetermined
      integral(sqrt(x), x, -1, 1): undetermined
      integral(k * x, x, 0, 1): undetermined
      integral(x, x, 0, k): undetermined
      integral(x, x, 0, 1) <= 0.5: undetermined
      integral(x, x, 0, 1) <= 0.5000001: yes
  - name: Roots
    expect:
      root(x^2 - 2 [mm^2], x, 0, 5 [mm]): about 1.41421356 mm
      root((x - 1) * (x - 3), x, 0, 5): about 1.00000000
      root(x - 5, x, 0, 5): about 5.00000000
      root(x, x, 0, 5): about 0.00000000
      root(sqrt(3 - x) - 1, x, 0, 9): about 2.0000000
      root(x^2 + 1, x, -5, 5): undetermined
      root(1 / (x - 1.1), x, 0, 5): undetermined
      root(x - 1, x, 5, 0): undetermined
      root(x - k, x, 0, 5): undetermined
  - name: Maxima, nested and over a list
    data: {ends: [2, 4]}
    expect:
      peak(3): about 2.250000000
      greatest(sin(a), a, 0 [deg], 30 [deg]): about 0.50000
      greatest(1 / (x - 1.1), x, 0, 5): undetermined
      root(peak(c) - 4, c, 1, 9): about 4.0000000
      sum(peak(ends)): about 5.00000000
      sum(integral(x, x, 0, ends)): about 10.0000000
