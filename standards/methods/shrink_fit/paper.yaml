format: 1
id: shrink_fit
standard: Shrink fit method
edition: paper
revision: 2
title: Interference, surfaces, strength and heating of a shrink-fitted wagon wheel

not_covered:
  - Seats other than 185 and 200 mm, tyred wheels on 200 mm, and the other dimensions of the paper's table 1.
  - The chamfer of the seat, 0.2 mm over 10 mm.
  - The thickness of a coating (15 µm of zinc or copper, about 50 µm of plastic) and its effect on the pressure.
  - The clearance lost as the hub warms the axle during assembly. The paper's formula for it is illegible.
  - Uneven temperature in the heated wheel, and the power of the heater.

sources:
  shrink-fit: >-
    A. Tułecki, “Parametry konstrukcyjno-technologiczne montażu zestawów kołowych metodą
    skurczową”, 1995

uses: [en13260, press_fit]

inputs:
  wheel: {path: wheel.type, one_of: &wheels [monobloc, tyred, centre], title: Kind of wheel}
  coated:
    path: shrink.coated
    type: boolean
    title: The joint has a metal or plastic coating
  practice:
    path: shrink.roughness_practice
    one_of: &practices [erri, maker]
    title: Whose roughness limits apply to an uncoated joint
    default: erri
    sets_limit: yes
    note: ERRI's are the stricter. The maker is Klöckner-Werke.
  Ra_bore:
    path: hub.roughness
    unit: µm
    title: Roughness Ra of the bore
    at_least: 0.01 µm
    at_most: 1000 µm
  Ra_seat:
    path: seat.roughness
    unit: µm
    title: Roughness Ra of the seat
    at_least: 0.01 µm
    at_most: 1000 µm
  o_bore: {path: hub.roundness, unit: mm, title: Roundness error of the bore, at_least: 0 mm, at_most: 5 mm}
  o_seat: {path: seat.roundness, unit: mm, title: Roundness error of the seat, at_least: 0 mm, at_most: 5 mm}
  z_bore:
    path: hub.cylindricity
    unit: mm
    title: Cylindricity error of the bore
    at_least: 0 mm
    at_most: 5 mm
  z_seat:
    path: seat.cylindricity
    unit: mm
    title: Cylindricity error of the seat
    at_least: 0 mm
    at_most: 5 mm

  F_joint:
    path: shrink.strength
    unit: kN
    title: Axial force at which the joint gives way
    at_least: 0 kN
    at_most: 20000 kN
    note: From a push-off test of this design. A force that the joint held without moving is a safe value.
  L_hub: {path: hub.length, unit: mm, title: Length of the hub, at_least: 5 mm, at_most: 1000 mm}
  sigma:
    path: shrink.axle_stress
    unit: MPa
    title: Stress in the axle at the seat
    at_least: 1 MPa
    at_most: 5000 MPa
    note: The paper calls it a shear stress, and in the next sentence a bending stress. Give the greater.
  mu:
    path: shrink.friction
    unit: 1
    title: Static friction between hub and seat
    at_least: 0.001
    below: 1
    sets_limit: yes

  T_0:
    path: shrink.ambient_temperature
    unit: °C
    title: Ambient temperature
    at_least: -70 °C
    at_most: 70 °C
  T_axle:
    path: shrink.axle_temperature
    unit: °C
    title: Temperature of the axle at assembly
    at_least: -200 °C
    at_most: 1500 °C
    default: T_0
    cross_check: T_axle < T_0
    note: An axle that is stated to be colder than its surroundings is also assessed at their temperature.
  T_1:
    path: shrink.assembly_temperature
    unit: °C
    title: Temperature of the hub at assembly
    at_least: -70 °C
    at_most: 1500 °C
    default: cooled_temperature
    cross_check: given(tau)
    note: Give it if it was measured. With a transit time, it also follows from the cooling, and both count.
  tau:
    path: shrink.transit_time
    unit: s
    title: Time from the heater to assembly
    at_least: 0 s
    at_most: 14400 s
  F_hot:
    path: shrink.heated_area
    unit: m^2
    symbol: F
    title: Surface of the heated part
    at_least: 0.005 m^2
    at_most: 20 m^2
  V:
    path: shrink.heated_volume
    unit: m^3
    title: Volume of the heated part
    at_least: 1e-4 m^3
    at_most: 1 m^3
    note: The whole wheel's only if the whole wheel reaches the heating temperature.
  c:
    path: shrink.specific_heat
    unit: J/(kg*K)
    title: Specific heat of the wheel
    at_least: 100 J/(kg*K)
    at_most: 5000 J/(kg*K)
  rho:
    path: shrink.density
    unit: kg/m^3
    title: Density of the wheel
    at_least: 1000 kg/m^3
    at_most: 25000 kg/m^3
  alpha_k:
    path: shrink.expansion_coefficient
    unit: 1/K
    title: Linear expansion coefficient of the wheel
    at_least: 1e-6 K^-1
    below: 30e-6 K^-1
  delta:
    path: shrink.clearance
    unit: mm
    title: Clearance needed for assembly
    at_least: 0.001 mm
    at_most: 10 mm
    default: paper_clearance(en13260.D)
    sets_limit: yes
  epsilon:
    path: shrink.misalignment
    unit: mm
    title: Offset between the axes of wheel and axle at assembly
    at_least: 0 mm
    at_most: 1000 mm
    note: The paper finds 2 to 3 mm for wheels.

tables:
  recommended:
    title: Recommended interference
    clause: table 2
    keys: {method: [press, shrink], coated: boolean, wheel: *wheels, diameter: mm}
    columns: {min: mm, max: mm}
    rows:
      - [press, any, tyred, 185, 0.22, 0.34]
      - [press, any, monobloc, 185, 0.12, 0.26]
      - [press, any, monobloc, 200, 0.14, 0.30]
      - [shrink, no, tyred, 185, 0.17, 0.25]
      - [shrink, no, monobloc, 185, 0.09, 0.19]
      - [shrink, no, monobloc, 200, 0.10, 0.22]
      - [shrink, yes, tyred, 185, 0.11, 0.17]
      - - shrink
        - yes
        - monobloc
        - 185
        - 0.06
        - 0.09
        - basis: quoted
          note: >-
            Kept as printed, which is the stricter. The paper's own rule, half the press fit's
            range, gives 0.06 to 0.13 mm.
      - [shrink, yes, monobloc, 200, 0.07, 0.15]
      - [any, any, centre, any, none, none]
    note: Most ranges for a shrink fit start below the least interference of EN 13260.
    source: &table2 {ref: shrink-fit, at: table 2, basis: quoted}
  roughness:
    title: Greatest roughness Ra
    clause: section 3
    keys: {coated: boolean, practice: *practices}
    columns: {bore: µm, seat: µm}
    rows:
      - [no, erri, 0.32, 0.16]
      - [no, maker, 1.25, 0.63]
      - [yes, any, 2.5, 1.25]
    source: &section3 {ref: shrink-fit, at: section 3, basis: quoted}
  paper_clearance:
    title: Clearance for a semi-automatic assembly stand
    clause: section 7
    keys: {diameter: mm}
    columns: {clearance: mm}
    rows:
      - [185, 0.0778]
      - [200, 0.0826]
    note: The paper's results. They cannot be recomputed, since their thermal part is illegible.
    source: &section7 {ref: shrink-fit, at: section 7, basis: quoted}

values:
  j_min:
    title: Least recommended interference
    clause: table 2
    unit: mm
    formula: recommended(en13260.method, coated, wheel, en13260.D).min
    source: *table2
  j_max:
    title: Greatest recommended interference
    clause: table 2
    unit: mm
    formula: recommended(en13260.method, coated, wheel, en13260.D).max
    source: *table2
  strength_min:
    title: Least strength of the joint
    symbol: F_min
    clause: section 5
    unit: kN
    formula: 6 [kN/mm] * en13260.D
    note: The paper credits this to the UIC and names no leaflet.
    source: &section5 {ref: shrink-fit, at: section 5, basis: quoted}
  l:
    title: Length over which the hub bears on the seat
    clause: section 5
    unit: mm
    formula: min(L_hub, en13260.L)
    source: *section5
  pressure_min:
    title: Least contact pressure
    symbol: p_min
    clause: section 5
    unit: MPa
    formula: 0.08 * sigma / (mu * (l / en13260.D))
    source:
      ref: shrink-fit
      at: section 5
      basis: corrected
      note: The paper prints 1/d for l/d. Only the ratio of the two lengths gives a pressure.
  heat_transfer:
    title: Mean coefficient of heat loss in transit
    symbol: alpha
    clause: section 6
    unit: W/(m^2*K)
    formula: 2.78 [W/(m^2*K)] * sqrt((en13260.T_heating - T_0) / 1 [ΔK])
    valid: en13260.T_heating >= T_0
    outside: the heated hub cannot be colder than its surroundings
    source: {ref: shrink-fit, at: section 6, basis: quoted}
  cooled_temperature:
    title: Temperature of the hub after transit
    symbol: T_cooled
    clause: section 6
    unit: °C
    formula: T_0 + (en13260.T_heating - T_0) * exp(-heat_transfer * F_hot * tau / (c * rho * V))
    source:
      ref: shrink-fit
      at: section 6
      basis: reconstructed
      note: >-
        The printed formula is garbled, and its result of 223 K lies below the ambient 293 K. This
        is the cooling law of a body of even temperature, with the paper's symbols and its α.
  misalignment_clearance:
    title: Clearance that the misalignment takes up
    symbol: delta_ε
    clause: section 7
    unit: mm
    formula: en13260.D * l / sqrt(l^2 - epsilon^2) - en13260.D
    valid: epsilon < l
    outside: the misalignment must be less than the length of the joint
    source:
      ref: shrink-fit
      at: section 7
      basis: reconstructed
      note: >-
        As printed, with its terms for the chamfers, the formula gives a negative clearance. This
        is the same formula without chamfers.
  bore_expansion:
    title: Expansion of the bore needed for assembly
    symbol: Δd
    clause: section 7
    unit: mm
    formula: en13260.j + delta
    source:
      ref: shrink-fit
      at: section 7
      basis: corrected
      note: The sum is the paper's. Its list of results swaps the labels of tyred and monobloc wheels.
  is_wheel_steel:
    title: The expansion coefficient is that of a carbon steel
    clause: section 4
    formula: alpha_k <= 14e-6 [1/K]
    source:
      ref: shrink-fit
      at: section 4
      basis: reconstructed
      note: >-
        The paper says that the coefficient hardly differs between wheel steels, and gives no
        figure. The bound is ours. A higher coefficient would lower the temperature needed.
  thermal_expansion:
    title: Expansion of the bore at assembly
    symbol: Δd_T
    clause: section 7
    unit: mm
    formula: alpha_k * (en13260.dm - en13260.j) * (T_1 - T_axle)
    valid: T_1 <= en13260.T_heating
    outside: the hub cannot be hotter at assembly than it was in the heater
    source: &expansion
      ref: shrink-fit
      at: sections 6 and 7
      basis: reconstructed
      note: >-
        The paper asks that heating open the bore by the interference and the clearance, and prints
        no formula for it. This is linear expansion of the bore, relative to the axle.

requirements:
  interference:
    title: Interference within the paper's recommended range
    clause: table 2
    require: j_min <= en13260.j <= j_max
    valid: en13260.method == "shrink"
    outside: &pressed this method is for shrink fits, and the wheel was pressed on
    advisory: yes
    note: The paper proposes this range. The one that binds is that of EN 13260.
    source: *table2
  bore_roughness:
    title: Recommended roughness of the bore
    clause: section 3
    advisory: yes
    require: Ra_bore <= roughness(coated, practice).bore
    source: *section3
  seat_roughness:
    title: Recommended roughness of the seat
    clause: section 3
    advisory: yes
    require: Ra_seat <= roughness(coated, practice).seat
    source: *section3
  roughness:
    title: Roughness no greater than any practice allows
    clause: section 3
    require: Ra_bore <= roughness(coated, "maker").bore and Ra_seat <= roughness(coated, "maker").seat
    source:
      ref: shrink-fit
      at: section 3
      basis: reconstructed
      note: >-
        The paper requires a low roughness, and only recommends ERRI's figures. Binding a joint to
        the highest figures that it reports is our reading.
  bore_roundness:
    title: Roundness of the bore
    clause: section 3
    require: o_bore <= 0.01 [mm]
    source: *section3
  seat_roundness:
    title: Roundness of the seat
    clause: section 3
    require: o_seat <= 0.01 [mm]
    source: *section3
  bore_cylindricity:
    title: Cylindricity of the bore
    clause: section 3
    require: z_bore <= 0.02 [mm]
    source: *section3
  seat_cylindricity:
    title: Cylindricity of the seat
    clause: section 3
    require: z_seat <= 0.01 [mm]
    source: *section3
  strength:
    title: Strength of the joint
    clause: section 5
    require: F_joint >= strength_min
    source: *section5
  contact_pressure:
    title: Contact pressure high enough for the axle's stress
    clause: section 5
    require: press_fit.pressure >= pressure_min
    evidence:
      - require: press_fit.hollow_share * press_fit.pressure >= pressure_min
        otherwise: a hollow axle might give too little, so give axle.bore, as 0 mm for a solid one
    note: This paper gives only the limit. The pressure itself comes from the press fit method.
    source: *section5
  heating_temperature:
    title: Heating temperature that leaves the steel unchanged
    clause: section 6
    require: en13260.T_heating <= 573 [K]
    source:
      ref: shrink-fit
      at: section 6 and the abstract
      basis: corrected
      note: Section 6 prints 575 K and the abstract 573 K. The lower is used.
  clearance:
    title: The clearance covers the misalignment
    clause: section 7
    require: delta >= misalignment_clearance
    note: The misalignment is only one part of the clearance.
    source: *section7
  hot_enough:
    title: The wheel is still hot enough at assembly
    clause: section 7
    require: thermal_expansion >= bore_expansion
    valid: not given(en13260.method) or en13260.method == "shrink"
    outside: *pressed
    evidence:
      - {require: is_wheel_steel, otherwise: the expansion coefficient is too high for a wheel steel}
    source: *expansion

cautions:
  below_en13260:
    when: en13260.method == "shrink" and j_min <= en13260.j <= j_max and en13260.j < en13260.j_min
    say: >-
      The interference is in the paper's range but below the least of EN 13260. The paper's
      recommendation does not replace the standard.

plots:
  cooling:
    title: Cooling of the hub in transit
    about: [hot_enough]
    x: {title: Time from the heater, unit: s}
    y: {title: Temperature, unit: °C}
    lines:
      - title: Hub, calculated
        from: 0 [s]
        to: tau
        y: T_0 + (en13260.T_heating - T_0) * exp(-heat_transfer * F_hot * x / (c * rho * V))
      - title: Needed for assembly
        style: limit
        from: 0 [s]
        to: tau
        y: T_axle + bore_expansion / (alpha_k * (en13260.dm - en13260.j))

misprints:
  - at: table 1
    printed: Axle loads of 16 kN and 22.5 kN
    right: 16 t and 22.5 t
    why: 22.5 kN is the weight of 2.3 t, a tenth of what the axle of a freight wagon carries.
  - at: table 2, coated shrink fit of a monobloc wheel on 185 mm
    printed: 0.06 to 0.09 mm
    right: Probably 0.06 to 0.13 mm. The rule keeps the printed range, which is the stricter
    why: >-
      Section 2 lets a coating halve the interference, and half of the press fit's 0.12 to 0.26 mm
      is 0.06 to 0.13 mm. The other two coated ranges follow that rule exactly.
  - at: section 5, least contact pressure
    printed: 0.08 σ / (µ · 1/d)
    right: 0.08 σ / (µ · l/d)
    why: >-
      With 1/d the result is a pressure times a length. The legend defines the hub's bearing length
      l, which appears nowhere else in the formula.
  - at: section 6, greatest heating temperature
    printed: 575 K
    right: 573 K
    why: The abstract gives 573 K, which is 300 °C. The rule takes the lower of the two.
  - at: section 6, cooling in transit
    printed: T1 = T2 · exp(a positive number) + T0, and 223 K for T2 = 553 K and T0 = 293 K
    right: T1 = T0 + (T2 − T0) · exp(−α F τ / (c ρ V)), which lies between 293 and 553 K
    why: >-
      The printed formula gives at least 553 + 293 = 846 K and lacks the F and V of its legend. The
      printed result is 70 K below the surroundings. The paper gives no F, V or τ to recompute it.
  - at: section 7, clearance for misalignment
    printed: (l (d − h1) − ε k) / √(l² − ε²) − (d + h2)
    right: Without chamfers, d l / √(l² − ε²) − d
    why: >-
      With d = 185, l = 200, ε = 6 and the paper's chamfer (h1 = 0.2, k = 10, h2 = 0), all in mm,
      the printed form gives −0.42 mm. Without chamfers it gives 0.083 mm, near the 0.1 mm that the
      paper reads off its chart.
  - at: section 7, the two parts of the clearance
    printed: The legend gives δk to the misalignment and δε to the exchange of heat
    right: δε is for the misalignment and δk for the exchange of heat
    why: The formula for δε holds the misalignment ε, and that for δk the heat capacities and the time.
  - at: section 7, expansion of the bore
    printed: 0.25 to 0.33 mm for monobloc wheels; 0.17 to 0.27 and 0.18 to 0.30 mm for tyred wheels
    right: 0.25 to 0.33 mm for tyred wheels; 0.17 to 0.27 and 0.18 to 0.30 mm for monobloc wheels
    why: >-
      Table 2 gives tyred wheels 0.17 to 0.25 mm, and adding the clearance of 0.0778 mm makes 0.25
      to 0.33 mm. It has no tyred wheel on a 200 mm seat.

examples:
  - name: Every cell of table 2
    vary:
      data: [assembly.method, shrink.coated, wheel.type, seat.diameter]
      expect: [j_min, j_max]
      rows:
        - [press, no, tyred, 185 mm, 0.22 mm, 0.34 mm]
        - [press, no, monobloc, 185 mm, 0.12 mm, 0.26 mm]
        - [press, no, monobloc, 200 mm, 0.14 mm, 0.30 mm]
        - [shrink, no, tyred, 185 mm, 0.17 mm, 0.25 mm]
        - [shrink, no, monobloc, 185 mm, 0.09 mm, 0.19 mm]
        - [shrink, no, monobloc, 200.2 mm, 0.10 mm, 0.22 mm]
        - [shrink, yes, tyred, 185 mm, 0.11 mm, 0.17 mm]
        - [shrink, yes, monobloc, 185 mm, 0.06 mm, 0.09 mm]
        - [shrink, yes, monobloc, 200 mm, 0.07 mm, 0.15 mm]
        - [shrink, no, tyred, 200 mm, undetermined, undetermined]
        - [shrink, no, centre, 185 mm, undetermined, undetermined]
        - [shrink, no, monobloc, 190 mm, undetermined, undetermined]
        - [shrink, ~, monobloc, 185 mm, undetermined, undetermined]
  - name: The paper's range beside that of EN 13260
    data: &monobloc {assembly.method: shrink, shrink.coated: no, wheel.type: monobloc, seat.diameter: 185 mm}
    vary:
      data: [assembly.interference]
      expect: [interference, en13260.j_min <= en13260.j <= en13260.j_max]
      rows:
        - [89.9 µm, fail, no]
        - [90 µm, pass, no]
        - [166.5 µm, pass, yes]
        - [190 µm, pass, yes]
        - [190.1 µm, fail, yes]
  - name: A pressed wheel cannot pass as a shrink fit
    data: [*monobloc, {assembly.method: press, assembly.interference: 0.19 mm}]
    expect: {interference: undetermined}
  - name: Roughness on and beside each limit
    vary:
      data: [shrink.coated, shrink.roughness_practice, hub.roughness, seat.roughness]
      expect: [bore_roughness, seat_roughness, roughness]
      rows:
        - [no, ~, 0.31 µm, 0.15 µm, pass, pass, pass]
        - [no, erri, 0.32 µm, 0.16 µm, pass, pass, pass]
        - [no, ~, 0.33 µm, 0.17 µm, fail, fail, pass]
        - [no, maker, 1.25 µm, 0.63 µm, pass, pass, pass]
        - [no, maker, 1.26 µm, 0.63 µm, fail, pass, fail]
        - [no, maker, 1.25 µm, 0.64 µm, pass, fail, fail]
        - [yes, ~, 2.5 µm, 1.25 µm, pass, pass, pass]
        - [yes, maker, 2.51 µm, 1.26 µm, fail, fail, fail]
        - [~, ~, 1 µm, 1 µm, undetermined, undetermined, undetermined]
  - name: Errors of form
    vary:
      data: [hub.roundness, seat.roundness, hub.cylindricity, seat.cylindricity]
      expect: [bore_roundness, seat_roundness, bore_cylindricity, seat_cylindricity]
      rows:
        - [9 µm, 9 µm, 19 µm, 9 µm, pass, pass, pass, pass]
        - [10 µm, 10 µm, 20 µm, 10 µm, pass, pass, pass, pass]
        - [10.1 µm, 10 µm, 20.1 µm, 10 µm, fail, pass, fail, pass]
        - [10 µm, 10.1 µm, 20 µm, 10.1 µm, pass, fail, pass, fail]
  - name: Strength (section 5)
    vary:
      data: [seat.diameter, shrink.strength]
      expect: [strength_min, strength]
      rows:
        - [185 mm, 1109.9 kN, 1110 kN, fail]
        - [185 mm, 1110 kN, 1110 kN, pass]
        - [200 mm, 1199.9 kN, 1200 kN, fail]
        - [200 mm, 1200.1 kN, 1200 kN, pass]
  - name: Contact pressure
    note: >-
      Made up. A hub of twice the seat's diameter has c2 = 5/3, so p = 0.001 · 206 GPa · 3/8 =
      77.25 MPa. The least is 0.08 σ / (0.1 · 160/200) = σ, with the shorter of hub and seat. A bore
      of 100 mm would leave 8/10 of the pressure, 61.8 MPa.
    data:
      seat.diameter: 200 mm
      assembly.interference: 0.2 mm
      hub.outer_diameter: 400 mm
      shrink.friction: 0.1
    expect: {press_fit.pressure: 77.25 MPa}
    vary:
      data: [seat.length, hub.length, shrink.axle_stress, axle.bore]
      expect: [pressure_min, contact_pressure]
      rows:
        - [160 mm, 185 mm, 77.24 MPa, 0 mm, 77.24 MPa, pass]
        - [160 mm, 185 mm, 77.25 MPa, 0 mm, 77.25 MPa, pass]
        - [180 mm, 160 mm, 77.26 MPa, 0 mm, 77.26 MPa, fail]
        - [160 mm, 185 mm, 61.8 MPa, ~, 61.8 MPa, pass]
        - [160 mm, 185 mm, 61.9 MPa, ~, 61.9 MPa, undetermined]
  - name: Heating temperature
    note: The paper says that makers abroad keep to 523 K.
    vary:
      data: [shrink.temperature]
      expect: [heating_temperature]
      rows: [[523 K, pass], [573 K, pass], [573.1 K, fail], [575 K, fail]]
  - name: Cooling in transit
    note: >-
      The 553 K and 293 K are the paper's, and the rest is made up. Its result, 223 K, is
      impossible. The bore needs 0.2826 mm / (12e-6 / K · 200 mm) = 117.75 K above the axle.
    data:
      - &hot
        seat.diameter: 200.2 mm
        assembly.interference: 0.2 mm
        shrink: {temperature: 553 K, ambient_temperature: 293 K, expansion_coefficient: 12e-6 K^-1}
      - shrink: {heated_area: 2 m^2, heated_volume: 0.04 m^3, specific_heat: 460 J/(kg*K), density: 7850 kg/m^3}
    expect: {heat_transfer: about 44.826 W/(m^2*K)}
    vary:
      data: [shrink.transit_time]
      expect: [cooled_temperature, hot_enough]
      rows:
        - [0 s, about 553.00 K, pass]
        - [60 s, about 543.50 K, pass]
        - [20 min, about 416.45 K, pass]
        - [25 min, about 395.48 K, fail]
        - [~, undetermined, undetermined]
  - name: A measured temperature, on and beside 117.75 K above the axle
    data: *hot
    vary:
      data: [shrink.assembly_temperature, shrink.axle_temperature]
      expect: [hot_enough]
      rows:
        - [410.74 K, ~, fail]
        - [410.75 K, ~, pass]
        - [410.76 K, ~, pass]
        - [410.76 K, 294 K, fail]
        - [554 K, ~, undetermined]
        - [400 K, 280 K, fail]
  - name: A stated temperature does not hide the cooling in transit
    data:
      - *hot
      - shrink: {heated_area: 2 m^2, heated_volume: 0.04 m^3, specific_heat: 460 J/(kg*K), density: 7850 kg/m^3}
      - shrink.assembly_temperature: 500 K
    vary:
      data: [shrink.transit_time]
      expect: [hot_enough]
      rows: [[20 min, pass], [25 min, fail]]
  - name: An expansion that no wheel steel has, and a pressed wheel
    data: [*hot, {shrink.assembly_temperature: 500 K}]
    vary:
      data: [shrink.expansion_coefficient, assembly.method]
      expect: [hot_enough]
      rows: [[14e-6 K^-1, shrink, pass], [14.1e-6 K^-1, shrink, undetermined], [12e-6 K^-1, press, undetermined]]
  - name: Expansion of the bore (section 7, with the labels put right)
    vary:
      data: [seat.diameter, assembly.interference]
      expect: [delta, bore_expansion]
      rows:
        - [185 mm, 0.17 mm, 0.0778 mm, about 0.25 mm]
        - [185 mm, 0.25 mm, 0.0778 mm, about 0.33 mm]
        - [185 mm, 0.09 mm, 0.0778 mm, about 0.17 mm]
        - [185 mm, 0.19 mm, 0.0778 mm, about 0.27 mm]
        - [200 mm, 0.10 mm, 0.0826 mm, about 0.18 mm]
        - [200 mm, 0.22 mm, 0.0826 mm, about 0.30 mm]
        - [190 mm, 0.22 mm, undetermined, undetermined]
  - name: Clearance for misalignment
    note: For 6 mm over a length of 200 mm, the paper reads 0.1 mm off its chart.
    data: {seat.diameter: 185 mm, hub.length: 200 mm}
    vary:
      data: [seat.length, shrink.misalignment, shrink.clearance]
      expect: [misalignment_clearance, clearance]
      rows:
        - [200 mm, 6 mm, 0.1 mm, about 0.083 mm, pass]
        - [200 mm, 6 mm, 0.08331 mm, about 0.083306 mm, pass]
        - [200 mm, 6 mm, 0.0833 mm, about 0.083306 mm, fail]
        - [200 mm, 6 mm, ~, about 0.083306 mm, fail]
        - [165 mm, 2 mm, ~, about 0.0136 mm, pass]
        - [165 mm, 3 mm, ~, about 0.0306 mm, pass]
        - [165 mm, 165 mm, ~, undetermined, undetermined]
        - [165 mm, ~, 0.01 mm, undetermined, undetermined]
        - [165 mm, ~, ~, undetermined, undetermined]
