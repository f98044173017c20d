format: 1
id: gauge_change
standard: Gauge change method
edition: paper
revision: 2
title: Four-link couplings of a 1435/1520 mm gauge-changing wheelset

not_covered:
  - The strength of the hollow shaft, the arms, the pins and the rods' bodies. Only leaves and bushes are rated.
  - The further bending of a leaf as it buckles under the torque or snaps through. Only that from the offset is counted.
  - The preload of the bushes as assembled (eq. 58). As in the paper, a bush is rated by the working load alone.
  - The room for the rods' heads between neighbouring pins (section 7), and the loading gauge.
  - The leaves' steel and heat treatment (section 5). The dossier gives the allowed stress.
  - Fatigue, and the ageing and non-linear stiffness of rubber.
  - The locks and bearings, their friction during a gauge change, and running dynamics.
  - That the two leaves of a link never bulge towards each other as they snap through.

sources:
  gauge-change: >-
    “Mechanika procesu zmiany rozstawu kół przestawnego zestawu 1435–1520 mm ...”,
    Pojazdy Szynowe 4/2001

inputs:
  kind:
    path: coupling.type
    one_of: [leaf, rod]
    title: Kind of link
    note: Steel leaf springs, or rods with a rubber bush at each end.
  R: {path: coupling.radius, unit: mm, title: Radius of the circle of pins, at_least: 10 mm, at_most: 2000 mm}
  L:
    path: coupling.link_length
    unit: mm
    title: Length of a link from pin to pin
    at_least: 10 mm
    at_most: 3000 mm
  e:
    path: coupling.offset
    unit: mm
    title: Axial offset of a link's ends at either gauge
    at_least: 0.1 mm
    at_most: 500 mm
    default: 21.25 mm
    clause: section 6
    sets_limit: stricter_only
    note: Each wheel moves half of the 85 mm between the gauges, from +e to −e, so no smaller offset will do.
    source: &section6 {ref: gauge-change, at: section 6, basis: quoted}
  K_shaft:
    path: coupling.shaft_stiffness
    unit: N*m/rad
    title: Torsional stiffness of the hollow shaft
    at_least: 1e3 N*m/rad
    at_most: 1e10 N*m/rad
    note: Without it the shaft counts as rigid, as in the paper. The stiffness can then fail, but not pass.

  Q:
    path: wheel.load
    unit: kN
    title: Greatest wheel load
    at_least: 1 kN
    at_most: 1000 kN
    sets_limit: no
  D_T: {path: wheel.diameter, unit: mm, title: Wheel diameter, at_least: 100 mm, at_most: 3000 mm}
  psi:
    path: coupling.design_adhesion
    unit: 1
    symbol: ψ
    title: Adhesion at standstill that the coupling is designed for
    at_least: 0.4
    at_most: 1
    default: 0.4
    sets_limit: no  # It can only raise the load.
    clause: section 4
    note: The criterion is set at 0.4. A designer may ask for more.
    source: &section4 {ref: gauge-change, at: section 4, basis: quoted}

  d_axle:
    path: reference_axle.diameter
    unit: mm
    title: Diameter of the plain axle for comparison
    at_least: 10 mm
    at_most: 1000 mm
    default: 160 mm
    sets_limit: stricter_only
    clause: eq. 8
    source: &section5 {ref: gauge-change, at: section 5, basis: quoted}
  L_axle:
    path: reference_axle.length
    unit: mm
    title: Length of the plain axle for comparison
    at_least: 100 mm
    at_most: 5000 mm
    default: 1350 mm
    sets_limit: stricter_only
    clause: eq. 8
    source: *section5

  n:
    path: leaf.per_link
    unit: 1
    whole: yes
    above: 0
    at_most: 100
    title: Leaves in each of the four links
  h: {path: leaf.width, unit: mm, title: Width of a leaf, at_least: 1 mm, at_most: 1000 mm}
  b:
    path: leaf.thickness
    unit: mm
    title: Thickness of a leaf along the axle
    at_least: 0.1 mm
    at_most: 100 mm
  E:
    path: leaf.modulus
    unit: GPa
    title: Young's modulus of the leaves
    at_least: 1 GPa
    at_most: 1000 GPa
    default: 206 GPa
    sets_limit: stricter_only
    clause: eq. 6
    source: *section5
  k_r:
    path: leaf.allowed_stress
    unit: MPa
    title: Allowed tensile stress of the leaves
    at_least: 5 MPa
    at_most: 5000 MPa
    sets_limit: yes
    replaces: 500 [MPa]
    note: The paper allows 500 MPa for spring steels with a strength of 1000 to 1200 MPa.

  rho_rod:
    path: rod.working_radius
    unit: mm
    title: Distance from the axle's axis to a rod
    at_least: 10 mm
    at_most: 2000 mm
    default: sqrt(R^2 - (L / 2)^2)
    cross_check: kind == "rod"
    clause: section 7
    source:
      ref: gauge-change
      at: section 7
      basis: reconstructed
      note: >-
        The paper assumes 225 mm. The default takes a rod as a chord of the circle of pins, which
        gives 225.17 mm for the paper's design.
  K_R:
    path: bush.radial_stiffness
    unit: N/m
    title: Radial stiffness of a bush
    at_least: 1e5 N/m
    at_most: 1e10 N/m
  K_beta:
    path: bush.conical_stiffness
    unit: N*m/rad
    symbol: K_β
    title: Stiffness of a bush against tilting
    at_least: 10 N*m/rad
    at_most: 1e6 N*m/rad
  N_rated:
    path: bush.rated_load
    unit: kN
    title: Rated radial load of a bush
    at_least: 0.5 kN
    at_most: 5000 kN
    sets_limit: yes
    note: From the bush's data sheet. The paper gives none.

values:
  adhesion_torque:
    title: Adhesion torque of one wheel
    symbol: M_adh
    clause: eq. 1
    unit: kN*m
    formula: Q * psi * (D_T / 2)
    source: {ref: gauge-change, at: eq. 1, basis: quoted}
  design_torque:
    title: Design torque
    symbol: M
    clause: eq. 2
    unit: kN*m
    formula: 2 * adhesion_torque
    source: {ref: gauge-change, at: eq. 2, basis: quoted}
  working_radius:
    title: Radius at which the links act
    symbol: rho
    clause: eq. 3
    unit: mm
    cases:
      - {when: kind == "leaf", formula: leaf_radius}
      - when: kind == "rod"
        formula: rho_rod
        valid: rho_rod < R
        outside: a rod must lie inside the circle of pins
    valid: R < D_T / 2 and e < L < 2 * R
    outside: >-
      the circle of pins must lie inside the wheel, and a link must be longer than its offset and
      shorter than that circle's diameter
    source: {ref: gauge-change, at: eq. 3 and section 7, basis: quoted}
  link_force:
    title: Force in one link under the design torque
    symbol: N
    clause: eq. 4
    unit: kN
    formula: design_torque / (4 * working_radius)
    source: {ref: gauge-change, at: eq. 4, basis: quoted}
  link_capacity:
    title: Force that one link may carry
    symbol: N_allowed
    clause: eq. 5
    unit: kN
    cases:
      - when: kind == "leaf"
        formula: max(k_r - leaf_bending_stress, 0) * n * leaf_area
        source: &bending
          ref: gauge-change
          at: eq. 5
          basis: reconstructed
          note: >-
            The paper holds only the axial stress to the allowed one. But a leaf stays bent at either
            gauge, so only what the bending leaves over can carry the torque. The paper's own leaves
            come to 116.5 + 492.5 = 609 MPa, where it allows 500 MPa.
      - {when: kind == "rod", formula: N_rated}
    source: {ref: gauge-change, at: eq. 5 and section 7, basis: quoted}

  # Leaf coupling.
  leaf_radius:
    title: Distance from the axle's axis to a leaf
    symbol: rho_leaf
    clause: eq. 3
    unit: mm
    cases:
      - when: L > sqrt(2) * R
        formula: sqrt(R^2 - (L / 2)^2)
        source:
          at: eq. 3 and figure 7
          basis: reconstructed
          note: >-
            Eq. 3 holds for leaves that form a square in the circle of pins. A longer leaf is a chord
            nearer to the axis, and carries more force.
      - otherwise: R / sqrt(2)
    source: {ref: gauge-change, at: eq. 3, basis: quoted}
  leaf_area:
    title: Cross-section of one leaf
    symbol: A
    clause: eq. 5
    unit: mm^2
    formula: b * h
    source: *section5
  leaf_inertia:
    title: Second moment of area of one leaf
    symbol: J
    clause: eq. 10b
    unit: mm^4
    formula: b^3 * h / 12
    valid: b <= h
    outside: a leaf cannot be thicker than it is wide
    source: {ref: gauge-change, at: eq. 10b, basis: quoted}
  leaf_force:
    title: Force in one leaf
    symbol: N_1
    clause: eq. 35
    unit: kN
    formula: link_force / n
    source: *section6
  leaf_stress:
    title: Axial stress in a leaf
    symbol: sigma
    clause: eq. 5
    unit: MPa
    formula: leaf_force / leaf_area
    source: *section5
  leaf_bending_stress:
    title: Bending stress from the offset alone
    symbol: sigma_b
    clause: section 5
    unit: MPa
    formula: 3 * E * b * e / L^2
    source:
      basis: unconfirmed
      note: >-
        The paper does not compute it. This is the elementary result for a beam with both ends
        clamped and one moved sideways by e.
  leaf_total_stress:
    title: Axial and bending stress in a leaf
    symbol: sigma_total
    clause: section 5
    unit: MPa
    formula: leaf_stress + leaf_bending_stress
    source: *bending
  leaf_buckled_stress:
    title: Stress in a stretched leaf if the compressed ones buckle
    symbol: sigma_buckled
    clause: eq. 37
    unit: MPa
    formula: leaf_total_stress + max(leaf_force - buckling_load, 0) / leaf_area
    source:
      ref: gauge-change
      at: eq. 4 and 37
      basis: reconstructed
      note: >-
        The paper shares the torque evenly among the four links, yet says that the two compressed
        ones work above their buckling load. At worst they carry just that load, and the two
        stretched ones take the rest.
  straight_link_stiffness:
    title: Axial stiffness of a link of straight leaves
    symbol: K_0
    clause: eq. 6
    unit: N/m
    formula: E * n * leaf_area / L
    source: {ref: gauge-change, at: eq. 6, basis: quoted}
  straight_stiffness:
    title: Torsional stiffness of a coupling if its leaves were straight
    symbol: K_straight
    clause: eq. 7
    unit: N*m/rad
    formula: 4 * straight_link_stiffness * working_radius^2 / 1 [rad]
    informative: yes
    source:
      ref: gauge-change
      at: eq. 7
      basis: corrected
      note: Eq. 7 divides by ρ², which gives N/m³. Eq. 36 and 56 multiply by it, as here.
  bent_leaf_stiffness:
    title: Axial stiffness of one bent leaf under the design torque
    symbol: K_1
    clause: eq. 34
    unit: N/m
    formula: >-
      (leaf_area * E / L) * (64 * leaf_inertia^2 * E
      / (64 * leaf_inertia^2 * E + leaf_force * e^2 * leaf_area * L^2))
    source:
      ref: gauge-change
      at: eq. 33, 34 and 55
      basis: reconstructed
      note: >-
        The scan is poor, so the formula was checked against eq. 33. For the paper's design it
        gives 1.718e6 N/m. The printed 2.6634e6 comes from a wrong value of J²E.
  buckling_load:
    title: Buckling load of one straight leaf
    symbol: N_cr
    clause: eq. 37
    unit: N
    formula: pi^2 * E * leaf_inertia / L^2
    source: {ref: gauge-change, at: eq. 37, basis: quoted}
  leaf_force_rise:
    title: Rise of the force in a leaf as it snaps through
    symbol: ΔN
    clause: eq. 45
    unit: N
    formula: 12 * E * leaf_inertia / L^2
    source: {ref: gauge-change, at: eq. 45, basis: quoted}
  leaf_peak_travel:
    title: Travel at the greatest optimistic shift force
    symbol: y_leaf
    clause: eq. 52
    unit: mm
    formula: e * (1 - 1 / sqrt(3))
    source: {ref: gauge-change, at: eq. 52, basis: quoted}
  leaf_shift:
    title: Optimistic shift force of a leaf coupling along its travel
    symbol: F_leaf
    clause: eq. 51
    parameters: {y: mm}
    unit: N
    formula: 4 * n * leaf_force_rise * (2 * e - y) * (e - y) * y / (2 * e^2 * L)
    source: {ref: gauge-change, at: eq. 51 and 53, basis: quoted}
  shift_force_optimistic:
    title: Optimistic shift force of a leaf coupling
    symbol: F_opt
    clause: eq. 53
    unit: N
    formula: leaf_shift(leaf_peak_travel)
    informative: yes
    source: {ref: gauge-change, at: eq. 53, basis: quoted}
  shift_force_pessimistic:
    title: Pessimistic shift force of a leaf coupling
    symbol: F_pes
    clause: eq. 54
    unit: N
    formula: 4 * n * buckling_load * e / L
    source: {ref: gauge-change, at: eq. 54, basis: quoted}

  # Rod coupling.
  bush_deflection:
    title: Radial deflection of a bush as assembled
    symbol: ΔR
    clause: eq. 60
    unit: mm
    formula: 2 * K_beta * atan(e / L) / (K_R * e)
    source: {ref: gauge-change, at: eq. 60, basis: quoted}
  rod_length:
    title: Length to which a rod is made
    symbol: L_k
    clause: eq. 59
    unit: mm
    formula: L + 2 * bush_deflection
    informative: yes
    source:
      ref: gauge-change
      at: eq. 59
      basis: reconstructed
      note: Eq. 59 is illegible. One deflection at each end gives the printed 260.8 mm.
  rod_peak_travel:
    title: Travel at which the paper puts a rod's greatest shift force
    symbol: y_rod
    clause: eq. 66
    unit: mm
    formula: e - 4 * K_beta * 1 [rad] / (K_R * e)
    valid: K_R * e^2 > 4 * K_beta * 1 [rad]
    outside: eq. 66 gives no positive travel for a bush so stiff against tilting
    informative: yes
    source: {ref: gauge-change, at: eq. 66, basis: quoted}
  rod_shift:
    title: Shift force of one rod along its travel
    symbol: F_rod
    clause: eq. 64
    parameters: {y: mm}
    unit: N
    formula: >-
      (K_R * (bush_deflection + y * (2 * e - y) / (4 * L)) * (e - y)
      - 2 * K_beta * atan((e - y) / L)) / L
    source: &rod_shift
      ref: gauge-change
      at: eq. 62 to 66
      basis: reconstructed
      note: >-
        Eq. 63 and 64 are partly illegible. This is the balance of moments of eq. 62 after a travel
        y, with the shortening of eq. 50 shared between the two bushes. For the paper's design it
        gives 443 N a rod at the travel of eq. 66, where the paper prints 416.1 N. Its greatest
        value, 474 N at 8.98 mm, is the one assessed.
  rod_shift_force:
    title: Greatest shift force of one rod
    symbol: F_rod_max
    clause: eq. 64
    unit: N
    formula: greatest(rod_shift(y), y, 0, e)
    source: *rod_shift

  # Both kinds.
  bears_buckling:
    title: No leaf is overstressed if the compressed ones buckle
    symbol: ok_buckled
    clause: section 4
    cases:
      - {when: kind == "leaf", formula: leaf_buckled_stress <= k_r}
      - {when: kind == "rod", formula: "true"}
    source: *section4
  greatest_shift_force:
    title: Greatest axial force to shift one wheel
    symbol: F_shift
    clause: sections 6 and 8
    unit: kN
    cases:
      - {when: kind == "leaf", formula: shift_force_pessimistic}
      - {when: kind == "rod", formula: 4 * rod_shift_force}
    note: For leaves it is the pessimistic one of the paper's two estimates.
    source: {ref: gauge-change, at: sections 6 and 8, basis: quoted}
  shift_force_ratio:
    title: Shift force as a share of the wheel load
    symbol: r_F
    clause: section 4
    unit: 1
    formula: greatest_shift_force / Q
    informative: yes
    source: *section4
  coupling_stiffness:
    title: Torsional stiffness of one coupling
    symbol: K_c
    clause: eq. 56 and 61
    unit: N*m/rad
    cases:
      - when: kind == "leaf"
        formula: 4 * n * bent_leaf_stiffness * working_radius^2 / 1 [rad]
      - when: kind == "rod"
        formula: K_R * R^2 / 1 [rad]
        valid: 2 * working_radius^2 >= R^2
        outside: K_R R² overstates the stiffness where the rods act at less than R/√2
        source:
          at: eq. 61
          basis: reconstructed
          note: >-
            Eq. 61 is illegible but for its term K_R R². That term gives 2.352e6 N·m/rad for the
            paper's design, where 2.36e6 is printed. It is the stiffness of four rods at R/√2, each
            with two bushes in series.
    source: {ref: gauge-change, at: eq. 56, basis: quoted}
  wheelset_stiffness:
    title: Torsional stiffness from wheel to wheel
    symbol: K_w
    clause: section 9
    unit: N*m/rad
    cases:
      - {when: given(K_shaft), formula: 1 / (2 / coupling_stiffness + 1 / K_shaft)}
      - otherwise: coupling_stiffness / 2
    note: The two couplings act in series, with the hollow shaft between them.
    considered: The evidence of `stiffness` asks for the shaft, so a rigid one cannot pass.
    source: &section9 {ref: gauge-change, at: section 9, basis: quoted}
  G:
    title: Shear modulus of the plain axle
    clause: eq. 9
    unit: GPa
    formula: 0.385 * 206 [GPa]
    source: {ref: gauge-change, at: eq. 9, basis: quoted}
  axle_stiffness:
    title: Torsional stiffness of the plain axle
    symbol: K_axle
    clause: eq. 8
    unit: N*m/rad
    formula: G * (pi * d_axle^4 / 32) / L_axle / 1 [rad]
    source: {ref: gauge-change, at: eq. 8, basis: quoted}
  stiffness_ratio:
    title: Stiffness as a share of the plain axle's
    symbol: r_K
    clause: section 4
    unit: 1
    formula: wheelset_stiffness / axle_stiffness
    source: *section4
  equivalent_diameter:
    title: Diameter of a plain axle of the same stiffness
    symbol: d_eq
    clause: section 9
    unit: mm
    formula: d_axle * stiffness_ratio^0.25
    informative: yes
    source: *section9

requirements:
  strength:
    title: The links carry twice the adhesion torque
    clause: section 4
    require: link_force <= link_capacity
    evidence:
      - require: bears_buckling
        otherwise: the compressed leaves buckle, and the others may then be over the allowed stress
    source: *section4
  shift_force:
    title: Shift force at most 20 % of the wheel load
    clause: section 4
    require: greatest_shift_force <= 0.2 * Q
    source: *section4
  stiffness:
    title: Torsional stiffness at least half that of a plain axle
    clause: section 4
    require: stiffness_ratio >= 0.5
    evidence:
      - {require: K_shaft > 0, otherwise: a rigid hollow shaft overstates the stiffness}
    note: >-
      Both of the paper's designs fail this, by its own figures too (0.11 with leaves and 0.31 with
      rods), although it recommends them.
    source: *section4
  leaves_per_link:
    title: At least two leaves in each link
    clause: section 10
    when: kind == "leaf"
    require: n >= 2
    advisory: yes
    source: {ref: gauge-change, at: section 10, basis: quoted}

cautions:
  leaves_bend:
    when: kind == "leaf" and leaf_total_stress > k_r
    say: >-
      With the bending from their offset, the leaves are over the allowed stress, so the strength
      fails. The paper counts the axial stress only.
    considered: It explains a failure of `strength`, which holds the same stresses to the limit.
  leaves_buckle:
    when: kind == "leaf" and leaf_force > buckling_load
    say: >-
      Under the design torque the compressed leaves carry more than their buckling load. The paper
      accepts this. The strength passes only if the stretched leaves can take the excess.
    considered: The evidence of `strength` holds the excess to the allowed stress.

plots:
  shift:
    title: Shift force from one gauge to the other
    about: [shift_force]
    x: {title: Travel of the wheel, unit: mm}
    y: {title: Axial force, unit: N}
    lines:
      - {title: "Leaves, optimistic", from: "0 [mm]", to: 2 * e, y: leaf_shift(x)}
      - {title: "Leaves, pessimistic peak", from: "0 [mm]", to: 2 * e, y: shift_force_pessimistic}
      - {title: Four rods, from: "0 [mm]", to: 2 * e, y: 4 * rod_shift(x)}

misprints:
  - at: eq. 7
    printed: 4 K / ρ² = 2.4346e10 N·m/rad for a coupling with straight leaves
    right: 4 K ρ² = 4.016e7 N·m/rad
    why: >-
      A link's stiffness K is in N/m, so dividing by ρ² gives N/m³. Eq. 36 and 56 multiply:
      4 · 2.472e8 N/m · (0.20153 m)² = 4.016e7 N·m/rad. Two couplings in series then give 2.0e7,
      not the 1.2e10 printed after eq. 9.
  - at: eq. 55 and the auxiliary values before it
    printed: J²E = 1.668e-7 N·m⁶, and 2.6634e6 N/m for one bent leaf
    right: J²E = 1.068e-7 N·m⁶, and 1.718e6 N/m
    why: >-
      (7.2e-10 m⁴)² · 2.06e11 Pa = 1.068e-7. With 1.668e-7 in its place, eq. 55 gives 2.663e6, so
      the wrong digit went into the calculation. It makes the leaf 55 % too stiff.
  - at: eq. 56, the text after it and the table in section 9
    printed: 8.60832e5 N·m/rad for a leaf coupling; for two, 430400 N·m/rad, 0.114 of a plain axle, like an axle of 92.9 mm
    right: 5.58e5 N·m/rad; for two, 279100 N·m/rad, 0.074 of a plain axle, like an axle of 83.4 mm
    why: >-
      The printed figures carry on the error of eq. 55, with ρ cut to 0.201 m. The right leaf
      stiffness gives 8 · 1.718e6 N/m · (0.20153 m)² = 5.58e5 N·m/rad.
  - at: section 6, after eq. 56
    printed: Straight leaves would be nearly 300 000 times as stiff as bent ones
    right: 72 times
    why: >-
      4.016e7 / 5.58e5 = 72. Even the paper's own figures give only 2.4346e10 / 8.608e5 = 28 300.
  - at: section 6, after eq. 56
    printed: The pessimistic shift force of the leaf coupling is 0.3456 of the wheel load
    right: 0.032 of the wheel load
    why: 3888.4 N / 122 500 N = 0.0317. The printed share would break the paper's own limit of 0.2.
  - at: section 7, the angle γ between the rods' pins
    printed: sin 2γ > 0.21158, so γ > 12.21°
    right: sin γ > 0.21154, so γ > 12.21°
    why: >-
      Two rod heads of 110 mm on a radius of 260 mm need sin γ > 110 / 520 = 0.21154, and the
      arcsine of that is 12.21°. With sin 2γ the bound would be 6.1°.
  - at: eq. 60, worked form
    printed: A bush deflects by 0.39637 mm
    right: 0.392 mm
    why: >-
      The paper rounds the offset to 21 mm in the denominator only. With 21.25 mm,
      2 · 1776 · 0.08155 / (3.48e7 · 0.02125) = 0.392e-3 m.
  - at: end of section 8, and the table in section 9
    printed: The four rods need a shift force of 1644.45 N
    right: 1664.5 N by the paper's own force for one rod
    why: >-
      4 · 416.126 N = 1664.5 N. The 416.126 N cannot be checked, since eq. 64 is partly illegible.
      A derivation from eq. 62 gives a peak of 474.4 N a rod, or 1898 N in all.
  - at: sections 10 and 11
    printed: Both couplings meet the needs of the design, and the rod coupling is stiff enough
    right: Both fail the stiffness criterion of section 4
    why: >-
      The criterion asks for 0.5 of a plain axle's 3.77e6 N·m/rad. The paper's own table gives
      430 400 / 3.77e6 = 0.11 with leaves and 1.18e6 / 3.77e6 = 0.31 with rods.

examples:
  - name: Loads and the plain axle (eq. 1, 2, 8 and 9)
    note: The paper cuts the axle's stiffness to 3.77e6 N·m/rad.
    data: &wheel {wheel: {load: 122.5 kN, diameter: 920 mm}}
    expect:
      adhesion_torque: 22.54 kN*m
      design_torque: 45.08 kN*m
      0.2 * Q: 24.5 kN
      G: 79.31 GPa
      axle_stiffness: about 3.780 MN*m/rad
  - name: The paper's leaf coupling
    note: >-
      The paper goes on with rounded figures, so it prints 55.9222 kN, 27961.73 N and 909.97 N. Its
      stiffnesses are listed under the misprints. The bending stress is ours, and with it the leaves
      fail the strength that the paper finds ample.
    data:
      - *wheel
      - &leaf
        coupling: {type: leaf, radius: 285 mm, link_length: 400 mm}
        leaf: {per_link: 2, width: 40 mm, thickness: 6 mm, allowed_stress: 500 MPa}
    expect:
      working_radius: about 0.20153 m
      2 * working_radius: about 0.40305 m
      link_force: about 55.92 kN
      link_force / k_r: about 112 mm^2
      link_capacity: 3.615 kN
      leaf_area: 240 mm^2
      leaf_inertia: 720 mm^4
      leaf_area * E: 49.44 MN
      leaf_force: about 27961.73 N
      leaf_stress: about 116.5 MPa
      leaf_bending_stress: about 492.5 MPa
      straight_link_stiffness: 247.2 MN/m
      straight_stiffness: about 40.16 MN*m/rad
      bent_leaf_stiffness: about 1.718 MN/m
      coupling_stiffness: about 558.2 kN*m/rad
      wheelset_stiffness: about 279.1 kN*m/rad
      stiffness_ratio: about 0.0738
      equivalent_diameter: about 83.4 mm
      buckling_load: about 9149 N
      leaf_force_rise: 11124 N
      leaf_peak_travel: about 8.98 mm
      shift_force_optimistic: about 909.8 N
      shift_force_pessimistic: about 3888.4 N
      shift_force_ratio: about 0.032
      leaf_total_stress: about 609.0 MPa
      leaves_per_link: pass
      strength: fail
      shift_force: pass
      stiffness: fail
  - name: The paper's rod coupling
    note: >-
      The rated load is made up. The paper prints 0.396 mm, 2.36e6 N·m/rad and 416.1 N: see the
      misprints and the notes on eq. 61 and 64.
    data:
      - *wheel
      - &rod
        coupling: {type: rod, radius: 260 mm, link_length: 260 mm}
        bush: {radial_stiffness: 3.48e7 N/m, conical_stiffness: 1776 N*m/rad, rated_load: 60 kN}
      - rod.working_radius: 225 mm
    expect:
      link_force: about 50.09 kN
      atan(e / L): about 0.08155 rad
      bush_deflection: about 0.392 mm
      rod_length: about 260.8 mm
      rod_peak_travel: about 11.64 mm
      rod_shift(rod_peak_travel): about 443.3 N
      rod_shift_force: about 474.38 N
      greatest_shift_force: about 1897.5 N
      coupling_stiffness: 2.35248 MN*m/rad
      wheelset_stiffness: about 1.18 MN*m/rad
      stiffness_ratio: about 0.311
      equivalent_diameter: about 119.5 mm
      strength: pass
      shift_force: pass
      stiffness: fail
  - name: Equivalent diameters from the stiffnesses printed in section 9
    expect:
      430400 [N*m/rad] / axle_stiffness: about 0.114
      d_axle * (430400 [N*m/rad] / axle_stiffness)^0.25: about 92.9 mm
      d_axle * (1180000 [N*m/rad] / axle_stiffness)^0.25: about 119.6 mm
  - name: A rod's working radius follows from its length
    data: [*wheel, *rod]
    expect: {working_radius: about 225.17 mm, link_force: about 50.052 kN}

  # The designs below are made-up variants of the paper's.
  - name: Strength of leaves, beside 116.507 + 492.469 = 608.976 MPa
    note: If the compressed leaves buckle, the others take 27 962 − 9149 N more, which makes 687.36 MPa.
    data: [*wheel, *leaf]
    vary:
      data: [leaf.allowed_stress]
      expect: [strength]
      rows:
        - [116.51 MPa, fail]
        - [608.97 MPa, fail]
        - [608.98 MPa, undetermined]
        - [687.36 MPa, undetermined]
        - [687.37 MPa, pass]
  - name: Thick leaves do not buckle, but bend the more
    note: 27 962 N / 440 mm² = 63.55 MPa, and 3 · 206 GPa · 11 mm · 21.25 mm / (400 mm)² = 902.86 MPa.
    data: [*wheel, *leaf, {leaf.thickness: 11 mm}]
    vary:
      data: [leaf.allowed_stress]
      expect: [strength]
      rows: [[500 MPa, fail], [966.4 MPa, fail], [966.41 MPa, pass]]
  - name: A smaller offset or modulus takes no failure away, and a greater one counts
    note: Eight leaves of 4 mm have 43.7 + 328.3 = 372 MPa, or 398.7 MPa if some buckle.
    data: [*wheel, *leaf]
    vary:
      data: [leaf.per_link, leaf.thickness, coupling.offset, leaf.modulus]
      expect: [strength]
      rows:
        - [2, 6 mm, 5 mm, ~, fail]
        - [2, 6 mm, ~, 70 GPa, fail]
        - [8, 4 mm, 21.25 mm, 200 GPa, pass]
        - [8, 4 mm, 30 mm, ~, fail]
  - name: A leaf longer than the side of the square acts nearer to the axis
    note: A chord of 456 mm lies 171 mm from the centre of a circle of radius 285 mm.
    data: [*wheel, *leaf, {coupling.link_length: 456 mm}]
    expect: {working_radius: 171 mm, link_force: about 65.906 kN}
  - name: Two leaves in a link are advice
    vary:
      data: [coupling.type, leaf.per_link]
      expect: [leaves_per_link]
      rows: [[leaf, 1, fail], [leaf, 2, pass], [rod, ~, not_applicable]]
  - name: A stated working radius does not hide the one that the rod's length gives
    note: At 250 mm a rod would carry 45.08 kN. It lies at 225.17 mm and carries 50.05 kN.
    data: [*wheel, *rod, {rod.working_radius: 250 mm}]
    vary:
      data: [bush.rated_load]
      expect: [strength]
      rows: [[46 kN, fail], [50.1 kN, pass]]
  - name: Strength of bushes, on and beside 45.08 kN·m / (4 · 200 mm)
    data: [*wheel, *rod, {rod.working_radius: 200 mm}]
    vary:
      data: [bush.rated_load]
      expect: [strength]
      rows: [[56.34 kN, fail], [56.35 kN, pass], [56.36 kN, pass]]
  - name: A higher adhesion raises the torque
    data: [*wheel, {coupling.design_adhesion: 0.5}]
    expect: {design_torque: 56.35 kN*m}
  - name: Shift force of leaves, beside a wheel load of 5 · 3888.38 N
    data: [*wheel, *leaf]
    vary:
      data: [wheel.load]
      expect: [shift_force]
      rows: [[19.441 kN, fail], [19.442 kN, pass]]
  - name: Shift force of rods, beside a wheel load of 5 · 1897.52 N
    data: [*wheel, *rod]
    vary:
      data: [wheel.load]
      expect: [shift_force]
      rows: [[9.487 kN, fail], [9.488 kN, pass]]
  - name: Other leaves
    data: [*wheel, *leaf]
    vary:
      data: [leaf.per_link, leaf.thickness]
      expect: [stiffness_ratio, greatest_shift_force, stiffness]
      rows:
        - [1, 6 mm, about 0.01859, about 1944.2 N, fail]
        - [3, 6 mm, about 0.16499, about 5832.6 N, fail]
        - [2, 8 mm, about 0.39713, about 9216.9 N, fail]
        - [2, 9 mm, about 0.77045, about 13123.3 N, undetermined]
        - [2, 41 mm, undetermined, undetermined, undetermined]
  - name: Stiffness of rods, beside the 6.1750e7 N/m that the bushes need on this shaft
    note: Half the axle's 3.77985e6 N·m/rad needs couplings of 2 / (1 / 1.88992e6 − 1 / 2e7) N·m/rad.
    data: [*wheel, *rod, &shaft {coupling.shaft_stiffness: 2e7 N*m/rad}]
    vary:
      data: [bush.radial_stiffness]
      expect: [stiffness]
      rows: [[6.1749e7 N/m, fail], [6.1751e7 N/m, pass]]
  - name: Leaving the hollow shaft out does not take its failure away
    data: [*wheel, *rod, {bush.radial_stiffness: 6e7 N/m}]
    vary:
      data: [coupling.shaft_stiffness]
      expect: [wheelset_stiffness, stiffness]
      rows: [[~, 2028 kN*m/rad, undetermined], [2e7 N*m/rad, about 1841.3 kN*m/rad, fail]]
  - name: A softer axle for comparison takes no failure away, and a stiffer one counts
    data: [*wheel, *rod, *shaft]
    vary:
      data: [bush.radial_stiffness, reference_axle.diameter, reference_axle.length]
      expect: [stiffness]
      rows:
        - [3.48e7 N/m, 120 mm, ~, fail]
        - [3.48e7 N/m, ~, 3000 mm, fail]
        - [7e7 N/m, 150 mm, ~, pass]
        - [7e7 N/m, 180 mm, ~, fail]
  - name: Geometry outside the formulas
    data: [*wheel, *rod, *shaft, {bush.radial_stiffness: 7e7 N/m, bush.rated_load: 100 kN}]
    vary:
      data: [coupling.radius, coupling.link_length, rod.working_radius]
      expect: [strength, stiffness]
      rows:
        - [260 mm, 260 mm, 184 mm, pass, pass]
        - [260 mm, 260 mm, 183.8 mm, pass, undetermined]
        - [260 mm, 260 mm, 260 mm, undetermined, undetermined]
        - [260 mm, 520 mm, 225 mm, undetermined, undetermined]
        - [460 mm, 260 mm, 400 mm, undetermined, undetermined]
  - name: Without a rating or the kind of link, nothing passes
    data:
      - *wheel
      - coupling: {radius: 285 mm, link_length: 400 mm}
        leaf: {per_link: 2, width: 40 mm, thickness: 6 mm}
    vary:
      data: [coupling.type]
      expect: [strength, shift_force, stiffness]
      rows:
        - [leaf, undetermined, pass, fail]
        - [rod, undetermined, undetermined, undetermined]
        - [~, undetermined, undetermined, undetermined]
