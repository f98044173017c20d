format: 1
id: disc_load
standard: Brake disc load method
edition: paper
revision: 2
title: Force, heat and torque on a brake disc in one stop

not_covered:
  - The temperatures, stresses and deformations that follow from these loads. The method sets no limits.
  - Running resistance, rotating masses, gradients, and the heat that goes into the pads.

sources:
  brake-disc: >-
    W. Sawczuk, M. Jüngst, “Analizy numeryczne oraz badania nowej segmentowej tarczy hamulcowej
    mocowanej do koła zestawu kołowego” (journal paper)

uses: [en14535]

inputs:
  # en14535 reads the mass, share, speed and time too, and holds this stop to the disc's class.
  M: {path: vehicle.mass, unit: t, title: Mass of the vehicle, at_least: 0.5 t, at_most: 10000 t}
  share:
    path: brake.force_share
    unit: 1
    symbol: P_share
    title: Share of the braking force that falls on the disc
    at_least: 0.001
    at_most: 1
  v_0:
    path: brake.initial_speed
    unit: m/s
    title: Speed at the start of the stop
    at_least: 0.25 m/s
    at_most: 300 m/s
    default: en14535.v_max
  t_z:
    path: brake.duration
    unit: s
    title: Braking time
    at_least: 0.5 s
    at_most: 14400 s
    default: v_0 / en14535.a
  D_T: {path: wheel.diameter, unit: mm, title: Wheel diameter, at_least: 100 mm, at_most: 3000 mm}
  r_d:
    path: disc.radius
    unit: m
    title: Disc radius at which the force is taken
    at_least: 0.02 m
    at_most: 1.5 m
  D_z:
    path: disc.outer_diameter
    unit: m
    title: Outer diameter of the friction face
    at_least: 0.05 m
    at_most: 3 m
  D_w:
    path: disc.inner_diameter
    unit: m
    title: Inner diameter of the friction face
    at_least: 0.01 m
    at_most: 3 m
  r_h:
    path: disc.braking_radius
    unit: m
    title: Braking radius
    at_least: 0.02 m
    at_most: 1.5 m
    default: (D_z + D_w) / 4
    clause: eq. 5
    source:
      ref: brake-disc
      at: eq. 5
      basis: reconstructed
      note: The paper uses 0.285 m and does not derive it. That is the mean radius of its friction face.
  mu:
    path: friction.nominal
    unit: 1
    title: Nominal mean friction of the pads
    at_least: 0.001
    below: 1
    default: 0.35
    clause: eq. 5
    source: {ref: brake-disc, at: section 4, basis: quoted}

values:
  r_w:
    title: Wheel radius
    clause: table 1
    unit: m
    formula: D_T / 2
    source: {ref: brake-disc, at: table 1, basis: quoted}
  distance:
    title: Braking distance
    symbol: s
    clause: eq. 1
    unit: m
    formula: v_0 * t_z - en14535.a * t_z^2 / 2
    valid: en14535.a * t_z <= v_0
    outside: at this deceleration the vehicle stands before the braking time is over
    source: &eq1 {ref: brake-disc, at: eq. 1, basis: quoted}
  disc_force:
    title: Braking force on one face of the disc
    symbol: F_disc
    clause: eq. 1
    unit: N
    formula: (share * M * v_0^2 / 2) / (2 * (r_d / r_w) * distance)
    valid: r_d < r_w
    outside: the disc must be smaller than the wheel
    source: *eq1
  friction_area:
    title: Area of one friction face
    symbol: A
    clause: eq. 2
    unit: m^2
    formula: pi * D_z^2 / 4 - pi * D_w^2 / 4
    valid: D_w < D_z
    outside: the inner diameter must be smaller than the outer
    source: {ref: brake-disc, at: eq. 2, basis: quoted}
  heat_flow_at:
    title: Heat flow into one face, at a time in the stop
    symbol: Q
    clause: eq. 3
    parameters: {t: s}
    unit: W
    formula: disc_force * (r_d / r_w) * (v_0 - en14535.a * t)
    valid: 0 <= t <= t_z
    outside: the time lies outside the stop
    source: &eq3 {ref: brake-disc, at: eq. 3, basis: quoted}
  heat_flow:
    title: Heat flow into one face at the start
    symbol: Q_0
    clause: eq. 3
    unit: W
    formula: heat_flow_at(0 [s])
    source: *eq3
  heat_flow_fall:
    title: Rate at which the heat flow falls
    symbol: k_Q
    clause: eq. 3
    unit: W/s
    formula: disc_force * (r_d / r_w) * en14535.a
    informative: yes
    source: *eq3
  heat_flux:
    title: Heat flux at the start
    symbol: q
    clause: eq. 4
    unit: W/m^2
    formula: heat_flow / friction_area
    informative: yes
    source: {ref: brake-disc, at: eq. 4, basis: quoted}
  braking_torque:
    title: Braking torque by eq. 5
    symbol: M_h
    clause: eq. 5
    unit: N*m
    formula: 2 * mu * disc_force * r_h
    note: >-
      Do not size a part by this alone. Eq. 5 treats the disc force as a clamp force, though eq. 1
      and 3 make it the friction force itself. The torque that stops the vehicle is 2 F_disc r_d,
      which is 3.6 times as much in the paper's case.
    informative: yes
    source: {ref: brake-disc, at: eq. 5, basis: quoted}

misprints:
  - at: table 1 and eq. 1
    printed: A wheel radius of 0.445 m in the table and 0.455 m in the equation, which gives 10 383.4 N.
    right: 10 153.5 N with 0.445 m, or 10 381.7 N with 0.455 m. The paper does not show which radius is meant.
    why: >-
      The energy is 0.1 × 135 000 kg × (44.4 m/s)² / 2 = 13 306 680 J and the distance 821.4 m, so the
      force is 8100 N × r_w / 0.355 m. Neither radius gives the printed figure. It carries into eq. 5,
      whose 2071.5 N·m should be 2025.6 or 2071.1 N·m. The radius cancels in the heat flow.
  - at: eq. 2
    printed: 0.407 − 0.0139 = 0.269 m²
    right: 0.407 − 0.139 = 0.269 m², with each figure rounded.
    why: π × (0.42 m)² / 4 = 0.13854 m², and 0.40715 − 0.13854 = 0.26861 m².
  - at: eq. 4
    printed: 359 640 / 0.269 = 1 338 911.9 W/m²
    right: 359 640 / 0.268606 = 1 338 912 W/m²
    why: The result is right for the unrounded area. The division as printed gives 1 336 952 W/m².
  - at: eq. 5
    printed: The braking torque is 2 μ F_disc r_h = 2071.5 N·m.
    right: The torque that goes with eq. 1 and 3 is 2 F_disc r_d = 7209 N·m, for a wheel radius of 0.445 m.
    why: >-
      Eq. 1 divides energy by sliding distance and eq. 3 multiplies by sliding speed, so F_disc is
      already a friction force, and eq. 5 applies the friction a second time. Slowing the disc's
      13 500 kg by 1.2 m/s² at a wheel radius of 0.445 m takes 7209 N·m. The value braking_torque
      follows eq. 5 as printed and says so. No requirement rests on it.

examples:
  - name: The paper's train (table 1), with each of its two wheel radii
    note: The paper prints 10 383.4 N and 2071.5 N·m, which is 0.02 % above the second row.
    data: &table1
      vehicle.mass: 135000 kg
      wheel.diameter: 890 mm
      brake: {initial_speed: 44.4 m/s, duration: 37 s, deceleration: 1.2 m/s^2, force_share: 0.1}
      disc: {radius: 0.355 m, outer_diameter: 0.72 m, inner_diameter: 0.42 m}
    expect:
      distance: 821.4 m
      r_h: 0.285 m
      friction_area: about 0.26861 m^2
      heat_flow: 359640 W
      heat_flow_fall: 9720 W/s
      heat_flux: about 1338911.9 W/m^2
    vary:
      data: [wheel.diameter]
      expect: [disc_force, braking_torque]
      rows:
        - [890 mm, about 10153.5 N, about 2025.6 N*m]
        - [910 mm, about 10381.7 N, about 2071.1 N*m]
  - name: Heat flow over time (eq. 3)
    note: Both faces together take the disc's share of the energy, 13 306 680 J.
    data: *table1
    expect:
      heat_flow_at(10 [s]): 262440 W
      heat_flow_at(37 [s]): 0 W
      heat_flow_at(37.1 [s]): undetermined
      heat_flow_at(-1 [s]): undetermined
      2 * integral(heat_flow_at(t), t, 0 [s], t_z): about 13306680 J
      2 * disc_force * r_d: 7209 N*m
  - name: By default the stop runs from the greatest speed to standstill
    note: Made up. 40 m/s at 1 m/s² take 40 s and 800 m. Each face bears 4 kN at the rail, or 8 kN at half the radius.
    data:
      vehicle: {mass: 64 t, max_speed: 144 km/h}
      wheel.diameter: 1000 mm
      brake: {deceleration: 1 m/s^2, force_share: 0.125}
      disc: {radius: 250 mm, braking_radius: 240 mm}
      friction.nominal: 0.4
    expect: {t_z: 40 s, distance: 800 m, disc_force: 8 kN, heat_flow: 160 kW, braking_torque: 1536 N*m, heat_flux: undetermined}
  - name: Data that do not fit together
    data: *table1
    vary:
      data: [brake.duration, disc.radius, disc.inner_diameter]
      expect: [disc_force, friction_area]
      rows:
        - [37.1 s, 0.355 m, 0.72 m, undetermined, undetermined]
        - [37 s, 0.445 m, 0.42 m, undetermined, about 0.269 m^2]
