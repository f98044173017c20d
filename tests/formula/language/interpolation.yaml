format: 1
id: interpolation
standard: Made up
edition: "1"
title: Interpolation, and tables as series

inputs:
  band: {path: band, series: {v: km/h, low: 1}}
  vs: {path: vs, unit: km/h, least_count: 1}
tables:
  line:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    keys: {kind: [a, b], x: {unit: mm, interpolate: yes}}
    columns: {y: kN}
    rows: [[a, 0, 0], [a, 3, 1], [a, 4, none], [b, 1, 10], [b, 0, 20]]
  plane:
    <<: *rule
    keys: {x: {unit: 1, interpolate: yes}, y: {unit: deg, interpolate: yes}}
    columns: {z: 1}
    rows: [[0, 0, 1], [0, 90, 2], [2, 0, 3], [2, 90, 8]]
  sizes:
    <<: *rule
    keys: {name: [S, M, L]}
    columns: {load: kN}
    rows: [[L, 30], [S, 10], [M, 20]]
examples:
  - name: In one key
    expect:
      line("a", 1 [mm]) * 3: 1 kN
      line("a", 3 [mm]): 1 kN
      line("a", 3.5 [mm]): undetermined
      line("a", -0.001 [mm]): undetermined
      line("b", 0.25 [mm]): 17.5 kN
      line("b", 1.001 [mm]): undetermined
  - name: In two keys
    expect:
      plane(1, 45 [deg]): 3.5
      plane(2, 30 [deg]) * 3: 14
      plane(0.5, 90 [deg]): 3.5
      plane(1, 91 [deg]): undetermined
      integral(plane(x, 0 [deg]), x, 0, 2): about 4.00000000
  - name: In a series, for a value and for another series
    data:
      band: {units: {v: km/h}, values: {v: [120, 30, 0], low: [0.1, 0.4, 0.5]}}
      vs: [0 km/h, 60 km/h, 120 km/h]
    expect:
      interpolate(15 [km/h], band.v, band.low): 0.45
      interpolate(121 [km/h], band.v, band.low): undetermined
      sum(interpolate(vs, band.v, band.low)): 0.9
      count(vs where interpolate(vs, band.v, band.low) == 0.3): 1
      sum(interpolate(vs * 2, band.v, band.low)): undetermined
      sum(line("a", vs * 0.09 [ms])): 1.5 kN
  - name: Keys that turn back are not one line, unless one flank is picked
    data: {band: {units: {v: km/h}, values: {v: [0, 30, 120, 60], low: [1, 2, 3, 4]}}, vs: [1 km/h]}
    expect:
      interpolate(15 [km/h], band.v, band.low): undetermined
      max(interpolate(vs, band.v, band.low)): undetermined
      interpolate(90 [km/h], band.v, band.low where band.low >= 3): 3.5
  - name: Two points with one key
    data: {band: {units: {v: km/h}, values: {v: [0, 30, 30], low: [1, 2, 3]}}, vs: [1 km/h]}
    expect:
      max(interpolate(vs, band.v, band.low)): undetermined
  - name: A table read whole
    expect:
      at_min(sizes.name, sizes.load where sizes.load >= 15 [kN]): M
      at_min(sizes.name, sizes.load where sizes.load >= 35 [kN]): undetermined
      interpolate(1 [km/h], band.v, band.low): undetermined
