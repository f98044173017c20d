format: 1
id: arithmetic
standard: Made up
edition: "1"
title: Arithmetic

examples:
  - name: Operators bind as in school
    expect:
      1 + 2 * 3: 7
      10 - 4 - 3: 3
      10 - (4 - 3): 9
      12 / 3 / 2: 2
      -2^2: -4
      (-2)^2: 4
      2^3^2: 512
      2^-1: 0.5
      2 * -3: -6
      1e3 + .5: 1000.5
  - name: Decimals are exact
    expect: {0.1 + 0.2 == 0.3: yes, 1 / 3 * 3: 1}
  - name: Irrational values are exact on a limit
    expect:
      sqrt(2) * sqrt(2) <= 2: yes
      sqrt(2) * sqrt(2) < 2: no
      sin(30 [deg]) >= 0.5: yes
      sin(30 [deg]) > 0.5: no
      pi > 3.14159265358979323846: yes
      pi < 3.14159265358979323847: yes
      8^(1 / 3): 2
      sqrt(3 + 2 * sqrt(2)) >= 1 + sqrt(2): yes
      sin(20 [deg])^2 + cos(20 [deg])^2 == 1: yes
  - name: Functions
    expect:
      abs(-3 [mm]): 3 mm
      min(3 [mm], 2 [cm], 1 [m]): 3 mm
      max(3 [mm], 2 [cm]): 20 mm
      max(pi, 3): about 3.14159
      floor(2.7): 2
      floor(-2.1): -3
      ceil(200.01 [mm], 5 [mm]): 205 mm
      floor(sqrt(2) * sqrt(2)): 2
      sqrt(9 [mm^2]): 3 mm
      ln(exp(2)): 2
      log10(1000): 3
      tan(45 [deg]): 1
      cos(pi * 1 [rad]): -1
      asin(1): 90 deg
      acos(0.5): 60 deg
      atan(1): 45 deg
  - name: What has no value is undetermined, even where algebra would cancel it
    expect:
      1 / 0: undetermined
      0 * (1 / 0): undetermined
      1 / (1 / 0): undetermined
      1 / (sqrt(2) * sqrt(2) - 2): undetermined
      sqrt(-1): undetermined
      (-8)^(1 / 3): undetermined
      0^-1: undetermined
      ln(0): undetermined
      asin(1.1): undetermined
      tan(90 [deg]): undetermined
      exp(exp(exp(10))): undetermined
      (1e100^1000)^1000: undetermined
