format: 1
id: press_fit
standard: Press fit method
edition: paper
revision: 2
title: Contact pressure, torque and lateral capacity of a press fit

not_covered:
  - Fretting, which weakens the joint in service, and torsional vibration above the adhesion torque.
  - The stresses in hub and seat. The bounds on the interference stand in for them.
  - The pressing forces and fits that the paper wants on the drawing.

sources:
  press-fit: >-
    “Dodatkowe kryteria wytrzymałościowe dotyczące bezpieczeństwa eksploatacyjnego połączenia
    wtłaczanego zestawu kołowego” (journal paper)

uses: [en13260, uic813]

inputs:
  D_2:
    path: hub.outer_diameter
    unit: mm
    title: Outer diameter of the hub
    at_least: 10 mm
    at_most: 2000 mm
  L_hub:
    path: hub.length
    unit: mm
    title: Length of the hub
    at_least: 5 mm
    at_most: 1000 mm
    note: Give it if the hub is shorter than the seat.
  D_1:
    path: axle.bore
    unit: mm
    title: Bore of the axle
    at_least: 0 mm
    at_most: 1000 mm
    default: 0 mm
    note: It is asked for where a hollow axle would not hold.
  E_1:
    path: axle.modulus
    unit: GPa
    title: Young's modulus of the axle
    at_least: 1 GPa
    at_most: 1000 GPa
    default: 206 GPa
    sets_limit: yes
  E_2:
    path: wheel.modulus
    unit: GPa
    title: Young's modulus of the wheel
    at_least: 1 GPa
    at_most: 1000 GPa
    default: 206 GPa
    sets_limit: yes
  nu_1:
    path: axle.poisson_ratio
    unit: 1
    title: Poisson's ratio of the axle
    at_least: 0.01
    at_most: 0.5
    default: 0.3
    sets_limit: yes
    clause: eq. 8
    source: &poisson
      basis: unconfirmed
      note: >-
        The paper gives no value, since the two ratios cancel for like materials. 0.3 is usual
        for steel.
  nu_2:
    path: wheel.poisson_ratio
    unit: 1
    title: Poisson's ratio of the wheel
    at_least: 0.01
    at_most: 0.5
    default: 0.3
    sets_limit: yes
    clause: eq. 8
    source: *poisson
  mu_min:
    path: joint.friction_min
    unit: 1
    title: Least friction in the joint
    at_least: 0.001
    below: 1
    default: 0.08
    sets_limit: yes
  mu_max:
    path: joint.friction_max
    unit: 1
    title: Greatest friction in the joint
    at_least: 0.001
    below: 1
    default: 0.12
  Q: {path: wheel.load, unit: kN, title: Greatest wheel load, at_least: 1 kN, at_most: 1000 kN}
  D_T: {path: wheel.diameter, unit: mm, title: Wheel diameter, at_least: 100 mm, at_most: 3000 mm}
  Y: {path: wheel.lateral_force, unit: kN, title: Greatest lateral force, at_least: 1 kN, at_most: 1000 kN}
  mu_K:
    path: wheel.adhesion
    unit: 1
    title: Adhesion between wheel and rail
    at_least: 0.001
    at_most: 1
    default: 0.35
    sets_limit: yes
  S_req:
    path: joint.required_safety
    unit: 1
    title: Required safety
    at_least: 1
    at_most: 100
    default: 1
    sets_limit: yes
    note: The paper sets no limit. At 1, the joint just holds.
  v_rim:
    path: wheel.rim_speed
    unit: km/h
    title: Circumferential speed of the wheel
    at_least: 0 km/h
    at_most: 1000 km/h
  v: {path: vehicle.speed, unit: km/h, title: Speed of travel, at_least: 1 km/h, at_most: 1000 km/h}
  s_a:
    path: axle.torsion_amplitude
    unit: MPa
    title: Mean amplitude in torsion
    at_least: 0 MPa
    at_most: 5000 MPa
  t_a:
    path: axle.bending_amplitude
    unit: MPa
    title: Mean amplitude in bending
    at_least: 0 MPa
    at_most: 5000 MPa

values:
  l:
    title: Length of the joint
    clause: eq. 4
    unit: mm
    cases:
      - {when: given(L_hub), formula: "min(L_hub, en13260.L)"}
      - otherwise: en13260.L
    considered: The paper takes the seat's length as the joint's. A hub's length can only shorten it.
    source: {ref: press-fit, at: eq. 4 and 18, basis: quoted}
  c1:
    title: Lamé coefficient of the axle
    symbol: c_1
    clause: eq. 9
    unit: 1
    formula: (1 + (D_1 / en13260.D)^2) / (1 - (D_1 / en13260.D)^2)
    valid: D_1 < en13260.D
    outside: the axle's bore must be smaller than the seat
    source: {ref: press-fit, at: eq. 9, basis: quoted}
  c2:
    title: Lamé coefficient of the hub
    symbol: c_2
    clause: eq. 10
    unit: 1
    formula: (1 + (en13260.D / D_2)^2) / (1 - (en13260.D / D_2)^2)
    valid: D_2 > en13260.D
    outside: the hub must be larger than the seat
    source: {ref: press-fit, at: eq. 10, basis: quoted}
  pressure:
    title: Contact pressure
    symbol: p
    clause: eq. 8
    unit: MPa
    formula: en13260.j / en13260.D * (1 / ((c1 - nu_1) / E_1 + (c2 + nu_2) / E_2))
    source: {ref: press-fit, at: eq. 8, basis: quoted}
  hollow_share:
    title: Share of the pressure that is certain, whatever the axle's bore
    clause: eq. 8 and 9
    unit: 1
    cases:
      - {when: given(D_1), formula: 1}
      - otherwise: ((1 - nu_1) / E_1 + (c2 + nu_2) / E_2) / ((5 / 3 - nu_1) / E_1 + (c2 + nu_2) / E_2)
    source:
      ref: press-fit
      at: eq. 8 and 9
      basis: reconstructed
      note: >-
        A hollow axle gives less pressure, so leaving its bore out must not help. The bore that we
        allow for is ours: half the seat's diameter, where c1 is 5/3.
  force_min:
    title: Pressing force at the least friction
    symbol: F_low
    clause: eq. 4
    unit: kN
    formula: pi * l * en13260.D * pressure * mu_min
    source: {ref: press-fit, at: eq. 18 and 21, basis: quoted}
  force_max:
    title: Pressing force at the greatest friction
    symbol: F_high
    clause: eq. 5
    unit: kN
    formula: pi * l * en13260.D * pressure * mu_max
    informative: yes
    source: {ref: press-fit, at: eq. 5, basis: quoted}
  torque_capacity:
    title: Torque that the joint can carry
    symbol: M_T
    clause: eq. 25
    unit: kN*m
    formula: pi * l * pressure * mu_min * (en13260.D^2 / 2)
    source:
      ref: press-fit
      at: eq. 25 and 26
      basis: corrected
      note: >-
        Eq. 25 is sound. Its worked form, eq. 26, multiplies by one length too many, so its
        55.98 is in kN·m², and it takes the wheel–rail adhesion of 0.35 for the joint's friction.
        With the least friction, 0.08, the paper's case gives 69.18 kN·m.
  wheel_torque:
    title: Torque from adhesion
    symbol: M_O
    clause: eq. 27
    unit: kN*m
    formula: mu_K * Q * (D_T / 2)
    source: {ref: press-fit, at: eq. 27 and 28, basis: quoted}
  torque_safety:
    title: Safety against turning
    symbol: S
    clause: eq. 29
    unit: 1
    formula: torque_capacity / wheel_torque
    source:
      ref: press-fit
      at: eq. 29 and 30
      basis: corrected
      note: >-
        Eq. 30 prints 2.19: it takes the faulty eq. 26 and divides by 25.56 where eq. 28 gave 26.56.
        The paper's case gives 2.604.
  lateral_safety:
    title: Safety against sliding
    symbol: S_1
    clause: eq. 31
    unit: 1
    formula: uic813.F_min / Y
    source: {ref: press-fit, at: eq. 31, basis: quoted}
  slip:
    title: Longitudinal slip
    symbol: s_x
    clause: eq. 23
    unit: 1
    formula: (v_rim - v) / v
    informative: yes
    source: {ref: press-fit, at: eq. 23, basis: quoted}
  combined_amplitude:
    title: Combined amplitude of torsion and bending
    symbol: a_BK
    clause: eq. 24
    unit: MPa
    formula: (s_a^1.5 + t_a^1.5)^(1 / 1.5)
    informative: yes
    source:
      ref: press-fit
      at: eq. 24
      basis: corrected
      note: >-
        The scan shows the exponent 1.5 as a factor before a square root. Only as the index of the
        root does it give a result in the unit of the amplitudes.

requirements:
  interference:
    title: Interference within the bounds of the method
    clause: eq. 6 and 7
    require: uic813.J_min <= en13260.j <= uic813.J_max
    source: {ref: press-fit, at: eq. 6 and 7, basis: quoted}
  torque:
    title: The joint carries the adhesion torque
    clause: eq. 29
    require: torque_safety >= S_req
    evidence:
      - &elastic
        require: en13260.j <= uic813.J_max
        otherwise: above the greatest interference the hub may yield, and eq. 8 overstates the pressure
      - &frictions
        require: not given(mu_max) or mu_min <= mu_max
        otherwise: the least friction is above the greatest
      - {require: D_2 < D_T, otherwise: the hub is no smaller than the wheel}
      - require: hollow_share * torque_safety >= 1
        otherwise: &hollow a hollow axle might not hold, so give axle.bore, as 0 mm for a solid one
    source: {ref: press-fit, at: section 4, basis: quoted}
  lateral:
    title: The joint carries the lateral force
    clause: eq. 31
    require: lateral_safety >= S_req and force_min / Y >= S_req
    evidence:
      - *elastic
      - *frictions
      - {require: hollow_share * force_min >= Y, otherwise: *hollow}
    note: >-
      Eq. 31 takes the least force of UIC 813 for granted. So the force that this joint gives by
      eq. 4 is held to the same safety.
    source: {ref: press-fit, at: section 4, basis: quoted}

misprints:
  - at: Eq. 24
    printed: 1.5 as a factor before a square root
    right: the 1.5th root
    why: >-
      A square root of stresses to the power 1.5 is in MPa^0.75. Only the 1.5th root is a stress
      again.
  - at: Eq. 26
    printed: 55.98 kNm
    right: 69.18 kN·m
    why: >-
      It multiplies by one length too many, so its result is in kN·m², and it takes the wheel–rail
      adhesion 0.35 for the joint's friction. Eq. 25 gives π × 0.185 m × 86.949 MPa × 0.08 × (0.185
      m)² / 2 = 69.18 kN·m.
  - at: Eq. 28
    printed: D_T = 0.920 mm
    right: 0.920 m
    why: >-
      The result, 0.35 × 165 kN × 0.46 m = 26.565 kN·m, needs metres.
  - at: Eq. 30
    printed: 55.98 / 25.56 = 2.19
    right: 69.18 / 26.565 = 2.604
    why: >-
      It takes the faulty eq. 26, and divides by 25.56 where eq. 28 gave 26.56.
  - at: Text above eq. 15
    printed: E = 2.06·10¹¹ N/mm²
    right: 2.06·10¹¹ N/m²
    why: >-
      The same line gives 2.06·10⁵ MPa, and 1 MPa is 1 N/mm².

examples:
  - name: The paper's type A axle with a BA005 wheel (eq. 12 to 22)
    note: >-
      The paper cuts each pressure to two decimals and goes on with that, so its figures lie a
      little lower: 57.44, 86.94 and 116.44 MPa, and 494.08, 747, 1121.74 and 1502.36 kN.
    data: &type_a
      seat: {diameter: 185 mm, length: 185 mm}
      hub.outer_diameter: 300 mm
      wheel: {load: 165 kN, diameter: 920 mm}
    expect: {c1: 1, c2: about 2.22725}
    vary:
      data: [assembly.interference]
      expect: [pressure, force_min, force_max]
      rows:
        - [0.1665 mm, about 57.448 MPa, 494.08 kN within 0.02 %, 741.12 kN within 0.02 %]
        - [0.252 mm, about 86.949 MPa, about 747.9 kN, about 1121.9 kN]
        - [0.3375 mm, about 116.449 MPa, 1001.57 kN within 0.02 %, 1502.36 kN within 0.02 %]
  - name: Torque (eq. 25 to 30, corrected)
    data: [*type_a, {assembly.interference: 0.252 mm}]
    expect:
      torque_capacity: about 69.18 kN*m
      wheel_torque: 26.565 kN*m
      torque_safety: about 2.604
      torque: pass
  - name: Torque at the least interference, against a required safety
    data: [*type_a, {assembly.interference: 0.1665 mm}]
    expect: {torque_safety: about 1.721}
    vary:
      data: [joint.required_safety]
      expect: [torque]
      rows: [[1.72, pass], [1.722, fail]]
  - name: Lateral force (eq. 31)
    data:
      - *type_a
      - &tallow {assembly.interference: 0.252 mm, wheel.type: monobloc, vehicle.type: wagon, press.lubricant: tallow}
    vary:
      data: [wheel.lateral_force]
      expect: [lateral_safety, lateral]
      rows: [[56 kN, about 9.91, pass], [555 kN, 1, pass], [556 kN, about 0.998, fail]]
  - name: The bounds of eq. 6 and 7
    data: [*type_a, *tallow, {wheel.lateral_force: 56 kN}]
    vary:
      data: [assembly.interference]
      expect: [interference, torque, lateral]
      rows:
        - [0.1664 mm, fail, pass, pass]
        - [0.1665 mm, pass, pass, pass]
        - [0.3375 mm, pass, pass, pass]
        - [0.3376 mm, fail, undetermined, undetermined]
  - name: The joint's own force, with and without the axle's bore
    note: >-
      Eq. 18 gives 494 kN on a solid axle. A bore of half the seat leaves 3.227 / 3.894 of that,
      which is 409.5 kN.
    data: [*type_a, *tallow, {assembly.interference: 0.1665 mm}]
    vary:
      data: [wheel.lateral_force, axle.bore]
      expect: [lateral]
      rows:
        - [494 kN, 0 mm, pass]
        - [495 kN, 0 mm, fail]
        - [409 kN, ~, pass]
        - [410 kN, ~, undetermined]
        - [410 kN, 92.5 mm, fail]
  - name: A short hub bears over its own length, and a hub lies within its wheel
    note: 69.18 kN·m × 40 / 185 = 14.96 kN·m.
    data: [*type_a, *tallow]
    vary:
      data: [hub.length, hub.outer_diameter]
      expect: [torque]
      rows: [[40 mm, 300 mm, fail], [200 mm, 300 mm, pass], [~, 920 mm, undetermined]]
  - name: Frictions that contradict each other
    data: [*type_a, *tallow, {joint: {friction_min: 0.2, friction_max: 0.1}}]
    expect: {torque: undetermined}
  - name: A hollow axle and unlike materials
    note: >-
      Made up. Both diameter ratios are 1/2, so c1 = c2 = 5/3, and
      p = 0.001 / ((5/3 − 0.25) / 200 GPa + (5/3 + 0.3) / 100 GPa) = 0.2 GPa / 5.35.
    data:
      seat.diameter: 200 mm
      assembly.interference: 0.2 mm
      hub.outer_diameter: 400 mm
      axle: {bore: 100 mm, modulus: 200 GPa, poisson_ratio: 0.25}
      wheel.modulus: 100 GPa
    expect: {c1: about 1.66667, c2: about 1.66667, pressure: about 37.383 MPa}
  - name: A hub no larger than its seat
    data: [*type_a, {assembly.interference: 0.252 mm, hub.outer_diameter: 185 mm}]
    expect: {c2: undetermined, torque: undetermined}
  - name: Slip and combined amplitude
    note: Made up. 9^1.5 + 16^1.5 = 91, and 91^(2/3) = 20.231.
    data:
      wheel.rim_speed: 102 km/h
      vehicle.speed: 100 km/h
      axle: {torsion_amplitude: 9 MPa, bending_amplitude: 16 MPa}
    expect: {slip: 0.02, combined_amplitude: about 20.231 MPa}
