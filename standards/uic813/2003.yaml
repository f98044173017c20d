format: 1
id: uic813
standard: UIC 813
edition: "2003"
revision: 2
title: Supply of wheelsets, tolerances and assembly

not_covered:
  - Everything in the leaflet but the pressing force and the fits of Annex A.1.

sources:
  press-fit: >-
    “Dodatkowe kryteria wytrzymałościowe dotyczące bezpieczeństwa eksploatacyjnego połączenia
    wtłaczanego zestawu kołowego” (journal paper)

uses: [en13260, iso286]

inputs:
  wheel: {path: wheel.type, one_of: &wheels [monobloc, tyred, centre], title: Kind of wheel}
  vehicle: {path: vehicle.type, one_of: &vehicles [wagon, traction], title: Kind of vehicle}
  lubricant:
    path: press.lubricant
    one_of: &lubricants [oil, tallow, oil_tallow, mos2]
    title: Lubricant
    note: Oil means vegetable oil, such as linseed or rapeseed.
  fit:
    path: assembly.fit
    title: Fit of bore and seat
    one_of: &fits [
      H6/u6, H6/u7, H6/u8, H7/u6, H7/u7, H7/u8, H8/u6, H8/u7, H8/u8,
      H6/v6, H6/v7, H6/v8, H7/v6, H7/v7, H7/v8, H8/v6, H8/v7, H8/v8]
    others_like: H7/s6

tables:
  a:
    title: Pressing force for each millimetre of diameter
    clause: 5.2.3.3.5
    keys: {wheel: *wheels, vehicle: *vehicles, lubricant: *lubricants}
    columns: {min: kN/mm, max: kN/mm}
    rows:
      - [centre, wagon, oil, 3.5, 5]
      - [centre, wagon, tallow, 3.0, 4.5]
      - - centre
        - wagon
        - oil_tallow
        - 3.25
        - 4.75
        - basis: corrected
          note: >-
            The paper prints 3.25 to 3.5. The table's own footnote makes the mixture the mean of
            oil and tallow, and (5 + 4.5) / 2 is 4.75.
      - [centre, wagon, mos2, 3.0, 4.5]
      - [[monobloc, tyred], wagon, oil, 4.0, 6.0]
      - [[monobloc, tyred], wagon, tallow, 3.0, 5.5]
      - [[monobloc, tyred], wagon, oil_tallow, 3.5, 5.75]
      - [[monobloc, tyred], wagon, mos2, 3.0, 5.5]
      - [[monobloc, tyred], traction, oil, 4.5, 6.5]
      - [[monobloc, tyred], traction, tallow, 3.0, 6.0]
      - [[monobloc, tyred], traction, oil_tallow, 3.75, 6.25]
      - [[monobloc, tyred], traction, mos2, 3.5, 6.0]
      - [centre, traction, any, none, none]
    note: The table has no row for a wheel centre on a traction vehicle.
    source: {ref: press-fit, at: table 2, basis: quoted}
  hole:
    title: Grade of the bore in a fit
    clause: Annex A.1.1, A.1.2
    keys: {fit: *fits}
    columns: {grade: 1}
    rows:
      - [[H6/u6, H6/u7, H6/u8, H6/v6, H6/v7, H6/v8], 6]
      - [[H7/u6, H7/u7, H7/u8, H7/v6, H7/v7, H7/v8], 7]
      - [[H8/u6, H8/u7, H8/u8, H8/v6, H8/v7, H8/v8], 8]
    source: &tables {ref: press-fit, at: tables 4 and 5, basis: quoted}
  shaft:
    title: Letter and grade of the seat in a fit
    clause: Annex A.1.1, A.1.2
    keys: {fit: *fits}
    columns: {letter: [u, v], grade: 1}
    rows:
      - [[H6/u6, H7/u6, H8/u6], u, 6]
      - [[H6/u7, H7/u7, H8/u7], u, 7]
      - [[H6/u8, H7/u8, H8/u8], u, 8]
      - [[H6/v6, H7/v6, H8/v6], v, 6]
      - [[H6/v7, H7/v7, H8/v7], v, 7]
      - [[H6/v8, H7/v8, H8/v8], v, 8]
    source: *tables

values:
  F_min:
    title: Least pressing force
    clause: 5.2.3.3.5
    unit: kN
    formula: a(wheel, vehicle, lubricant).min * en13260.D
    source: &force {ref: press-fit, at: eq. 3, basis: quoted}
  F_max:
    title: Greatest pressing force, before the 10 % allowance
    clause: 5.2.3.3.5
    unit: kN
    formula: a(wheel, vehicle, lubricant).max * en13260.D
    source: *force
  F_greatest:
    title: Greatest force in pressing
    clause: 5.2.3.3.5
    unit: kN
    cases:
      - {when: given(en13260.curve), formula: en13260.F_peak}
      - otherwise: en13260.F_final
    note: Without a curve, the final force is the only one known.
    considered: The check press-fitted-wheel cannot pass without a curve.
    source: &allowance {ref: press-fit, at: eq. 3 and the text below table 3, basis: quoted}
  bore_upper:
    title: Upper deviation of the bore
    symbol: ES
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: iso286.IT(en13260.D, hole(fit))
    source: *tables
  seat_lower:
    title: Lower deviation of the seat
    symbol: ei
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: iso286.ei(en13260.D, shaft(fit).letter)
    source: *tables
  fit_min:
    title: Least interference of the fit
    symbol: j_fit_min
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: seat_lower - bore_upper
    source: *tables
  fit_max:
    title: Greatest interference of the fit
    symbol: j_fit_max
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: seat_lower + iso286.IT(en13260.D, shaft(fit).grade)
    source: *tables
  fit_mean:
    title: Mean interference of the fit
    symbol: j_fit_mean
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: (fit_min + fit_max) / 2
    informative: yes
    source: *tables
  J_min:
    title: Least interference that a fit may give
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: 0.0009 * en13260.D
    note: This is not the least interference of a press fit in EN 13260, which is 0.0010 dm.
    source: {ref: press-fit, at: eq. 7, basis: quoted}
  J_max:
    title: Greatest interference that a fit may give
    clause: Annex A.1.1, A.1.2
    unit: mm
    formula: 0.0015 * en13260.D + 0.06 [mm]
    source: {ref: press-fit, at: eq. 6, basis: quoted}

requirements:
  press_force:
    title: Pressing force for the lubricant
    clause: 5.2.3.3.5
    when: not (given(en13260.method) and en13260.method == "shrink")
    require: F_min <= en13260.F_final <= 1.1 * F_max and F_greatest <= 1.1 * F_max
    evidence:
      - require: en13260.final_shown
        otherwise: >-
          the curve does not show the final force: it has gaps, is not one stroke, or shoots up at its end
    source: *allowance
  fit_permitted:
    title: The fit is a permitted one
    clause: Annex A.1.1, A.1.2
    require: >-
      fit in ["H6/v6", "H6/v7", "H7/v6", "H7/v7", "H8/v6", "H8/v7",
      "H6/u6", "H6/u7", "H6/u8", "H7/u6", "H7/u7", "H7/u8"]
    valid: 100 [mm] <= en13260.D <= 300 [mm]
    outside: the annex lists fits only for diameters from 100 to 300 mm
    source: {ref: press-fit, at: section 2, basis: quoted}
  fit_range:
    title: The fit's interferences lie within limits
    clause: Annex A.1.1, A.1.2
    require: fit_min >= J_min and fit_max <= J_max
    source: {ref: press-fit, at: eq. 6 and 7, basis: quoted}
  interference_in_fit:
    title: Measured interference lies within the fit
    clause: Annex A.1.1, A.1.2
    require: fit_min <= en13260.j <= fit_max
    source: *tables

misprints:
  - at: Table 2, wheel centre with oil and tallow
    printed: 3.25 to 3.5
    right: 3.25 to 4.75
    why: >-
      The table's footnote makes the mixture the mean of oil and tallow, and (5 + 4.5) / 2 = 4.75.
  - at: Table 3, type A with tallow or MoS₂
    printed: 1018 kN
    right: 1017.5 kN
    why: >-
      5.5 × 185 = 1017.5. The table rounds this figure and no other.
  - at: Table 5, H6/u8
    printed: mean 0.249 mm
    right: 0.2575 mm
    why: >-
      (0.207 + 0.308) / 2 = 0.2575. The printed figure is that of H7/u8.

examples:
  - name: Table 3 of the paper
    note: >-
      The table rounds 1017.5 kN to 1018. Axles 38MN and 34MN differ only in length, which plays no
      part, so they share the rows for 185 mm on a traction vehicle.
    data: {wheel.type: monobloc}
    vary:
      data: [seat.diameter, vehicle.type, press.lubricant]
      expect: [F_min, F_max]
      rows:
        - [185 mm, wagon, oil, 740 kN, 1110 kN]
        - [185 mm, wagon, tallow, 555 kN, 1017.5 kN]
        - [185 mm, wagon, oil_tallow, 647.5 kN, 1063.75 kN]
        - [185 mm, wagon, mos2, 555 kN, 1017.5 kN]
        - [200 mm, wagon, oil, 800 kN, 1200 kN]
        - [200 mm, wagon, tallow, 600 kN, 1100 kN]
        - [200 mm, wagon, oil_tallow, 700 kN, 1150 kN]
        - [200 mm, wagon, mos2, 600 kN, 1100 kN]
        - [185 mm, traction, oil, 832.5 kN, 1202.5 kN]
        - [185 mm, traction, tallow, 555 kN, 1110 kN]
        - [185 mm, traction, oil_tallow, 693.75 kN, 1156.25 kN]
        - [185 mm, traction, mos2, 647.5 kN, 1110 kN]
        - [233 mm, traction, oil, 1048.5 kN, 1514.5 kN]
        - [233 mm, traction, tallow, 699 kN, 1398 kN]
        - [233 mm, traction, oil_tallow, 873.75 kN, 1456.25 kN]
        - [233 mm, traction, mos2, 815.5 kN, 1398 kN]
  - name: Wheel centres and tyred wheels, by table 2
    data: {seat.diameter: 200 mm}
    vary:
      data: [wheel.type, vehicle.type, press.lubricant]
      expect: [F_min, F_max]
      rows:
        - [centre, wagon, oil, 700 kN, 1000 kN]
        - [centre, wagon, tallow, 600 kN, 900 kN]
        - [centre, wagon, oil_tallow, 650 kN, 950 kN]
        - [centre, wagon, mos2, 600 kN, 900 kN]
        - [centre, traction, oil, undetermined, undetermined]
        - [tyred, wagon, oil, 800 kN, 1200 kN]
  - name: Tables 4 and 5 of the paper
    note: For H6/u8 the paper prints a mean of 0.249 mm, but (0.207 + 0.308) / 2 is 0.2575.
    data: {seat.diameter: 185 mm}
    expect: {fit_permitted: pass, fit_range: pass}
    vary:
      data: [assembly.fit]
      expect: [bore_upper, seat_lower, fit_min, fit_max, fit_mean]
      rows:
        - [H6/v6, 0.029 mm, 0.284 mm, 0.255 mm, 0.313 mm, 0.2840 mm]
        - [H6/v7, 0.029 mm, 0.284 mm, 0.255 mm, 0.330 mm, 0.2925 mm]
        - [H7/v6, 0.046 mm, 0.284 mm, 0.238 mm, 0.313 mm, 0.2755 mm]
        - [H7/v7, 0.046 mm, 0.284 mm, 0.238 mm, 0.330 mm, 0.284 mm]
        - [H8/v6, 0.072 mm, 0.284 mm, 0.212 mm, 0.313 mm, 0.2625 mm]
        - [H8/v7, 0.072 mm, 0.284 mm, 0.212 mm, 0.330 mm, 0.271 mm]
        - [H6/u6, 0.029 mm, 0.236 mm, 0.207 mm, 0.265 mm, 0.236 mm]
        - [H6/u7, 0.029 mm, 0.236 mm, 0.207 mm, 0.282 mm, 0.2445 mm]
        - [H6/u8, 0.029 mm, 0.236 mm, 0.207 mm, 0.308 mm, 0.2575 mm]
        - [H7/u6, 0.046 mm, 0.236 mm, 0.190 mm, 0.265 mm, 0.2275 mm]
        - [H7/u7, 0.046 mm, 0.236 mm, 0.190 mm, 0.282 mm, 0.236 mm]
        - [H7/u8, 0.046 mm, 0.236 mm, 0.190 mm, 0.308 mm, 0.249 mm]
  - name: Table 6 of the paper
    vary:
      data: [seat.diameter]
      expect: [J_max, J_min]
      rows:
        - [185 mm, 0.3375 mm, 0.1665 mm]
        - [200 mm, 0.36 mm, 0.18 mm]
        - [233 mm, 0.4095 mm, 0.2097 mm]
  - name: Pressing force on and beside its limits
    data: {seat.diameter: 185 mm, wheel.type: monobloc, vehicle.type: wagon, press.lubricant: oil}
    vary:
      data: [press.final_force]
      expect: [press_force]
      rows: [[739.9 kN, fail], [740 kN, pass], [900 kN, pass], [1221 kN, pass], [1221.1 kN, fail]]
  - name: The allowance of 10 % is for the greatest force, and not only the final one
    note: Made up. 1.1 × 4.5 × 185 = 915.75 kN. So few samples can fail, but cannot pass.
    data: {seat: {diameter: 185 mm, length: 185 mm}, wheel.type: centre, vehicle.type: wagon, press.lubricant: mos2}
    vary:
      data: [press.curve]
      expect: [press_force]
      rows:
        - [{values: {travel: [0 mm, 170 mm, 185 mm], force: [0 kN, 915.76 kN, 900 kN]}}, fail]
        - [{values: {travel: [0 mm, 170 mm, 185 mm], force: [0 kN, 915.75 kN, 900 kN]}}, undetermined]
  - name: A nominal diameter that is not the seat's does not lower the limit
    data: {seat.nominal_diameter: 185 mm, wheel.type: monobloc, vehicle.type: wagon, press: {lubricant: oil, final_force: 740 kN}}
    vary:
      data: [seat.diameter]
      expect: [press_force]
      rows: [[184.9 mm, pass], [185.9 mm, pass], [200 mm, fail]]
  - name: A shrink fit has no pressing force
    data: {assembly.method: shrink}
    expect: {press_force: not_applicable}
  - name: Fits and diameters that the annex does not list
    vary:
      data: [seat.diameter, assembly.fit]
      expect: [fit_permitted]
      rows:
        - [185 mm, H8/u6, fail]
        - [185 mm, H7/v8, fail]
        - [185 mm, H7/s6, fail]
        - [99 mm, H7/v6, undetermined]
        - [100 mm, H7/v6, pass]
        - [300 mm, H7/v6, pass]
        - [301 mm, H7/v6, undetermined]
  - name: The fit against eq. 6 and 7
    note: >-
      H7/v7 gives at most 330 µm over 180 to 200 mm, and 0.0015 D + 0.06 mm is 331.5 µm at 181 mm.
      H8/v8 gives at most 356 µm over 180 to 200 mm. H8/u6 gives at least 164 µm there, and
      0.0009 D is 163.8 µm at 182 mm. H8/u6 gives at least 234 µm over 250 to 280 mm: 0.0009 × 260 mm.
    vary:
      data: [seat.diameter, assembly.fit]
      expect: [fit_range]
      rows:
        - [181 mm, H7/v7, pass]
        - [197 mm, H8/v8, fail]
        - [198 mm, H8/v8, pass]
        - [182 mm, H8/u6, pass]
        - [183 mm, H8/u6, fail]
        - [260 mm, H8/u6, pass]
        - [261 mm, H8/u6, fail]
        - [185 mm, H7/s6, undetermined]
  - name: Measured interference against H7/v6
    data: {seat.diameter: 185 mm, assembly.fit: H7/v6}
    vary:
      data: [assembly.interference]
      expect: [interference_in_fit]
      rows: [[237 µm, fail], [238 µm, pass], [252 µm, pass], [313 µm, pass], [314 µm, fail]]
