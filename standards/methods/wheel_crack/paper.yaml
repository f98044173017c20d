format: 1
id: wheel_crack
standard: Wheel crack method
edition: paper
revision: 2
title: Stress intensity, critical depth and remaining life of a crack in a wheel

not_covered:
  - >-
    Yielding at the crack's tip, and collapse of the section left behind the crack. The method is
    linear-elastic, and treats the wheel's section as a flat plate. Only the nominal stress is held
    below the yield strength.
  - Change of the crack's shape as it grows. The ratio a/c stays as it was measured.
  - >-
    Load spectra, overloads, a threshold for growth and the stress ratio. Every cycle has the same
    range, and the Paris constants must suit the mean stress, residual stress included.
  - Shear on the crack, as under rolling contact, and cracks that meet.
  - >-
    Safety factors and the error in sizing the crack. The paper sets none, so the dossier's figures
    must include them.
  - >-
    Acceptance of a corner crack. Table 11 leaves out the ends of the front and the size of the
    section, so it can show that such a crack fails, but not that it passes.

sources:
  paper: >-
    M. Sobaś, “Influence of heat stress from braking on the stability of monoblock wheels of freight
    wagons” (journal paper)

uses: [en13262]

inputs:
  kind:
    path: crack.kind
    one_of: [surface, surface_decaying, corner]
    title: Kind of crack
    note: >-
      A surface crack is half an ellipse under tension and bending. A decaying one has the same
      shape, under a stress that dies away with depth (eq. 22). A corner crack is a quarter of an
      ellipse.
  a: {path: crack.depth, unit: mm, title: Depth of the crack, at_least: 0.005 mm, at_most: 1000 mm}
  c:
    path: crack.half_length
    unit: mm
    title: Half length of the crack
    at_least: 0.005 mm
    at_most: 1000 mm
    note: For a corner crack, its whole length along the surface.
  t: {path: crack.thickness, unit: mm, title: Thickness of the section, at_least: 1 mm, at_most: 2000 mm}
  b: {path: crack.half_width, unit: mm, title: Half width of the section, at_least: 1 mm, at_most: 2000 mm}
  phi:
    path: crack.angle
    unit: deg
    title: Angle of a point on the front
    at_least: 0 deg
    at_most: 180 deg
    note: The ellipse's parametric angle (eq. 21). 0° is at the surface, and 90° is the deepest point.
  sigma_t:
    path: crack.tension
    unit: MPa
    at_least: -5000 MPa
    at_most: 5000 MPa
    title: Tensile stress at the peak load
    note: It includes residual and thermal stress. For a decaying stress, it is the one at the surface.
  sigma_b:
    path: crack.bending
    unit: MPa
    at_least: -5000 MPa
    at_most: 5000 MPa
    title: Bending stress at the peak load
    note: At the cracked face, and positive where it opens the crack.
  g: {path: crack.decay, unit: 1, title: Decay of the stress over the thickness, above: 0, at_most: 100}
  R_e:
    path: tensile.rim.yield
    unit: MPa
    title: Yield strength of the rim
    at_least: 50 MPa
    at_most: 3000 MPa
    default: en13262.tensile("ER6").yield_min
    sets_limit: no
    note: Needed only if the stress is above the least yield strength of any grade of EN 13262.
  K_c:
    path: crack.toughness
    unit: MPa√m
    title: Fracture toughness
    at_least: 1 MPa√m
    at_most: 500 MPa√m
    default: min(en13262.K_Q)
    cross_check: given(en13262.K_Q)
    sets_limit: yes
    note: If the dossier has the rim's toughness tests, the crack is also held to the least of them.
  range_t:
    path: crack.tension_range
    symbol: Δσ_t
    unit: MPa
    title: Range of the tensile stress in a cycle
    at_least: 0 MPa
    at_most: 5000 MPa
    note: From the least stress to the greatest, which is twice the amplitude.
  range_b:
    path: crack.bending_range
    symbol: Δσ_b
    unit: MPa
    title: Range of the bending stress in a cycle
    at_least: 0 MPa
    at_most: 5000 MPa
  C:
    path: crack.paris_coefficient
    unit: mm
    title: Paris coefficient
    at_least: 1e-20 mm
    at_most: 1e-3 mm
    sets_limit: yes
    note: >-
      The growth in one cycle at ΔK = 1 MPa√m. A coefficient meant for ΔK in N/mm^1.5 must first be
      multiplied by 31.62 to the power m.
  m: {path: crack.paris_exponent, unit: 1, title: Paris exponent, at_least: 0.5, at_most: 20, sets_limit: yes}
  N_i:
    path: crack.inspection_interval
    unit: 1
    title: Cycles between inspections
    at_least: 1
    at_most: 1e12
    sets_limit: yes

tables:
  decay_factors:
    title: Factor M of a surface crack under a decaying stress
    symbol: M
    clause: table 9
    keys:
      g: 1
      point: [surface, deepest]
      shape: {unit: 1, interpolate: yes}
      depth: {unit: 1, interpolate: yes}
    columns: {M: 1}
    note: The shape is a/c and the depth is a/t. Linear interpolation between the rows is our choice.
    rows:
      - [3.8, surface, 0.2, 0.2, 0.54]
      - [3.8, surface, 0.2, 0.4, 0.58]
      - [3.8, surface, 0.2, 0.6, 0.64]
      - [3.8, surface, 0.2, 0.8, 0.73]
      - [3.8, surface, 0.4, 0.2, 0.67]
      - [3.8, surface, 0.4, 0.4, 0.69]
      - [3.8, surface, 0.4, 0.6, 0.73]
      - [3.8, surface, 0.4, 0.8, 0.78]
      - - 3.8
        - surface
        - 0.6
        - 0.2
        - 1.02
        - &row_in_doubt
          basis: unconfirmed
          note: As printed, but too high for a/c = 0.6. The row probably belongs to a/c = 1.0.
      - [3.8, surface, 0.6, 0.4, 0.95, *row_in_doubt]
      - [3.8, surface, 0.6, 0.6, 0.92, *row_in_doubt]
      - [3.8, surface, 0.6, 0.8, 0.91, *row_in_doubt]
      - [3.8, deepest, 0.2, 0.2, 0.74]
      - [3.8, deepest, 0.2, 0.4, 0.63]
      - [3.8, deepest, 0.2, 0.6, 0.62]
      - [3.8, deepest, 0.2, 0.8, 0.58]
      - [3.8, deepest, 0.4, 0.2, 0.71]
      - [3.8, deepest, 0.4, 0.4, 0.55]
      - [3.8, deepest, 0.4, 0.6, 0.47]
      - [3.8, deepest, 0.4, 0.8, 0.40]
      - [3.8, deepest, 0.5, 0.2, 0.68]
      - [3.8, deepest, 0.5, 0.4, 0.49]
      - [3.8, deepest, 0.5, 0.6, 0.39]
      - [3.8, deepest, 0.5, 0.8, 0.31]
      - [3.8, deepest, 0.6, 0.2, 0.62]
      - [3.8, deepest, 0.6, 0.4, 0.43]
      - [3.8, deepest, 0.6, 0.6, 0.31]
      - [3.8, deepest, 0.6, 0.8, 0.22]
      - [8.5, surface, 0.2, 0.2, 0.48]
      - [8.5, surface, 0.2, 0.4, 0.48]
      - [8.5, surface, 0.2, 0.6, 0.48]
      - [8.5, surface, 0.2, 0.8, 0.51]
      - [8.5, surface, 0.4, 0.2, 0.58]
      - [8.5, surface, 0.4, 0.4, 0.55]
      - [8.5, surface, 0.4, 0.6, 0.54]
      - [8.5, surface, 0.4, 0.8, 0.54]
      - [8.5, surface, 0.6, 0.2, 0.88, *row_in_doubt]
      - [8.5, surface, 0.6, 0.4, 0.76, *row_in_doubt]
      - [8.5, surface, 0.6, 0.6, 0.69, *row_in_doubt]
      - [8.5, surface, 0.6, 0.8, 0.66, *row_in_doubt]
      - [8.5, deepest, 0.2, 0.2, 0.45]
      - [8.5, deepest, 0.2, 0.4, 0.33]
      - [8.5, deepest, 0.2, 0.6, 0.31]
      - [8.5, deepest, 0.2, 0.8, 0.28]
      - [8.5, deepest, 0.4, 0.2, 0.43]
      - [8.5, deepest, 0.4, 0.4, 0.27]
      - [8.5, deepest, 0.4, 0.6, 0.23]
      - [8.5, deepest, 0.4, 0.8, 0.19]
      - [8.5, deepest, 0.5, 0.2, 0.40]
      - [8.5, deepest, 0.5, 0.4, 0.24]
      - [8.5, deepest, 0.5, 0.6, 0.18]
      - [8.5, deepest, 0.5, 0.8, 0.14]
      - [8.5, deepest, 0.6, 0.2, 0.36]
      - [8.5, deepest, 0.6, 0.4, 0.20]
      - [8.5, deepest, 0.6, 0.6, 0.13]
      - [8.5, deepest, 0.6, 0.8, 0.09, {basis: corrected, note: The table prints 0.009. Eq. 25 gives 0.0925.}]
    source: {ref: paper, at: table 9, basis: quoted}
  regression:
    title: Regression coefficients for g = 8.5 at the deepest point
    symbol: alpha
    clause: table 10
    keys: {i: 1, j: 1}
    columns: {alpha: 1}
    rows:
      - [0, 0, 0.47199]
      - [0, 1, 0.79130]
      - [0, 2, -1.06256]
      - [1, 0, -0.30906]
      - [1, 1, -3.16889]
      - [1, 2, 2.84673]
      - [2, 0, 0.21817]
      - [2, 1, 2.15632]
      - [2, 2, -2.13073]
    source: {ref: paper, at: table 10, basis: quoted}
  corner_factors:
    title: Factors of a corner crack, for a uniform and for a linear stress
    symbol: f
    clause: table 11
    keys:
      shape: {unit: 1, interpolate: yes}
      angle: {unit: deg, interpolate: yes}
    columns: {f_k: 1, f_lv: 1}
    note: The shape is a/c. Linear interpolation between the rows is our choice.
    rows:
      - [0.2, 2.5, 0.519, none]
      - [0.2, 5, 0.559, 0.394]
      - [0.2, 7.5, 0.583, 0.405]
      - [0.2, 10, 0.603, 0.422]
      - [0.2, 20, 0.690, 0.472]
      - [0.2, 30, 0.759, 0.471]
      - [0.2, 40, 0.874, 0.436, {basis: unconfirmed, note: As printed. This f_k repeats the next row's and is probably too high.}]
      - [0.2, 50, 0.874, 0.380]
      - [0.2, 60, 0.937, 0.339]
      - [0.2, 70, 1.012, 0.336]
      - [0.2, 80, 1.120, 0.381]
      - [0.2, 82.5, 1.153, 0.398]
      - [0.2, 85, 1.189, 0.420]
      - [0.2, 87.5, 1.210, none]
      - [0.4, 2.5, 0.692, none]
      - [0.4, 5, 0.726, 0.533]
      - [0.4, 7.5, 0.735, 0.523]
      - [0.4, 10, 0.727, 0.516]
      - [0.4, 20, 0.733, 0.498]
      - [0.4, 30, 0.758, 0.468]
      - [0.4, 40, 0.790, 0.439]
      - [0.4, 50, 0.835, 0.403]
      - [0.4, 60, 0.893, 0.380]
      - [0.4, 70, 0.972, 0.362]
      - [0.4, 80, 1.061, 0.377]
      - [0.4, 82.5, 1.076, 0.397]
      - [0.4, 85, 1.092, 0.397]
      - [0.4, 87.5, 1.107, none]
      - [0.98, 2.5, 0.833, none]
      - [0.98, 5, 0.844, 0.590]
      - [0.98, 7.5, 0.838, 0.573]
      - [0.98, 10, 0.825, 0.554]
      - [0.98, 20, 0.765, 0.484]
      - [0.98, 30, 0.721, 0.415]
      - [0.98, 40, 0.700, 0.367]
      - [0.98, 50, 0.696, 0.327]
      - [0.98, 60, 0.717, 0.297]
      - [0.98, 70, 0.757, 0.270]
      - [0.98, 80, 0.813, 0.242]
      - [0.98, 82.5, 0.825, 0.235]
      - [0.98, 85, 0.842, 0.226]
      - [0.98, 87.5, 0.842, none]
    source: {ref: paper, at: table 11, basis: quoted}
  plot_steps:
    title: Steps at which the growth curve is drawn
    clause: eq. 29
    keys: {step: 1}
    columns: {share: 1}
    rows:
      - [0, 0]
      - [1, 0.05]
      - [2, 0.1]
      - [3, 0.15]
      - [4, 0.2]
      - [5, 0.25]
      - [6, 0.3]
      - [7, 0.35]
      - [8, 0.4]
      - [9, 0.45]
      - [10, 0.5]
      - [11, 0.55]
      - [12, 0.6]
      - [13, 0.65]
      - [14, 0.7]
      - [15, 0.75]
      - [16, 0.8]
      - [17, 0.85]
      - [18, 0.9]
      - [19, 0.95]
      - [20, 1]
    source: {basis: reconstructed, note: These only space the points of the plot. No verdict rests on them.}

values:
  # Throughout, z is a depth that the crack may have, and theta is an angle on its front.
  r:
    title: Shape of the crack
    clause: eq. 18
    unit: 1
    formula: a / c
    valid: a <= c
    outside: the method holds only for a crack no deeper than its half length (eq. 18)
    source: {ref: paper, at: eq. 18, basis: quoted}
  depth_limit:
    title: Depth at which the growing crack leaves the method's range
    symbol: a_lim
    clause: eq. 19 and 20
    unit: mm
    cases:
      - when: kind != "corner"
        formula: min(t, r * b / 2)
        valid: a < t and c / b < 0.5
        outside: the method holds only for a/t below 1 and c/b below 0.5 (eq. 19 and 20)
      - when: kind == "corner"
        formula: t
        valid: a < t
        outside: the crack must be less deep than the section is thick
    source: {ref: paper, at: eq. 19 and 20, basis: quoted}

  # A surface crack under tension and bending, by Newman and Raju
  E_k:
    title: Elliptic integral, approximated
    clause: eq. 5
    unit: 1
    formula: sqrt(1 + 1.464 * r^1.65)
    source: {ref: paper, at: eq. 5, basis: quoted}
  M_1:
    title: First term of the depth factor
    clause: eq. 8
    unit: 1
    formula: 1.13 - 0.09 * r
    source: {ref: paper, at: eq. 8, basis: quoted}
  M_2:
    title: Second term of the depth factor
    clause: eq. 9
    unit: 1
    formula: 0.89 / (0.2 + r) - 0.54
    source: {ref: paper, at: eq. 9, basis: quoted}
  M_3:
    title: Third term of the depth factor
    clause: eq. 10
    unit: 1
    formula: 0.5 - 1 / (0.65 + r) + 14 * (1 - r)^24
    source: {ref: paper, at: eq. 10, basis: quoted}
  M_4:
    title: Factor for the free surface
    clause: eq. 11
    parameters: &point {z: mm, theta: deg}
    unit: 1
    formula: 1 + (0.1 + 0.35 * (z / t)^2) * (1 - sin(theta))^2
    source: {ref: paper, at: eq. 11, basis: quoted}
  M_5:
    title: Factor for the place on the ellipse
    clause: eq. 12
    parameters: {theta: deg}
    unit: 1
    formula: (sin(theta)^2 + r^2 * cos(theta)^2)^0.25
    source: {ref: paper, at: eq. 12, basis: quoted}
  M_6:
    title: Factor for the section's width
    clause: eq. 13
    parameters: &depth {z: mm}
    unit: 1
    formula: sqrt(1 / cos(90 [deg] * (z / r / b) * sqrt(z / t)))
    note: A crack of depth z has the half length z/r.
    source: {ref: paper, at: eq. 13, basis: quoted}
  M:
    title: Correction factor in tension
    clause: eq. 7
    parameters: *point
    unit: 1
    formula: (M_1 + M_2 * (z / t)^2 + M_3 * (z / t)^4) * M_4(z, theta) * M_5(theta) * M_6(z)
    source: {ref: paper, at: eq. 7, basis: quoted}
  f:
    title: Geometry factor of a surface crack
    clause: eq. 4
    parameters: *point
    unit: 1
    formula: M(z, theta) / E_k
    source: {ref: paper, at: eq. 4, basis: quoted}
  p:
    title: Exponent of the bending factor
    clause: eq. 15
    parameters: *depth
    unit: 1
    formula: 0.2 + r + 0.6 * (z / t)
    source: {ref: paper, at: eq. 15, basis: quoted}
  H_1:
    title: Bending factor at the surface (the paper's M1*)
    clause: eq. 16
    parameters: *depth
    unit: 1
    formula: 1 - 0.34 * (z / t) - 0.11 * r * (z / t)
    source: {ref: paper, at: eq. 16, basis: quoted}
  H_2:
    title: Bending factor at the deepest point (the paper's M2*)
    clause: eq. 17
    parameters: *depth
    unit: 1
    formula: 1 - (1.22 + 0.12 * r) * (z / t) + (0.55 - 1.05 * r^0.75 + 0.47 * r^1.5) * (z / t)^2
    source: {ref: paper, at: eq. 17, basis: quoted}
  H:
    title: Bending factor (the paper's M*)
    clause: eq. 14
    parameters: *point
    unit: 1
    formula: H_1(z) + (H_2(z) - H_1(z)) * sin(theta)^p(z)
    source:
      ref: paper
      at: eq. 14
      basis: corrected
      note: >-
        Eq. 14 subtracts an M3* that the paper never defines, and lacks the exponent p of eq. 15.
        The factor must run from M1* at the surface to M2* at the deepest point.
  K_surface:
    title: Stress intensity of a surface crack
    symbol: K_s
    clause: eq. 3
    parameters: *point
    unit: MPa√m
    formula: (sigma_t + H(z, theta) * sigma_b) * sqrt(pi * z) * f(z, theta)
    source: &eq3
      ref: paper
      at: eq. 3
      basis: corrected
      note: Eq. 3 prints the factor f under the root. It stands outside, as in eq. 2 and 23.

  # A surface crack under a stress that decays with depth
  stress_at:
    title: Decaying stress at a depth
    symbol: sigma
    clause: eq. 22
    parameters: *depth
    unit: MPa
    formula: sigma_t * exp(-g * z / t)
    source: {ref: paper, at: eq. 22, basis: quoted}
  tip_stress:
    title: Decaying stress at the deepest point
    symbol: sigma_tip
    clause: eq. 22
    unit: MPa
    formula: stress_at(a)
    valid: kind == "surface_decaying"
    outside: the stress does not decay
    informative: yes
    source: {ref: paper, at: eq. 22, basis: quoted}
  M_decaying:
    title: Correction factor under a decaying stress
    symbol: M_d
    clause: table 9
    parameters: {theta: deg}
    unit: 1
    cases:
      - {when: "theta in [0 [deg], 180 [deg]]", formula: 'decay_factors(g, "surface", r, a / t)'}
      - {when: "theta == 90 [deg]", formula: 'decay_factors(g, "deepest", r, a / t)'}
    valid: theta in [0 [deg], 90 [deg], 180 [deg]]
    outside: table 9 gives only the surface and the deepest point
    source: {ref: paper, at: table 9, basis: quoted}
  M_regression:
    title: Correction factor at the deepest point, by the regression for g = 8.5
    symbol: M_reg
    clause: eq. 25
    unit: 1
    formula: >-
      regression(0, 0) + regression(0, 1) * r + regression(0, 2) * r^2
      + (regression(1, 0) + regression(1, 1) * r + regression(1, 2) * r^2) * (a / t)
      + (regression(2, 0) + regression(2, 1) * r + regression(2, 2) * r^2) * (a / t)^2
    valid: g == 8.5 and 0.2 <= r <= 0.6 and 0.2 <= a / t <= 0.8
    outside: the regression is for g = 8.5, a/c from 0.2 to 0.6 and a/t from 0.2 to 0.8
    note: For comparison. The stress intensity is worked from table 9 itself.
    informative: yes
    source:
      ref: paper
      at: eq. 25 and table 10
      basis: corrected
      note: >-
        Eq. 25 prints α01 a second time where α10 belongs. It also has a term in α03, for which
        table 10 has no value. Without that term it meets table 9 within 0.02.
  K_decaying:
    title: Stress intensity under a decaying stress
    symbol: K_d
    clause: eq. 23 and 24
    parameters: {theta: deg}
    unit: MPa√m
    formula: sigma_t * sqrt(pi * a) * (M_decaying(theta) / E_k)
    valid: sigma_b == 0
    outside: &no_bending a decaying stress has no bending part, so give the whole surface stress as tension
    source: {ref: paper, at: eq. 23 and 24, basis: quoted}

  # A corner crack
  K_uniform:
    title: Stress intensity of a corner crack under a uniform stress
    symbol: K_k
    clause: eq. 26
    parameters: &loaded {sigma: MPa, z: mm, theta: deg}
    unit: MPa√m
    formula: sigma * sqrt(pi * z) * corner_factors(r, theta).f_k
    source: {ref: paper, at: eq. 26, basis: quoted}
  K_linear:
    title: Stress intensity of a corner crack under a linear stress
    symbol: K_lv
    clause: eq. 27
    parameters: *loaded
    unit: MPa√m
    formula: sigma * sqrt(pi * z) * corner_factors(r, theta).f_lv
    source: {ref: paper, at: eq. 27, basis: quoted}
  K_corner:
    title: Stress intensity of a corner crack under tension and bending
    symbol: K_e
    clause: eq. 26 and 27
    parameters: {tension: MPa, bending: MPa, z: mm, theta: deg}
    unit: MPa√m
    cases:
      - when: bending == 0
        formula: K_uniform(tension, z, theta)
      - otherwise: >-
          K_uniform(tension + bending * (1 - 2 * z / t), z, theta)
          + K_linear(bending * (2 * z / t), z, theta)
        source:
          ref: paper
          at: eq. 26 and 27
          basis: reconstructed
          note: >-
            Figure 9, which defines the two stresses, is missing from our copy. Table 11's f_lv is
            that of a stress which falls from the surface to zero at the crack's depth: at the
            deepest point of a circular crack in a large body that gives 2/(3π) = 0.21, and the table
            has 0.226. So the stress at that depth is taken as uniform, and the rest as linear.
    source: {ref: paper, at: eq. 26, basis: quoted}
  K_corner_tension:
    title: Greatest stress intensity that table 11 gives in tension alone
    symbol: K_kmax
    clause: eq. 26
    unit: MPa√m
    formula: greatest(K_uniform(sigma_t, a, theta), theta, 2.5 [deg], 87.5 [deg])
    source: {ref: paper, at: eq. 26, basis: quoted}

  # The crack as it is
  K:
    title: Stress intensity at the stated angle
    clause: eq. 3
    unit: MPa√m
    cases:
      - when: not given(kind) or kind == "surface"
        formula: K_surface(a, phi)
        valid: a < t and c / b < 0.5
        outside: &out_of_range the crack lies outside the method's range (eq. 18 to 20)
        source: *eq3
      - when: given(kind) and kind == "surface_decaying"
        formula: K_decaying(phi)
        valid: &in_range a < depth_limit
        outside: *out_of_range
      - when: given(kind) and kind == "corner"
        formula: K_corner(sigma_t, sigma_b, a, phi)
        valid: *in_range
        outside: *out_of_range
    note: >-
      Without the kind of crack, this is eq. 3 for a surface crack. No requirement rests on it, and
      each of them needs the kind.
    informative: yes
    source: {ref: paper, at: "eq. 3, 23, 26 and 27", basis: quoted}
  K_front:
    title: Greatest stress intensity along the front, at a depth
    clause: eq. 3
    parameters: *depth
    unit: MPa√m
    cases:
      - when: kind == "surface"
        formula: greatest(K_surface(z, theta), theta, 0 [deg], 90 [deg])
      - when: kind == "surface_decaying"
        formula: greatest(K_surface(z, theta), theta, 0 [deg], 90 [deg])
        valid: sigma_b == 0
        outside: *no_bending
        source:
          ref: paper
          at: eq. 3 and 22
          basis: reconstructed
          note: >-
            An upper bound. Table 9 gives only two points of the front, so the stress is taken not
            to decay at all.
      - when: kind == "corner" and sigma_b == 0
        formula: sqrt(z / a) * K_corner_tension
        source: &lower_bound
          ref: paper
          at: table 11
          basis: reconstructed
          note: >-
            A lower bound. Table 11 stops short of both ends of the front, and has no factor for the
            section's thickness or width.
      - when: kind == "corner" and sigma_b != 0
        formula: greatest(K_corner(sigma_t, sigma_b, z, theta), theta, 5 [deg], 85 [deg])
        source: *lower_bound
    source: {ref: paper, at: eq. 3 and 21, basis: quoted}
  K_present:
    title: Stress intensity along the front at the present depth
    symbol: K_0
    clause: eq. 3
    unit: MPa√m
    formula: K_front(a)
    valid: *in_range
    outside: *out_of_range
    source: {ref: paper, at: eq. 3 and 18 to 21, basis: quoted}
  K_max:
    title: Greatest stress intensity along the front
    clause: eq. 3
    unit: MPa√m
    cases:
      - when: kind != "surface_decaying" or K_present < K_c
        formula: K_present
      - otherwise: max(K_decaying(0 [deg]), K_decaying(90 [deg]))
        valid: max(K_decaying(0 [deg]), K_decaying(90 [deg])) >= K_c
        outside: >-
          the crack would be critical if the stress did not decay, and the two points of table 9
          cannot clear the whole front
        source:
          ref: paper
          at: table 9
          basis: reconstructed
          note: A lower bound. Table 9 gives only the surface and the deepest point.
    source: {ref: paper, at: eq. 3 and 21, basis: quoted}
  is_elastic:
    title: The nominal stress is below the yield strength
    clause: section 5
    formula: abs(sigma_t) + abs(sigma_b) < R_e
    source:
      ref: paper
      at: section 5
      basis: reconstructed
      note: >-
        The paper confines the stress intensity to the linear-elastic range, and gives no bound. Ours
        is that neither face of the section yields at the peak load.

  # Growth
  is_critical:
    title: The crack is already critical
    clause: section 5
    formula: K_max >= K_c
    source: &criterion
      ref: paper
      at: section 5
      basis: reconstructed
      note: >-
        The paper speaks of unstable growth but writes no criterion. This is the usual one of
        linear-elastic fracture mechanics, that the stress intensity reaches the toughness.
  K_peak:
    title: Greatest stress intensity that the crack reaches within the method's range
    clause: eq. 3 and 18 to 21
    unit: MPa√m
    formula: greatest(K_front(z), z, a, depth_limit)
    source: {ref: paper, at: eq. 3 and 18 to 21, basis: quoted}
  critical_depth:
    title: Critical depth
    symbol: a_c
    clause: section 5
    unit: mm
    cases:
      - when: K_present < K_c <= K_peak
        formula: root(K_front(z) - K_c, z, a, depth_limit)
      - when: K_present >= K_c
        formula: root(K_front(z) - K_c, z, 0 [mm], a)
    valid: K_peak >= K_c
    outside: the crack does not become critical within the method's range
    note: The depth at which a crack of this shape reaches the toughness somewhere on its front.
    source: *criterion
  final_depth:
    title: Depth to which the growth is followed
    symbol: a_end
    clause: eq. 29
    unit: mm
    cases:
      - {when: K_peak >= K_c, formula: critical_depth}
      - {when: K_peak < K_c, formula: depth_limit}
    valid: K_present < K_c
    outside: the crack is already critical
    source: *criterion
  Delta_K:
    title: Greatest range of the stress intensity along the front
    symbol: ΔK
    clause: eq. 30
    parameters: *depth
    unit: MPa√m
    cases:
      - when: kind != "corner"
        formula: >-
          sqrt(pi * z)
          * greatest((range_t + abs(H(z, theta)) * range_b) * f(z, theta), theta, 0 [deg], 90 [deg])
      - when: kind == "corner"
        formula: >-
          max(K_corner(range_t, range_b, z, 5 [deg]), K_corner(range_t, range_b, z, 85 [deg]))
    note: >-
      The greatest range drives the depth, wherever on the front it lies. Under bending, the deepest
      point alone would give too long a life. A corner crack is read at 5° and 85°.
    source:
      ref: paper
      at: eq. 30
      basis: corrected
      note: >-
        Eq. 30 shortens K_max − K_min to Δσ·√l. By eq. 2 it is Δσ·√(π·a)·f, and the short form
        would overstate the life.
  growth_rate:
    title: Growth in one cycle
    symbol: v
    clause: eq. 29
    parameters: *depth
    unit: mm
    formula: C * (Delta_K(z) / 1 [MPa√m])^m
    source: {ref: paper, at: eq. 29, basis: quoted}
  life:
    title: Remaining life in cycles
    symbol: N
    clause: eq. 29
    unit: 1
    cases:
      - when: is_critical
        formula: 0
      - when: not is_critical
        formula: integral(1 / growth_rate(z), z, a, final_depth)
        valid: range_t + range_b > 0
        outside: without a stress range there is no growth to work out
    note: >-
      From the present depth to the critical one, at constant a/c. If the crack leaves the method's
      range first, the life is counted to there and is a lower bound.
    source: {ref: paper, at: eq. 29, basis: quoted}
  life_can_pass:
    title: The life is not overstated
    clause: eq. 29
    formula: kind != "corner"
    source: *lower_bound
  life_can_fail:
    title: The life is not understated
    clause: eq. 29
    formula: is_critical or (K_peak >= K_c and kind != "surface_decaying")
    source: *criterion

  # The plot only. It reads the growth rate between its own points, which is much quicker.
  # The first integral is given a length, since an empty one falls back on slow exact arithmetic.
  plot_depth:
    title: Depths of the growth curve
    clause: eq. 29
    unit: mm
    formula: a * (final_depth / a)^plot_steps.share
    source: &plotted {ref: paper, at: eq. 29, basis: quoted}
  plot_rate:
    title: Logarithm of the growth in one cycle, at those depths
    clause: eq. 29
    unit: 1
    formula: ln(growth_rate(plot_depth) / 1 [mm])
    source: *plotted
  plot_cycles:
    title: Cycles to reach those depths
    clause: eq. 29
    unit: 1
    formula: >-
      ln(final_depth / a) * (a / 1 [mm]) * integral(
      (final_depth / a)^s / exp(interpolate(s, plot_steps.share, plot_rate)), s,
      0, max(plot_steps.share, 1e-6))
    source: *plotted
  plot_limit:
    title: End of the method's range, where the curve stops short of a critical depth
    clause: eq. 19 and 20
    unit: mm
    formula: depth_limit
    valid: K_peak < K_c
    outside: the crack becomes critical first
    source: {ref: paper, at: eq. 19 and 20, basis: quoted}

requirements:
  fracture:
    title: The stress intensity is below the toughness along the whole front
    clause: section 5
    require: K_max < K_c
    evidence:
      - require: kind != "corner"
        otherwise: table 11 gives only a lower bound for a corner crack, which cannot show that it is safe
      - &opens
        require: K_max > 0
        otherwise: the stated stresses do not open the crack anywhere, so check their signs (tension is positive)
      - &elastic
        require: is_elastic
        otherwise: >-
          the stress is not below the yield strength (tensile.rim.yield), and the method holds only
          while the steel is elastic
    source: *criterion
  inspection:
    title: The remaining life exceeds the inspection interval
    clause: eq. 29
    require: life > N_i
    valid: life > N_i or life_can_fail
    outside: >-
      the life is only a lower bound, because the stress decays or the crack leaves the method's range
      before it is critical
    evidence:
      - {require: life_can_pass, otherwise: the life of a corner crack is only an upper bound}
      - *opens
      - *elastic
    source:
      ref: paper
      at: eq. 29
      basis: reconstructed
      note: >-
        The paper gives the law of growth but sets no limit on the life. The interval is the
        dossier's, and no safety factor is added.

cautions:
  life_is_a_bound:
    when: kind != "corner" and K_peak < K_c
    say: >-
      The crack does not become critical within the method's range. Its life is counted to the end of
      that range, and is a lower bound.
  decay_left_out:
    when: kind == "surface_decaying" and K_present < K_c
    say: >-
      The stress is taken not to decay, so the greatest stress intensity is an upper bound, and the
      critical depth and the life are lower bounds.
  corner_crack:
    when: kind == "corner"
    say: >-
      For a corner crack the greatest stress intensity is a lower bound, and the critical depth and
      the life are upper bounds. They can fail it, but cannot pass it.

plots:
  growth:
    title: Growth of the crack
    about: [inspection]
    x: {title: Cycles from now, unit: 1}
    y: {title: Depth, unit: mm}
    lines:
      - {title: Depth of the crack, x: plot_cycles, y: plot_depth}
      - {title: Critical depth, style: limit, from: 0, to: "max(life, N_i)", y: critical_depth}
      - {title: End of the method's range, style: limit, from: 0, to: "max(life, N_i)", y: plot_limit}
    zones:
      - {title: Inspection interval, from: 0, to: N_i}
    marks:
      - {requirement: inspection, x: life, y: critical_depth}

misprints:
  - at: eq. 1
    printed: σ = K / √(π·r) · f(ϑ)
    right: σ = K / √(2π·r) · f(ϑ)
    why: >-
      With K = σ·√(π·a)·f, the stress straight ahead of a crack is K / √(2π·r). The printed form is
      √2 = 1.41 times that, unless f(ϑ), which the paper does not give, takes up the factor. No rule
      uses it.
  - at: eq. 2
    printed: σ = σ_MOM · √(π·a) · f
    right: K = σ_NOM · √(π·a) · f
    why: The right side is in MPa√m, so it is a stress intensity and not a stress. Eq. 23 has it right.
  - at: eq. 3
    printed: K = (σ_t + M*·σ_b) · √(π·a·f)
    right: K = (σ_t + M*·σ_b) · √(π·a) · f
    why: >-
      Eq. 2, 23 and 26 all have f outside the root. For a = 2 mm, c = 10 mm, t = 10 mm and
      b = 100 mm, f is 1.1235 at the deepest point, and 100 MPa of tension gives 8.906 MPa√m. The
      printed form gives 8.402 MPa√m, which is on the unsafe side.
  - at: eq. 14
    printed: M* = M1* + (M2* − M3*) · sin φ
    right: M* = M1* + (M2* − M1*) · (sin φ)^p
    why: >-
      The paper defines no M3*, and uses the p of eq. 15 nowhere. The right form runs from M1* at the
      surface to M2* at the deepest point. For a/c = a/t = 0.5 and φ = 45°, M1* = 0.8025,
      M2* = 0.3830 and p = 1, so M* = 0.5058.
  - at: table 8, column a/c = 2
    printed: f from 0.347 at φ = 0° to 0.209 at φ = 90°
    right: About twice as much. The column must not be used.
    why: >-
      An ellipse of this shape buried in a large body has f = √0.5 / 1.211 = 0.584 at 0° and
      0.5 / 1.211 = 0.413 at 90°, and a free surface can only raise that. The other two columns agree
      with eq. 4 within 4 %. Eq. 18 excludes this shape, so no rule uses the column.
  - at: table 8, a/c = 0.6, φ = 78.75°
    printed: φ_geom = 71.36°
    right: 71.66°
    why: The column is atan(a/c · tan φ), and atan(0.6 · tan 78.75°) = 71.66°. No rule uses it.
  - at: table 9, g = 8.5, φ = π/2, a/c = 0.6, a/t = 0.8
    printed: "0.009"
    right: "0.09"
    why: >-
      The row runs 0.36, 0.20, 0.13, all other entries have two decimals, and the regression of
      eq. 25 gives 0.0925. The printed figure would make K ten times too small.
  - at: table 9, φ = 0, the row a/c = 0.6
    printed: a/c = 0.6
    right: Probably a/c = 1.0. The row is kept as printed, which is the higher reading.
    why: >-
      For g = 3.8 and a/t = 0.2 the row has M = 1.02, but eq. 7 gives only 0.948 for a stress that
      does not decay at all. For a/c = 1.0, eq. 7 gives 1.167. The ratio is then 0.87, between the
      0.92 and 0.84 of the other two rows.
  - at: eq. 25, first term in the first square bracket
    printed: α01
    right: α10
    why: >-
      α01 is already used, and table 10's α10 would be left over. For a/c = a/t = 0.2, α10 gives
      M = 0.445 and α01 gives 0.665, where table 9 has 0.45.
  - at: eq. 25 and table 10
    printed: A term α03 · (a/c)³, but no value for α03
    right: The term is left out.
    why: >-
      The nine coefficients of table 10 alone meet all 16 entries of table 9 for g = 8.5 and
      φ = π/2 within 0.02.
  - at: table 11, a/c = 0.2, φ = 40°
    printed: f_k = 0.874
    right: Probably about 0.82. It is kept as printed, which is the higher reading.
    why: >-
      It repeats the entry for 50°. Halfway between its neighbours lies (0.759 + 0.874) / 2 = 0.817.
  - at: table 11, φ = 2.5° and 5°
    printed: 0.692°, 0.726°, 0.533°, 0.833° and 0.844°
    right: The same numbers without the degree sign
    why: They are values of f_k and f_lv, which are plain numbers.
  - at: table 11, columns φ_geom
    printed: 55.65° (a/c = 0.2, φ = 82.5°) and 59.90° (a/c = 0.98, φ = 60°)
    right: 56.64° and 59.50°
    why: >-
      The columns are atan(a/c · tan φ). atan(0.2 · tan 82.5°) = 56.64° and
      atan(0.98 · tan 60°) = 59.50°. No rule uses them.
  - at: eq. 30
    printed: ΔK = Δσ · √l
    right: ΔK = Δσ · √(π·a) · f
    why: >-
      K_max − K_min keeps the factors of eq. 2. With f = 1.12, the printed form is
      √π · 1.12 = 1.99 times too small, and with m = 3 the life comes out 7.8 times too long.

examples:
  - name: Newman and Raju, against an independent implementation
    vary:
      data: [crack.depth, crack.half_length, crack.thickness, crack.half_width, crack.angle, crack.tension, crack.bending]
      expect: [K]
      rows:
        - [2 mm, 10 mm, 10 mm, 100 mm, 90 deg, 100 MPa, 0 MPa, about 8.9057 MPa√m]
        - [2 mm, 10 mm, 10 mm, 100 mm, 90 deg, 0 MPa, 100 MPa, about 6.7890 MPa√m]
        - [5 mm, 5 mm, 25 mm, 100 mm, 0 deg, 100 MPa, 0 MPa, about 9.3235 MPa√m]
        - [5 mm, 5 mm, 25 mm, 100 mm, 0 deg, 0 MPa, 100 MPa, about 8.4844 MPa√m]
        - [5 mm, 5 mm, 25 mm, 100 mm, 180 deg, 0 MPa, 100 MPa, about 8.4844 MPa√m]
        - [5 mm, 10 mm, 10 mm, 50 mm, 45 deg, 100 MPa, 0 MPa, about 11.7844 MPa√m]
        - [5 mm, 10 mm, 10 mm, 50 mm, 45 deg, 0 MPa, 100 MPa, about 5.9610 MPa√m]
        - [8 mm, 20 mm, 10 mm, 100 mm, 45 deg, 100 MPa, 0 MPa, about 19.0769 MPa√m]
        - [8 mm, 20 mm, 10 mm, 100 mm, 45 deg, 0 MPa, 100 MPa, about 5.1198 MPa√m]
  - name: Table 8 for a/c = 0.6
    note: The table holds finite-element results, which the formula only approximates.
    data: {crack: {depth: 6 mm, half_length: 10 mm, thickness: 30 mm, half_width: 1 m}}
    expect:
      f(a, 0 [deg]): 0.717 within 4 %
      f(a, 11.25 [deg]): 0.720 within 4 %
      f(a, 22.5 [deg]): 0.738 within 4 %
      f(a, 33.75 [deg]): 0.769 within 4 %
      f(a, 45 [deg]): 0.802 within 4 %
      f(a, 56.25 [deg]): 0.829 within 4 %
      f(a, 67.5 [deg]): 0.851 within 4 %
      f(a, 78.75 [deg]): 0.865 within 4 %
      f(a, 90 [deg]): 0.869 within 4 %
  - name: Table 8 for a/c = 1
    note: Its column for a/c = 2 is misprinted, and lies outside eq. 18.
    data: {crack: {depth: 6 mm, half_length: 6 mm, thickness: 30 mm, half_width: 1 m}}
    expect:
      f(a, 0 [deg]): 0.747 within 4 %
      f(a, 11.25 [deg]): 0.729 within 4 %
      f(a, 22.5 [deg]): 0.703 within 4 %
      f(a, 33.75 [deg]): 0.689 within 4 %
      f(a, 45 [deg]): 0.679 within 4 %
      f(a, 56.25 [deg]): 0.674 within 4 %
      f(a, 67.5 [deg]): 0.670 within 4 %
      f(a, 78.75 [deg]): 0.668 within 4 %
      f(a, 90 [deg]): 0.668 within 4 %
  - name: The life on either side of the inspection interval
    note: >-
      Made up, like all the cracks below. The expected values come from a separate program, which
      searches a fine grid of angles, bisects for the critical depth and sums the life by
      trapezoids. Here the life is 56648.46 cycles.
    data: &rim
      crack:
        kind: surface
        depth: 3 mm
        half_length: 6 mm
        thickness: 30 mm
        half_width: 67.5 mm
        angle: 90 deg
        tension: 260 MPa
        bending: 80 MPa
        toughness: 70 MPa√m
        tension_range: 180 MPa
        bending_range: 60 MPa
        paris_coefficient: 7e-9 mm
        paris_exponent: 3
        inspection_interval: 40000
    expect:
      critical_depth: about 15.2549 mm
      life: about 56648
      last(plot_cycles): 56648 within 0.1 %
      count(plot_depth): 21
      fracture: pass
    vary:
      data: [crack.inspection_interval]
      expect: [inspection]
      rows: [[56648, pass], [56649, fail]]
  - name: The toughness on either side of the greatest stress intensity
    data: *rim
    expect: {K_max: about 28.8959 MPa√m}
    vary:
      data: [crack.toughness]
      expect: [fracture]
      rows: [[28.896 MPa√m, pass], [28.895 MPa√m, fail]]
  - name: A crack that is already critical has no life
    data: [*rim, {crack.toughness: 25 MPa√m, crack.inspection_interval: 1}]
    expect: {critical_depth: about 2.2250 mm, life: 0, fracture: fail, inspection: fail}
  - name: Under bending the greatest stress intensity can lie between the ends of the front
    note: It is 7.914 MPa√m at the surface, 8.142 at the deepest point, and greatest at 45°.
    data:
      - *rim
      - crack: {depth: 5 mm, half_length: 25 mm, thickness: 10 mm, half_width: 100 mm}
      - crack: {tension: 0 MPa, bending: 100 MPa, toughness: 8.21 MPa√m}
    expect: {K: about 8.142 MPa√m, K_max: about 8.282 MPa√m, fracture: fail}
  - name: Growth under bending alone
    note: The range at the deepest point alone would give 1827050 cycles, and pass.
    data:
      - *rim
      - crack: {depth: 2 mm, half_length: 2 mm, thickness: 10 mm, half_width: 100 mm}
      - crack: {tension: 0 MPa, bending: 300 MPa, tension_range: 0 MPa, bending_range: 200 MPa}
      - crack: {toughness: 25 MPa√m, inspection_interval: 1015155}
    expect: {critical_depth: about 5.550 mm, life: 203261 within 0.01 %, inspection: fail}
  - name: With no critical depth in the range, the life can pass but cannot fail
    note: At a depth of 6 mm, c/b reaches 0.5. The life to there is 110909.0 cycles.
    data:
      - *rim
      - crack: {depth: 2 mm, half_length: 10 mm, half_width: 60 mm}
      - crack: {tension: 200 MPa, bending: 0 MPa, tension_range: 150 MPa, bending_range: 0 MPa}
    expect: {depth_limit: 6 mm, plot_limit: 6 mm, critical_depth: undetermined, life: about 110909, fracture: pass}
    vary:
      data: [crack.inspection_interval]
      expect: [inspection]
      rows: [[110908, pass], [110909, undetermined]]
  - name: A crack outside the range of eq. 18 to 20
    data: *rim
    expect: {K: undetermined, life: undetermined, fracture: undetermined, inspection: undetermined}
    vary:
      data: [crack.depth, crack.half_length, crack.thickness]
      expect: [depth_limit]
      rows:
        - [6.01 mm, 6 mm, 30 mm, undetermined]
        - [3 mm, 6 mm, 3 mm, undetermined]
        - [3 mm, 33.75 mm, 30 mm, undetermined]
  - name: Nothing missing passes
    data:
      crack: {depth: 3 mm, half_length: 6 mm, thickness: 30 mm, half_width: 67.5 mm, angle: 90 deg, tension: 260 MPa}
    expect: {fracture: undetermined}
    vary:
      data: [crack.kind, crack.bending, crack.toughness]
      expect: [K]
      rows:
        - [~, 80 MPa, 70 MPa√m, about 28.896 MPa√m]
        - [surface, ~, 70 MPa√m, undetermined]
        - [surface, 80 MPa, ~, about 28.896 MPa√m]
  - name: Without its kind, a crack is not taken for the milder one
    data: [*rim, {crack.kind: ~}]
    expect: {depth_limit: undetermined, fracture: undetermined, inspection: undetermined}
  - name: Stresses that do not open the crack do not pass
    data: *rim
    vary:
      data: [crack.tension, crack.bending]
      expect: [fracture, inspection]
      rows: [[-260 MPa, -80 MPa, undetermined, undetermined], [0 MPa, 0 MPa, undetermined, undetermined]]
  - name: A stress that reaches the yield strength can fail but cannot pass
    note: With 80 MPa of bending. At 420 MPa of tension K is about 43 MPa√m, and at 900 MPa about 85.
    data: *rim
    vary:
      data: [crack.tension, tensile.rim.yield]
      expect: [fracture]
      rows:
        - [419.9 MPa, ~, pass]
        - [420 MPa, ~, undetermined]
        - [420 MPa, 568 MPa, pass]
        - [420 MPa, 480 MPa, undetermined]
        - [900 MPa, ~, fail]
  - name: A stated toughness does not hide the measured one
    note: K is 28.8959 MPa√m.
    data: *rim
    vary:
      data: [crack.toughness, toughness.KQ]
      expect: [fracture]
      rows:
        - [70 MPa√m, &tough [70 MPa√m, 70 MPa√m, 28.9 MPa√m, 70 MPa√m, 70 MPa√m, 70 MPa√m], pass]
        - [70 MPa√m, [70 MPa√m, 70 MPa√m, 28.8 MPa√m, 70 MPa√m, 70 MPa√m, 70 MPa√m], fail]
        - [28.8 MPa√m, *tough, fail]
  - name: No stress range
    data: [*rim, {crack.tension_range: 0 MPa, crack.bending_range: 0 MPa, crack.toughness: 200 MPa√m}]
    expect: {fracture: pass, inspection: undetermined}

  - name: A decaying stress (eq. 22 to 24)
    note: With a/c = 0.4, E(k) is 1.15013. Table 9 gives M = 0.58 and 0.43, and nothing between the two points.
    data: &decaying
      - *rim
      - crack: {kind: surface_decaying, decay: 8.5, depth: 6 mm, half_length: 15 mm, half_width: 100 mm}
      - crack: {tension: 200 MPa, bending: 0 MPa, tension_range: 150 MPa, bending_range: 0 MPa}
    expect: {tip_stress: about 36.537 MPa}
    vary:
      data: [crack.angle]
      expect: [K]
      rows: [[0 deg, about 13.847 MPa√m], [90 deg, about 10.266 MPa√m], [45 deg, undetermined]]
  - name: A decaying stress passes on its upper bound and fails on its lower one
    data: *decaying
    vary:
      data: [crack.toughness, crack.decay, crack.bending]
      expect: [K_max, fracture]
      rows:
        - [27.08 MPa√m, 8.5, 0 MPa, about 27.077 MPa√m, pass]
        - [27.07 MPa√m, 8.5, 0 MPa, undetermined, undetermined]
        - [13.85 MPa√m, 8.5, 0 MPa, undetermined, undetermined]
        - [13.84 MPa√m, 8.5, 0 MPa, about 13.847 MPa√m, fail]
        - [10 MPa√m, 5, 0 MPa, undetermined, undetermined]
        - [70 MPa√m, 8.5, 10 MPa, undetermined, undetermined]
  - name: Under a decaying stress the life is a lower bound, unless the crack is already critical
    data: *decaying
    vary:
      data: [crack.toughness, crack.inspection_interval]
      expect: [life, inspection]
      rows:
        - [200 MPa√m, 40000, about 71830, pass]
        - [40 MPa√m, 48969, about 48969, undetermined]
        - [10 MPa√m, 1, 0, fail]
  - name: The regression of eq. 25 and table 10
    note: Table 9 has 0.45, 0.31, 0.24 and 0.09.
    data: {crack: {decay: 8.5, thickness: 30 mm}}
    vary:
      data: [crack.depth, crack.half_length]
      expect: [M_regression]
      rows:
        - [6 mm, 30 mm, about 0.4445]
        - [18 mm, 90 mm, about 0.2935]
        - [12 mm, 24 mm, about 0.2515]
        - [24 mm, 40 mm, about 0.0925]
        - [25 mm, 50 mm, undetermined]
  - name: Table 9, between its rows and on each of them
    expect:
      'decay_factors(3.8, "deepest", 0.3, 0.3)': 0.6575
      'decay_factors(3.8, "deepest", 0.3, 0.19)': undetermined
      'decay_factors(3.8, "surface", 0.2, 0.2)': 0.54
      'decay_factors(3.8, "surface", 0.2, 0.4)': 0.58
      'decay_factors(3.8, "surface", 0.2, 0.6)': 0.64
      'decay_factors(3.8, "surface", 0.2, 0.8)': 0.73
      'decay_factors(3.8, "surface", 0.4, 0.2)': 0.67
      'decay_factors(3.8, "surface", 0.4, 0.4)': 0.69
      'decay_factors(3.8, "surface", 0.4, 0.6)': 0.73
      'decay_factors(3.8, "surface", 0.4, 0.8)': 0.78
      'decay_factors(3.8, "surface", 0.6, 0.2)': 1.02
      'decay_factors(3.8, "surface", 0.6, 0.4)': 0.95
      'decay_factors(3.8, "surface", 0.6, 0.6)': 0.92
      'decay_factors(3.8, "surface", 0.6, 0.8)': 0.91
      'decay_factors(3.8, "deepest", 0.2, 0.2)': 0.74
      'decay_factors(3.8, "deepest", 0.2, 0.4)': 0.63
      'decay_factors(3.8, "deepest", 0.2, 0.6)': 0.62
      'decay_factors(3.8, "deepest", 0.2, 0.8)': 0.58
      'decay_factors(3.8, "deepest", 0.4, 0.2)': 0.71
      'decay_factors(3.8, "deepest", 0.4, 0.4)': 0.55
      'decay_factors(3.8, "deepest", 0.4, 0.6)': 0.47
      'decay_factors(3.8, "deepest", 0.4, 0.8)': 0.40
      'decay_factors(3.8, "deepest", 0.5, 0.2)': 0.68
      'decay_factors(3.8, "deepest", 0.5, 0.4)': 0.49
      'decay_factors(3.8, "deepest", 0.5, 0.6)': 0.39
      'decay_factors(3.8, "deepest", 0.5, 0.8)': 0.31
      'decay_factors(3.8, "deepest", 0.6, 0.2)': 0.62
      'decay_factors(3.8, "deepest", 0.6, 0.4)': 0.43
      'decay_factors(3.8, "deepest", 0.6, 0.6)': 0.31
      'decay_factors(3.8, "deepest", 0.6, 0.8)': 0.22
      'decay_factors(8.5, "surface", 0.2, 0.2)': 0.48
      'decay_factors(8.5, "surface", 0.2, 0.4)': 0.48
      'decay_factors(8.5, "surface", 0.2, 0.6)': 0.48
      'decay_factors(8.5, "surface", 0.2, 0.8)': 0.51
      'decay_factors(8.5, "surface", 0.4, 0.2)': 0.58
      'decay_factors(8.5, "surface", 0.4, 0.4)': 0.55
      'decay_factors(8.5, "surface", 0.4, 0.6)': 0.54
      'decay_factors(8.5, "surface", 0.4, 0.8)': 0.54
      'decay_factors(8.5, "surface", 0.6, 0.2)': 0.88
      'decay_factors(8.5, "surface", 0.6, 0.4)': 0.76
      'decay_factors(8.5, "surface", 0.6, 0.6)': 0.69
      'decay_factors(8.5, "surface", 0.6, 0.8)': 0.66
      'decay_factors(8.5, "deepest", 0.2, 0.2)': 0.45
      'decay_factors(8.5, "deepest", 0.2, 0.4)': 0.33
      'decay_factors(8.5, "deepest", 0.2, 0.6)': 0.31
      'decay_factors(8.5, "deepest", 0.2, 0.8)': 0.28
      'decay_factors(8.5, "deepest", 0.4, 0.2)': 0.43
      'decay_factors(8.5, "deepest", 0.4, 0.4)': 0.27
      'decay_factors(8.5, "deepest", 0.4, 0.6)': 0.23
      'decay_factors(8.5, "deepest", 0.4, 0.8)': 0.19
      'decay_factors(8.5, "deepest", 0.5, 0.2)': 0.40
      'decay_factors(8.5, "deepest", 0.5, 0.4)': 0.24
      'decay_factors(8.5, "deepest", 0.5, 0.6)': 0.18
      'decay_factors(8.5, "deepest", 0.5, 0.8)': 0.14
      'decay_factors(8.5, "deepest", 0.6, 0.2)': 0.36
      'decay_factors(8.5, "deepest", 0.6, 0.4)': 0.20
      'decay_factors(8.5, "deepest", 0.6, 0.6)': 0.13
      'decay_factors(8.5, "deepest", 0.6, 0.8)': 0.09

  - name: A corner crack (eq. 26 and 27)
    note: >-
      √(π·a) is 0.11210 √m. With bending, 200 + 100 · 0.8 = 280 MPa is uniform and 20 MPa is linear,
      so K is (280 · 0.893 + 20 · 0.380) · √(π·a).
    data: &corner
      - *rim
      - crack: {kind: corner, depth: 4 mm, half_length: 10 mm, thickness: 40 mm}
      - crack: {tension: 200 MPa, bending: 0 MPa, tension_range: 150 MPa, bending_range: 0 MPa}
    vary:
      data: [crack.angle, crack.bending]
      expect: [K, K_max]
      rows:
        - [2.5 deg, 0 MPa, about 15.515 MPa√m, about 24.819 MPa√m]
        - [90 deg, 0 MPa, undetermined, about 24.819 MPa√m]
        - [60 deg, 100 MPa, about 28.881 MPa√m, about 35.166 MPa√m]
  - name: A corner crack can fail but cannot pass
    note: >-
      Its factors do not change with depth, so the results have a closed form. The critical depth is
      (40 / (200 · 1.107))² / π m = 10.390 mm, and with f = 1.092 the life is 70061.4 cycles.
    data: *corner
    vary:
      data: [crack.toughness, crack.inspection_interval]
      expect: [critical_depth, life, fracture, inspection]
      rows:
        - [40 MPa√m, 70061, about 10.390 mm, about 70061, undetermined, undetermined]
        - [40 MPa√m, 70062, about 10.390 mm, about 70061, undetermined, fail]
        - [24.8 MPa√m, 1, about 3.994 mm, 0, fail, fail]
  - name: Table 11, between its rows and on each of them
    expect:
      corner_factors(0.3, 65 [deg]).f_k: 0.9535
      corner_factors(1, 65 [deg]).f_k: undetermined
      corner_factors(0.2, 2.5 [deg]).f_k: 0.519
      corner_factors(0.2, 2.5 [deg]).f_lv: undetermined
      corner_factors(0.2, 5 [deg]).f_k: 0.559
      corner_factors(0.2, 5 [deg]).f_lv: 0.394
      corner_factors(0.2, 7.5 [deg]).f_k: 0.583
      corner_factors(0.2, 7.5 [deg]).f_lv: 0.405
      corner_factors(0.2, 10 [deg]).f_k: 0.603
      corner_factors(0.2, 10 [deg]).f_lv: 0.422
      corner_factors(0.2, 20 [deg]).f_k: 0.690
      corner_factors(0.2, 20 [deg]).f_lv: 0.472
      corner_factors(0.2, 30 [deg]).f_k: 0.759
      corner_factors(0.2, 30 [deg]).f_lv: 0.471
      corner_factors(0.2, 40 [deg]).f_k: 0.874
      corner_factors(0.2, 40 [deg]).f_lv: 0.436
      corner_factors(0.2, 50 [deg]).f_k: 0.874
      corner_factors(0.2, 50 [deg]).f_lv: 0.380
      corner_factors(0.2, 60 [deg]).f_k: 0.937
      corner_factors(0.2, 60 [deg]).f_lv: 0.339
      corner_factors(0.2, 70 [deg]).f_k: 1.012
      corner_factors(0.2, 70 [deg]).f_lv: 0.336
      corner_factors(0.2, 80 [deg]).f_k: 1.120
      corner_factors(0.2, 80 [deg]).f_lv: 0.381
      corner_factors(0.2, 82.5 [deg]).f_k: 1.153
      corner_factors(0.2, 82.5 [deg]).f_lv: 0.398
      corner_factors(0.2, 85 [deg]).f_k: 1.189
      corner_factors(0.2, 85 [deg]).f_lv: 0.420
      corner_factors(0.2, 87.5 [deg]).f_k: 1.210
      corner_factors(0.2, 87.5 [deg]).f_lv: undetermined
      corner_factors(0.4, 2.5 [deg]).f_k: 0.692
      corner_factors(0.4, 2.5 [deg]).f_lv: undetermined
      corner_factors(0.4, 5 [deg]).f_k: 0.726
      corner_factors(0.4, 5 [deg]).f_lv: 0.533
      corner_factors(0.4, 7.5 [deg]).f_k: 0.735
      corner_factors(0.4, 7.5 [deg]).f_lv: 0.523
      corner_factors(0.4, 10 [deg]).f_k: 0.727
      corner_factors(0.4, 10 [deg]).f_lv: 0.516
      corner_factors(0.4, 20 [deg]).f_k: 0.733
      corner_factors(0.4, 20 [deg]).f_lv: 0.498
      corner_factors(0.4, 30 [deg]).f_k: 0.758
      corner_factors(0.4, 30 [deg]).f_lv: 0.468
      corner_factors(0.4, 40 [deg]).f_k: 0.790
      corner_factors(0.4, 40 [deg]).f_lv: 0.439
      corner_factors(0.4, 50 [deg]).f_k: 0.835
      corner_factors(0.4, 50 [deg]).f_lv: 0.403
      corner_factors(0.4, 60 [deg]).f_k: 0.893
      corner_factors(0.4, 60 [deg]).f_lv: 0.380
      corner_factors(0.4, 70 [deg]).f_k: 0.972
      corner_factors(0.4, 70 [deg]).f_lv: 0.362
      corner_factors(0.4, 80 [deg]).f_k: 1.061
      corner_factors(0.4, 80 [deg]).f_lv: 0.377
      corner_factors(0.4, 82.5 [deg]).f_k: 1.076
      corner_factors(0.4, 82.5 [deg]).f_lv: 0.397
      corner_factors(0.4, 85 [deg]).f_k: 1.092
      corner_factors(0.4, 85 [deg]).f_lv: 0.397
      corner_factors(0.4, 87.5 [deg]).f_k: 1.107
      corner_factors(0.4, 87.5 [deg]).f_lv: undetermined
      corner_factors(0.98, 2.5 [deg]).f_k: 0.833
      corner_factors(0.98, 2.5 [deg]).f_lv: undetermined
      corner_factors(0.98, 5 [deg]).f_k: 0.844
      corner_factors(0.98, 5 [deg]).f_lv: 0.590
      corner_factors(0.98, 7.5 [deg]).f_k: 0.838
      corner_factors(0.98, 7.5 [deg]).f_lv: 0.573
      corner_factors(0.98, 10 [deg]).f_k: 0.825
      corner_factors(0.98, 10 [deg]).f_lv: 0.554
      corner_factors(0.98, 20 [deg]).f_k: 0.765
      corner_factors(0.98, 20 [deg]).f_lv: 0.484
      corner_factors(0.98, 30 [deg]).f_k: 0.721
      corner_factors(0.98, 30 [deg]).f_lv: 0.415
      corner_factors(0.98, 40 [deg]).f_k: 0.700
      corner_factors(0.98, 40 [deg]).f_lv: 0.367
      corner_factors(0.98, 50 [deg]).f_k: 0.696
      corner_factors(0.98, 50 [deg]).f_lv: 0.327
      corner_factors(0.98, 60 [deg]).f_k: 0.717
      corner_factors(0.98, 60 [deg]).f_lv: 0.297
      corner_factors(0.98, 70 [deg]).f_k: 0.757
      corner_factors(0.98, 70 [deg]).f_lv: 0.270
      corner_factors(0.98, 80 [deg]).f_k: 0.813
      corner_factors(0.98, 80 [deg]).f_lv: 0.242
      corner_factors(0.98, 82.5 [deg]).f_k: 0.825
      corner_factors(0.98, 82.5 [deg]).f_lv: 0.235
      corner_factors(0.98, 85 [deg]).f_k: 0.842
      corner_factors(0.98, 85 [deg]).f_lv: 0.226
      corner_factors(0.98, 87.5 [deg]).f_k: 0.842
      corner_factors(0.98, 87.5 [deg]).f_lv: undetermined
