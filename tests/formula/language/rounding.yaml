format: 1
id: rounding
standard: Made up
edition: "1"
title: Rounding to the nearest step

examples:
  - name: A value goes to the nearest multiple of the step
    expect:
      round(2.4): 2
      round(-2.6): -3
      round(1360.26 [mm], 0.5 [mm]): 1360.5 mm
      round(1.236 [m], 1 [cm]): 1240 mm
      round(pi, 0.01): 3.14
      round(7, -5): 5
  - name: A tie goes to the even multiple, where floats would decide otherwise too
    expect:
      round(0.5): 0
      round(1.5): 2
      round(2.5): 2
      round(-2.5): -2
      round(0.25, 0.1): 0.2
      round(0.35, 0.1): 0.4
      round(0.15, 0.1): 0.2
      round(2.675, 0.01): 2.68
      round(0.25 + 1e-40, 0.1): 0.3
  - name: A tie among irrational values is exact
    expect:
      round(sqrt(2) * sqrt(2) + 0.5): 2
      round(sqrt(3 + 2 * sqrt(2)) - sqrt(2) + 0.5): 2
      round(sqrt(3 + 2 * sqrt(2)) - sqrt(2) - 0.5): 0
      round(2.5 + 1e-30 * pi): 3
      round(3.5 - 1e-30 * pi): 3
  - name: A numerical result on a tie is undetermined, and so is a step of zero
    expect:
      round(integral(t, t, 0, 1)): undetermined
      round(integral(t, t, 0, 2)): 2
      round(integral(t, t, 0, 1.1), 0.1) <= 0.6: yes
      round(1, 1 - 1): undetermined
