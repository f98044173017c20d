format: 1
id: units
standard: Made up
edition: "1"
title: Units and temperatures

inputs:
  T: {path: T, unit: °C}
  T_kelvin: {path: T_kelvin, unit: K}
  rise: {path: rise, unit: ΔK}
  E: {path: E, unit: GPa}
  N: {path: N, unit: 1}
examples:
  - name: Units convert exactly
    expect:
      4 [kN/mm] * 185 [mm]: 0.74 MN
      36 [km/h]: 10 m/s
      1 [MPa] * sqrt(4 [m]): 2 MPa√m
      1 [N/mm^2]: 1 MPa
      5 [%] * 200: 10
      1 [kgf]: 9.80665 N
      3 [mm] > 0: yes
  - name: US units and rotations
    expect:
      1 [kip] / 1 [in^2]: 1000 psi
      12 [lbf*in]: 1 lbf·ft
      -40 [°F]: -40 °C
      50 [°F] + 9 [Δ°F]: 15 °C
      600 [rpm] / 1 [rev]: 10 Hz
      60 [rpm] / 1 [rad] / pi: 2 1/s
  - name: A temperature is a point on a scale
    data: {T: 20 °C, T_kelvin: 300 K, rise: 10 K}
    expect:
      T: 293.15 K
      T + rise: 30 °C
      T - 5 [K]: 15 °C
      T_kelvin - T: 6.85 K
      T <= 293.15 [K]: yes
      T > -5 [°C]: yes
      -5 [°C]: 268.15 K
      12e-6 [1/K] * (T - 10 [°C]): 0.00012
  - name: E and N are the author's own names
    data: {E: 206 GPa, N: 3}
    expect: {E * N: 618 GPa}
