format: 1
id: en13260
standard: EN 13260
edition: 2009+A1:2010
revision: 2
title: Wheelsets, product requirements

not_covered:
  - Dimensions and tolerances of the assembled wheelset, corrosion protection and marking.
  - Fatigue of the assembly, and product qualification.
  - Wheelsets in maintenance. The scope of edition 2009+A1:2010 says that it does not wholly apply to them.
  - The pressing speed, for which the paper suggests 0.5 to 5 mm/s, and the amount of lubricant.
  - That the proof force is applied gradually, on a press that records it.
  - Local deviations of the press curve that customer and supplier have agreed.

sources:
  press-fit: >-
    “Dodatkowe kryteria wytrzymałościowe dotyczące bezpieczeństwa eksploatacyjnego połączenia
    wtłaczanego zestawu kołowego” (journal paper)

inputs:
  dm:
    path: seat.diameter
    unit: mm
    symbol: d_m
    title: Mean seat diameter
    at_least: 10 mm
    at_most: 1000 mm
  D:
    path: seat.nominal_diameter
    unit: mm
    title: Nominal seat diameter
    at_least: 10 mm
    at_most: 1000 mm
    default: floor(dm, 1 [mm])
    cross_check: given(dm) and abs(D - dm) >= 1 [mm]
    note: By default rounded down, so that a measured 200.29 mm stays in the ISO step of 200 mm.
  L: {path: seat.length, unit: mm, title: Seat length, at_least: 5 mm, at_most: 1000 mm}
  bore: {path: hub.bore, unit: mm, symbol: d_bore, title: Hub bore, at_least: 10 mm, at_most: 1000 mm}
  method: {path: assembly.method, one_of: [press, shrink], title: Assembly method}
  j:
    path: assembly.interference
    unit: mm
    title: Interference
    default: dm - bore
    cross_check: given(bore)
    at_least: -10 mm
    at_most: 10 mm
  F_design:
    path: assembly.design_force
    unit: kN
    title: Force set by the designer
    at_least: 1 kN
    at_most: 20000 kN
    sets_limit: yes
    replaces: F_usual

  curve:
    path: press.curve
    title: Press curve
    series:
      travel: {unit: mm, aliases: [X(ABSOLUTE), Weg, Droga], at_least: -5000 mm, at_most: 5000 mm}
      force: {unit: kN, aliases: [Y, Kraft, Siła], at_least: -2000 kN, at_most: 20000 kN}
    per_item: yes
  contact:
    path: press.contact
    unit: mm
    at_least: -5000 mm
    at_most: 5000 mm
    symbol: s_0
    title: Ram position at first contact
    default: 0 mm
    sets_limit: no
    note: A wrong position makes the curve start late, end early or overrun the seat.
  F_final:
    path: press.final_force
    unit: kN
    title: Final force
    at_least: 0 kN
    at_most: 20000 kN
    default: F_end
    cross_check: given(curve)
  groove:
    path: press.groove
    unit: mm
    symbol: s_groove
    title: Travel at the oil groove
    at_least: 0.5 mm
    at_most: 2000 mm
    sets_limit: no
    note: Leave it out if the hub has no groove.
  noise:
    path: press.noise
    unit: kN
    symbol: F_noise
    title: Noise of the force signal
    at_least: 0 kN
    at_most: 1000 kN
    default: 10 kN
    sets_limit: stricter_only
    clause: 3.1.3.2
    note: The default is the accuracy required of the sensor.
    source: {ref: press-fit, at: section 2, basis: quoted}
  knee:
    path: press.envelope_knee
    unit: mm
    symbol: s_knee
    title: Travel at which the upper line levels off
    at_least: 0.5 mm
    at_most: 2000 mm
    default: L - 25 [mm]
    sets_limit: stricter_only
    clause: Annex A
    source:
      ref: press-fit
      at: figure 1
      basis: reconstructed
      note: The figure is missing, and the text does not place point E. L − 25 mm is our reading.

  T_heating:
    path: shrink.temperature
    unit: °C
    symbol: T
    title: Temperature of the heated hub
    at_least: -70 °C
    at_most: 1500 °C

  F_test:
    path: proof_test.force
    unit: kN
    title: Force applied in the proof test
    at_least: 0 kN
    at_most: 20000 kN
  t_test:
    path: proof_test.duration
    unit: s
    title: Time the force was held
    at_least: 0 s
    at_most: 14400 s
  t_delay:
    path: proof_test.delay
    unit: h
    title: Time from assembly to the test
    at_least: 0 h
    at_most: 40000 h
  moved: {path: proof_test.moved, type: boolean, title: The parts moved in the test}
  equalised:
    path: proof_test.temperatures_equal
    type: boolean
    title: Wheel and axle were at the same temperature again
  tested:
    path: proof_test.tested
    unit: 1
    whole: yes
    at_least: 0
    at_most: 100000
    symbol: n_tested
    title: Wheelsets tested
  lot:
    path: proof_test.lot_size
    unit: 1
    whole: yes
    above: 0
    at_most: 100000
    symbol: n_lot
    title: Wheelsets in the lot

  force_step:
    path: recorder.force_resolution
    unit: kN
    above: 0 kN
    at_most: 1000 kN
    title: Least force that can be read
  travel_step:
    path: recorder.travel_resolution
    unit: mm
    above: 0 mm
    at_most: 100 mm
    title: Least travel that can be read
  accuracy:
    path: recorder.force_accuracy
    unit: kN
    above: 0 kN
    at_most: 1000 kN
    title: Accuracy of the force sensor
  scale:
    path: recorder.travel_scale
    unit: 1
    at_least: 0.01
    at_most: 100
    title: Drawn travel over real travel

  v_max:
    path: vehicle.max_speed
    unit: km/h
    title: Greatest speed of the vehicle
    at_least: 1 km/h
    at_most: 1000 km/h
  R:
    path: wheelset.resistance
    unit: Ω
    title: Resistance from tread to tread
    at_least: 0 Ω
    at_most: 1e12 Ω
  U: {path: wheelset.imbalance, unit: g*m, title: Dynamic imbalance, at_least: 0 g*m, at_most: 50000 g*m}

values:
  j_min:
    title: Least interference
    clause: 3.1.2
    unit: mm
    cases:
      - {when: method == "press", formula: 0.0010 * dm}
      - {when: method == "shrink", formula: 0.0009 * dm}
    source: &section2 {ref: press-fit, at: section 2, basis: quoted}
  j_max:
    title: Greatest interference
    clause: 3.1.2
    unit: mm
    cases:
      - {when: method == "press", formula: "0.0015 * dm + 0.06 [mm]"}
      - {when: method == "shrink", formula: 0.0015 * dm}
    source: *section2
  F_usual:
    title: Force that the joint must hold, unless the designer sets one
    clause: 3.2.1
    unit: kN
    formula: 4 [kN/mm] * dm
    valid: 0.8 * dm < L < 1.1 * dm
    outside: 4 kN/mm · dm holds only for a seat length between 0.8 dm and 1.1 dm
    source: &eq1 {ref: press-fit, at: eq. 1 and 2, basis: quoted}
  F:
    title: Force that the joint must hold
    clause: 3.2.1
    unit: kN
    cases:
      - {when: given(F_design), formula: F_design}
      - otherwise: F_usual
    source: *eq1

  # From the recording to the pressing stroke.
  recorded:
    title: Travel from first contact, as recorded
    symbol: s_rec
    clause: Annex A
    unit: mm
    formula: curve.travel - contact
    source: *section2
  s_gap:
    title: Greatest step between two samples
    clause: 3.1.3.2
    unit: mm
    formula: 3 [mm]
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: >-
        The record must let travel be read to 1 mm, and no sampling rate is given. The 3 mm is ours.
        It admits a monitor that samples every 2 mm.
  steady:
    title: Travel without single stray samples
    symbol: s_med
    clause: Annex A
    unit: mm
    formula: running_median(recorded)
    source: &stroke
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: >-
        The paper does not say where a recorded stroke ends. This reading is ours. It keeps a stray
        sample, the ram meeting its stop, and unloading from setting the end.
  position:
    title: Travel from first contact, whole recording
    symbol: s_all
    clause: Annex A
    unit: mm
    cases:
      - {when: abs(recorded - steady) > s_gap, formula: steady}
      - otherwise: recorded
    note: A stray reading of the travel is moved back to its neighbours. Its force still counts.
    source: *stroke
  s_reach:
    title: Greatest travel that the ram held
    clause: Annex A
    unit: mm
    formula: max(steady)
    source: *stroke
  k_steep:
    title: Steepest slope of pressing
    clause: Annex A
    unit: kN/mm
    formula: 10 [kN/mm]
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: >-
        Ours. A force that reaches 1.45 F over the seat's length rises by 5 to 7 kN/mm. A ram that
        meets its stop or unloads is far steeper.
  n_loaded:
    title: Last sample before unloading
    clause: Annex A
    unit: 1
    formula: at_max(row(position), curve.force + k_steep * position where steady > s_reach - 0.5 [mm])
    note: Within the last 0.5 mm, a force that falls more steeply than k_steep is unloading.
    source: *stroke
  n_end:
    title: Last sample of the pressing stroke
    clause: Annex A
    unit: 1
    formula: >-
      at_min(row(position), max(curve.force, running_median(curve.force)) - k_steep * position
      where steady >= s_reach - 2 [mm] and row(position) <= n_loaded)
    note: Within the last 2 mm, a force that rises more steeply than k_steep is the ram at its stop.
    source: *stroke
  travel:
    title: Travel in the pressing stroke
    symbol: s
    clause: Annex A
    unit: mm
    formula: position where row(position) <= n_end
    source: *section2
  force:
    title: Force in the pressing stroke
    symbol: P
    clause: Annex A
    unit: kN
    formula: curve.force where row(position) <= n_end
    source: *section2
  s_end:
    title: Travel at the end of the stroke
    clause: Annex A
    unit: mm
    formula: max(travel)
    source: *section2
  dense:
    title: The samples lie close together, from first contact on
    clause: 3.1.3.2
    formula: first(travel) <= s_gap and not any(change(running_max(max(position, 0))) > s_gap)
    source: *section2
  one_stroke:
    title: The recording is one stroke over this seat
    clause: Annex A
    formula: >-
      s_end <= L + 25 [mm] and not any(row(position) > n_loaded and steady < s_reach - 5 [mm]
      and change(steady) > 0 and curve.force > 50 [kN])
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: >-
        The paper has one curve over the seat's length. The figures are ours: the travel overruns
        the seat by at most 25 mm, and once 5 mm back the ram does not advance again under 50 kN.
  settled:
    title: The force does not shoot up at the end of the stroke
    clause: Annex A
    formula: >-
      all(last(force) - force <= k_steep * (s_end - travel) + 2 * noise where travel >= s_end - s_gap)
    note: A steep rise over more than 2 mm may be a soft stop or a seizure.
    source: *stroke
  complete:
    title: The recording reaches the end of the seat
    clause: Annex A
    formula: s_end >= L - 5 [mm]
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: >-
        The paper has the curve run over the seat's length and gives no tolerance. The 5 mm is ours.
  F_end:
    title: Force at the end of the stroke
    clause: Annex A
    unit: kN
    formula: last(force)
    valid: complete
    outside: &short the recording ends more than 5 mm short of the seat's length
    source: *section2
  final_shown:
    title: The recording, if there is one, shows the final force
    clause: Annex A
    formula: not given(curve) or (dense and one_stroke and settled)
    source: *section2
  F_peak:
    title: Greatest force
    clause: Annex A
    unit: kN
    formula: max(force)
    source: *section2
  F_start:
    title: Greatest force before 30 mm of travel
    clause: Annex A
    unit: kN
    formula: max(force where travel < 30 [mm])
    source: *section2
  risen:
    title: More than one sample shows a rise before 30 mm of travel
    clause: Annex A
    formula: >-
      max(running_median(force) where travel < 30 [mm]) - max(first(force where travel >= 0), 0) > noise
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: The paper asks for a rise. That a stray sample or a sensor's offset is none is our reading.
  drop:
    title: Force below its running maximum
    symbol: ΔP
    clause: Annex A
    unit: kN
    formula: running_max(force) - force
    source: *section2
  s_last:
    title: Start of the last 25 mm
    clause: Annex A
    unit: mm
    cases:
      - {when: complete, formula: "s_end - 25 [mm]"}
      - otherwise: L - 25 [mm]
    source: *section2
  in_groove:
    title: The sample lies in the 25 mm after the groove
    clause: Annex A
    formula: given(groove) and groove <= travel <= groove + 25 [mm]
    source: *section2
  F_before:
    title: Greatest force before the groove
    clause: Annex A
    unit: kN
    formula: max(force where travel <= groove)
    source: *section2
  n_low:
    title: Last sample at the lowest force after the groove
    clause: Annex A
    unit: 1
    formula: last(row(force) where in_groove and force == min(force where in_groove))
    source: *section2
  grips:
    title: The hub keeps some grip over the groove
    clause: Annex A
    formula: min(force where in_groove) >= 0.1 * F_before
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: The paper allows a dip of any depth. That a tenth of the force must remain is our reading.
  F_after:
    title: Force regained after the groove
    clause: Annex A
    unit: kN
    formula: max(force where in_groove and row(force) >= n_low)
    valid: complete or s_end >= groove + 25 [mm]
    outside: the recording ends within 25 mm of the groove, short of the seat's length
    source: *section2
  lower:
    title: Lower line of the envelope
    symbol: P_low
    clause: Annex A
    parameters: {x: mm}
    unit: kN
    formula: 0.85 * F * (min(x, L) - 30 [mm]) / (L - 30 [mm])
    valid: L > 30 [mm]
    source: &envelope
      ref: press-fit
      at: figure 1
      basis: reconstructed
      note: >-
        The figure is missing. Its heights (1.3 D, 0.85 F, 1.45 F) and the 30 mm are in the text;
        how the straight lines join them is our reading.
  upper:
    title: Upper line of the envelope
    symbol: P_up
    clause: Annex A
    parameters: {x: mm}
    unit: kN
    formula: F_H + (1.45 * F - F_H) * min(max(x, 0 [mm]), knee) / knee
    source: *envelope
  F_H:
    title: Height of the upper line at first contact
    clause: Annex A
    unit: kN
    formula: 1.3 [kN/mm] * D
    note: The paper gives 1.3 φ in MN, with φ in metres.
    source: *section2

  F_proof:
    title: Force for the proof test
    clause: 3.2.1
    unit: kN
    every_case: yes
    considered: A press fit needs its final force either way. given() only adds a joint that is called shrunk.
    cases:
      - when: (method == "press" or given(F_final) or given(curve)) and F_final < 0.85 * F
        formula: 1.3 * F
        source:
          basis: reconstructed
          note: >-
            The paper asks for 30 % more where pressing ended a little below the least force. We
            take that least force to be 0.85 F.
      - otherwise: F
    source: *section2
  U_max:
    title: Greatest imbalance
    clause: 3.2.4
    unit: g*m
    cases:
      - {when: "120 [km/h] < v_max <= 200 [km/h]", formula: "75 [g*m]"}
      - {when: "v_max > 200 [km/h]", formula: "50 [g*m]"}
    source: &no_source
      basis: unconfirmed
      clause_confirmed: false
      note: No source at hand prints this limit. Compare it with the standard.

requirements:
  interference:
    title: Interference within limits
    clause: 3.1.2
    require: j_min <= j <= j_max
    source: *section2
  final_force:
    title: Final force within limits
    clause: Annex A
    when: method == "press"
    require: 0.85 * F <= F_final <= 1.45 * F
    evidence:
      - require: final_shown
        otherwise: &no_final >-
          the curve does not show the final force: it has gaps, is not one stroke, or shoots up at its end
    source: *section2
  curve_start:
    title: Force rises before 30 mm of travel
    clause: Annex A
    when: method == "press"
    require: F_start > noise
    evidence:
      - &dense
        require: dense
        otherwise: the curve needs a sample at least every 3 mm, from first contact on
      - require: risen
        otherwise: the force is above the noise before 30 mm, but is not seen to rise there
    source: *section2
  curve_envelope:
    title: Recorded curve within its envelope
    clause: Annex A
    when: method == "press"
    require: >-
      all(force <= upper(travel))
      and all(force >= lower(travel) where travel >= 30 [mm] and not in_groove)
    evidence: &whole_curve
      - *dense
      - {require: complete, otherwise: *short}
      - &one_stroke
        require: one_stroke
        otherwise: the recording runs over 25 mm past the seat's length, or holds a second stroke
    source: *envelope
  curve_rising:
    title: Recorded force rises steadily
    clause: Annex A
    when: method == "press"
    require: all(drop <= noise where travel < s_last and not in_groove)
    evidence: *whole_curve
    source:
      ref: press-fit
      at: section 2
      basis: reconstructed
      note: >-
        The paper asks for a continuous rise, which no measured signal shows. Allowing the noise
        is our reading.
  curve_groove:
    title: Force recovers after the oil groove
    clause: Annex A
    when: method == "press" and given(groove)
    considered: Without a groove no dip is excused, which is stricter.
    require: F_after >= F_before - noise
    evidence:
      - *dense
      - *one_stroke
      - {require: grips, otherwise: "the force falls to under a tenth, which no groove explains"}
    source: *section2
  curve_end_drop:
    title: Drop in the last 25 mm
    clause: Annex A
    when: method == "press"
    require: all(drop <= 50 [kN] where travel >= s_last)
    valid: complete
    outside: *short
    evidence: [*dense, *one_stroke]
    source:
      ref: press-fit
      at: section 2
      basis: corrected
      note: >-
        The paper prints 5 MN, several times the whole pressing force, and once glosses it as 50 kN.

  shrink_temperature:
    title: Heating temperature
    clause: 3.1.1
    when: method == "shrink"
    require: T_heating <= 250 [°C]
    source:
      basis: unconfirmed
      clause_confirmed: false
      note: An excerpt of the 2020 edition has this limit in 4.1.1. No source shows it for this one.

  proof_force:
    title: Proof force
    clause: 3.2.1
    require: F_test >= F_proof
    evidence:
      - {require: final_shown or F_test >= 1.3 * F, otherwise: *no_final}
    source: *section2
  proof_duration:
    title: Proof force held long enough
    clause: 3.2.1
    require: t_test >= 30 [s]
    source: *section2
  proof_no_movement:
    title: No movement under the proof force
    clause: 3.2.1
    require: not moved
    source: *section2
  proof_delay:
    title: Wait before the proof test
    clause: 3.2.1
    when: method == "press"
    require: t_delay >= 48 [h]
    source: *section2
  proof_temperature:
    title: Temperatures equal before the proof test
    clause: 3.2.1
    when: method == "shrink"
    require: equalised
    evidence:
      - require: not (given(curve) or given(F_final)) or t_delay >= 48 [h]
        otherwise: the dossier has a record of pressing, and a pressed joint must wait 48 h
    source: *section2
  proof_share:
    title: Share of the lot tested
    clause: 3.2.1
    when: method == "shrink"
    require: tested / lot >= 10 [%]
    valid: tested <= lot
    outside: more wheelsets were tested than the lot holds
    source: *section2

  recorder_force:
    title: Force readable to 25 kN
    clause: 3.1.3.2
    require: force_step <= 25 [kN]
    source: *section2
  recorder_travel:
    title: Travel readable to 1 mm
    clause: 3.1.3.2
    require: travel_step <= 1 [mm]
    source: *section2
  recorder_accuracy:
    title: Accuracy of the force sensor
    clause: 3.1.3.2
    require: accuracy <= 10 [kN]
    source: *section2
  recorder_scale:
    title: Scale of the travel axis
    clause: 3.1.3.2
    require: scale >= 0.5
    source: *section2

  resistance:
    title: Electrical resistance
    clause: 3.2.3
    require: R <= 0.01 [Ω]
    source: *no_source
  imbalance:
    title: Dynamic imbalance
    clause: 3.2.4
    when: v_max > 120 [km/h]
    require: U <= U_max
    source: *no_source

cautions:
  interference_disagrees:
    when: j != dm - bore
    say: The stated interference is not the seat diameter less the hub bore. Both were held to the limits.
  final_force_disagrees:
    when: abs(F_final - F_end) > noise
    say: The stated final force is not the one at the end of the curve. Both were held to the limits.
  diameters_disagree:
    when: abs(D - dm) >= 1 [mm]
    say: The nominal and the mean seat diameter differ by a millimetre or more. The limits of both were applied.
  contact_not_set:
    when: first(travel) >= 30 [mm] or s_end > L + 25 [mm]
    say: >-
      The recorded travel starts late or runs well past the seat's length. If the press logs the
      ram's position, give press.contact.
  deep_dip:
    when: min(force where in_groove) < 0.75 * F_before
    say: >-
      The stated oil groove excuses a dip of over a quarter of the force. Compare press.groove with
      the drawing.
    considered: The standard allows a dip at the groove. Only the drawing shows where the groove is.
  hard_stop:
    considered: The force against a stop is not the joint's. A rise over more than 2 mm does not pass.
    when: max(curve.force) > max(F_peak, 1.45 * F)
    say: >-
      After the end of the stroke the force rose steeply above 1.45 F. That was taken as the ram
      meeting its stop, and is no part of the pressing force.
  noise_too_high:
    when: noise > 10 [kN]
    say: The stated noise is above the 10 kN to which the force sensor must be accurate.

plots:
  press_curve:
    title: Press curve in its envelope
    about: [curve_envelope, curve_start, curve_rising, curve_groove, curve_end_drop, final_force]
    x: {title: Travel from first contact, unit: mm}
    y: {title: Force, unit: kN}
    lines:
      - {title: Recorded force, x: travel, y: force}
      - {title: Envelope, style: limit, from: "0 [mm]", to: "max(L, s_end)", y: upper(x)}
      - {title: Envelope, style: limit, from: "30 [mm]", to: "max(L, s_end)", y: lower(x)}
    zones:
      - {title: Oil groove, from: groove, to: "groove + 25 [mm]"}
      - {title: Last 25 mm, from: s_last, to: "s_last + 25 [mm]"}
    marks:
      - {requirement: curve_start, x: "30 [mm]", y: F_start}
      - {requirement: curve_groove, x: "at_max(travel, force where in_groove and row(force) >= n_low)", y: F_after}
      - {requirement: final_force, x: s_end, y: F_final}

misprints:
  - at: Section 2, the drop in the last 25 mm
    printed: 5 MN
    right: 50 kN (0.05 MN)
    why: >-
      5 MN is over four times the greatest final force of a 185 mm seat, 1.45 × 740 = 1073 kN, so it
      would excuse any drop. The paper itself once glosses it as 50 kN.
  - at: Table 1, axle 38MN
    printed: L/dm = 0.94
    right: 1.06
    why: >-
      196 / 185 = 1.059. The printed figure is its inverse.
  - at: Table 1, axle 111E
    printed: L/dm = 0.81
    right: 0.82
    why: >-
      191 / 233 = 0.8197, which the paper cuts and does not round.

examples:
  - name: Table 1 of the paper
    note: The table prints L/dm = 0.94 for axle 38MN, which is dm/L. For 111E it cuts 0.8197 to 0.81.
    data: {assembly.method: press}
    vary:
      data: [seat.diameter, seat.length]
      expect: [L / dm, F, j_max]
      rows:
        - [185 mm, 185 mm, 1, 740 kN, 0.3375 mm]
        - [200 mm, 200 mm, 1, 800 kN, 0.36 mm]
        - [185 mm, 196 mm, about 1.06, 740 kN, 0.3375 mm]
        - [185 mm, 165 mm, about 0.89, 740 kN, 0.3375 mm]
        - [233 mm, 191 mm, about 0.82, 932 kN, 0.4095 mm]
  - name: Interference on and beside each limit
    data: {seat.diameter: 185 mm}
    vary:
      data: [assembly.method, assembly.interference]
      expect: [interference]
      rows:
        - [press, 184.9 µm, fail]
        - [press, 185 µm, pass]
        - [press, 252 µm, pass]
        - [press, 337.5 µm, pass]
        - [press, 337.6 µm, fail]
        - [shrink, 166.4 µm, fail]
        - [shrink, 166.5 µm, pass]
        - [shrink, 277.5 µm, pass]
        - [shrink, 277.6 µm, fail]
  - name: The interference defaults to seat less bore, exactly
    data: {assembly.method: press, seat.diameter: 185 mm, hub.bore: 184.815 mm}
    expect: {j: 0.185 mm, interference: pass}
  - name: A stated interference does not hide what the diameters say
    data: {assembly.method: press, seat.diameter: 185 mm, assembly.interference: 252 µm}
    vary:
      data: [hub.bore]
      expect: [interference]
      rows: [[184.748 mm, pass], [184.8 mm, pass], [184.816 mm, fail], [185.1 mm, fail]]
  - name: A measured seat keeps its nominal size
    data: {seat.diameter: 200.29 mm}
    expect: {D: 200 mm}
  - name: The standard force holds only strictly inside its range of lengths
    data: {seat.diameter: 200 mm}
    vary:
      data: [seat.length]
      expect: [F]
      rows: [[160 mm, undetermined], [160.1 mm, 800 kN], [219.9 mm, 800 kN], [220 mm, undetermined]]
  - name: The designer's force holds for any length
    data: {seat.diameter: 200 mm, seat.length: 120 mm, assembly.design_force: 0.6 MN}
    expect: {F: 600 kN}
  - name: Final force on and beside 0.85 F and 1.45 F
    data: &type_a {assembly.method: press, seat.diameter: 185 mm, seat.length: 185 mm}
    vary:
      data: [press.final_force]
      expect: [final_force]
      rows: [[628.9 kN, fail], [629 kN, pass], [860 kN, pass], [1073 kN, pass], [1073.1 kN, fail]]

  # The curves below are made up. For the type A seat the lower line runs from (30, 0) to
  # (185, 629), and the upper from (0, 240.5) to (160, 1073).
  - name: A sound curve
    data:
      - *type_a
      - &sound
        press.curve:
          units: &units {travel: mm, force: kN}
          values:
            travel: [
              0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72,
              75, 78, 81, 84, 87, 90, 93, 96, 99, 102, 105, 108, 111, 114, 117, 120, 123, 126, 129, 132, 135,
              138, 141, 144, 147, 150, 153, 156, 159, 162, 165, 168, 171, 174, 177, 180, 183, 185]
            force: [
              0, 0, 0, 0, 0, 10, 25, 40, 55, 70, 85, 100, 115, 130, 145, 160, 175, 190, 205, 220, 235, 250,
              265, 280, 295, 310, 325, 340, 355, 370, 385, 400, 415, 430, 445, 460, 475, 490, 505, 520, 535,
              550, 565, 580, 595, 610, 625, 640, 655, 670, 685, 700, 715, 730, 745, 760, 775, 790, 805, 820,
              835, 850, 860]
    expect:
      F_final: 860 kN
      F_peak: 860 kN
      lower(107.5 [mm]): 314.5 kN
      upper(80 [mm]): 656.75 kN
      upper(170 [mm]): 1073 kN
      final_force: pass
      curve_start: pass
      curve_envelope: pass
      curve_rising: pass
      curve_end_drop: pass
    vary:
      data: [press.groove]
      expect: [curve_groove]
      rows: [[~, not_applicable], [110 mm, pass]]
  - name: A stated final force is held to the limits beside the curve's 860 kN
    data: [*type_a, *sound]
    vary:
      data: [press.final_force, assembly.design_force]
      expect: [final_force]
      rows: [[900 kN, ~, pass], [600 kN, ~, fail], [900 kN, 1020 kN, fail]]

  # These curves have only their corners. So they can fail, and are otherwise undetermined.
  - name: Two points are no curve
    data: [*type_a, {press.curve: {units: *units, values: {travel: [3, 185], force: [11, 860]}}}]
    expect:
      final_force: undetermined
      curve_start: undetermined
      curve_envelope: undetermined
      curve_rising: undetermined
      curve_end_drop: undetermined
  - name: A stated noise or knee cannot excuse a curve
    data: [*type_a, {press: {noise: 50 kN, envelope_knee: 1 mm}}]
    vary:
      data: [press.curve]
      expect: [curve_rising, curve_envelope]
      rows:
        - [{units: *units, values: {travel: [0, 80, 82, 185], force: [0, 400, 380, 860]}}, fail, undetermined]
        - [{units: *units, values: {travel: [0, 10, 185], force: [0, 850, 860]}}, undetermined, fail]
  - name: The force must exceed the noise before 30 mm
    data: *type_a
    vary:
      data: [press.curve]
      expect: [curve_start]
      rows:
        - [{units: *units, values: {travel: [0, 29.9, 185], force: [0, 10.1, 860]}}, undetermined]
        - [{units: *units, values: {travel: [0, 29.9, 185], force: [0, 10, 860]}}, fail]
        - [{units: *units, values: {travel: [0, 30, 185], force: [0, 50, 860]}}, fail]
        - [{units: *units, values: {travel: [31, 60, 185], force: [50, 200, 860]}}, undetermined]
  - name: On and beside the lines of the envelope
    data: *type_a
    vary:
      data: [press.curve]
      expect: [curve_envelope]
      rows:
        - [{units: *units, values: {travel: [0, 80, 185], force: [240.5, 656.75, 1073]}}, undetermined]
        - [{units: *units, values: {travel: [0, 80, 185], force: [0, 656.76, 860]}}, fail]
        - [{units: *units, values: {travel: [0, 170, 185], force: [0, 1073.1, 1060]}}, fail]
        - [{units: *units, values: {travel: [30, 107.5, 185], force: [0, 314.5, 629]}}, undetermined]
        - [{units: *units, values: {travel: [0, 107.5, 185], force: [0, 314.49, 860]}}, fail]
        - [{units: *units, values: {travel: [0, 29, 185], force: [-2, -1, 860]}}, undetermined]
  - name: Drops before and within the last 25 mm
    data: *type_a
    vary:
      data: [press.curve]
      expect: [curve_rising, curve_end_drop]
      rows:
        - [{units: *units, values: {travel: [0, 80, 82, 185], force: [0, 400.1, 390.1, 860]}}, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 80, 82, 185], force: [0, 400.1, 390, 860]}}, fail, undetermined]
        - [{units: *units, values: {travel: [0, 80, 82, 84, 185], force: [0, 400, 394, 388, 860]}}, fail, undetermined]
        - [{units: *units, values: {travel: [0, 150, 160, 185], force: [0, 800.3, 750.3, 860]}}, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 150, 159.9, 185], force: [0, 800, 760, 860]}}, fail, undetermined]
        - [{units: *units, values: {travel: [0, 170, 185], force: [0, 900, 849.9]}}, undetermined, fail]
  - name: A dip at the oil groove
    data: [*type_a, {press.groove: 100 mm}]
    vary:
      data: [press.curve]
      expect: [curve_groove, curve_rising, curve_envelope]
      rows:
        - [{units: *units, values: {travel: [0, 100, 110, 125, 185], force: [0, 500, 200, 490, 860]}}, undetermined, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 100, 110, 125, 185], force: [0, 500, 200, 489.9, 860]}}, fail, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 100, 102, 120, 126, 185], force: [0, 500, 510, 300, 520, 860]}}, fail, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 100, 110, 125, 126, 185], force: [0, 500, 400, 505, 380, 860]}}, undetermined, fail, fail]
  - name: Where the stroke ends
    note: Unloading, creep while unloading, the ram at its stop, a stray force, and a stray travel.
    data: [*type_a, {press.contact: 400 mm}]
    expect: {s_end: 185 mm, F_final: 860 kN}
    vary:
      data: [press.curve]
      expect: [F_peak]
      rows:
        - [{units: *units, values: {travel: [300, 583, 584, 585, 585, 400], force: [0, 850, 855, 860, 300, 0]}}, 860 kN]
        - [{units: *units, values: {travel: [400, 583, 584, 585, 585.1, 585], force: [0, 850, 855, 860, 400, 0]}}, 860 kN]
        - [{units: *units, values: {travel: [400, 583, 584, 585, 585.5, 586], force: [0, 850, 855, 860, 1100, 1400]}}, 860 kN]
        - [{units: *units, values: {travel: [400, 583, 584, 585, 586], force: [0, 850, 855, 860, 1000]}}, 860 kN]
        - [{units: *units, values: {travel: [400, 581, 600, 583, 584, 585], force: [0, 840, 845, 850, 855, 860]}}, 860 kN]
  - name: A recording that stops short
    data: *type_a
    vary:
      data: [press.curve]
      expect: [complete, F_end, curve_end_drop, curve_rising]
      rows:
        - [{units: *units, values: {travel: [0, 20, 180], force: [0, 60, 840]}}, yes, 840 kN, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 20, 179.9], force: [0, 60, 840]}}, no, undetermined, undetermined, undetermined]
        - [{units: *units, values: {travel: [0, 90, 100], force: [0, 500, 470]}}, no, undetermined, undetermined, fail]

  - name: A shrink fit has a temperature limit and no curve
    data: {assembly.method: shrink}
    expect: {final_force: not_applicable, curve_envelope: not_applicable, proof_delay: not_applicable}
    vary:
      data: [shrink.temperature]
      expect: [shrink_temperature]
      rows: [[249 °C, pass], [250 °C, pass], [523.15 K, pass], [250.1 °C, fail]]
  - name: Proof force, with no final force on record
    data: *type_a
    vary:
      data: [proof_test.force]
      expect: [proof_force]
      rows: [[739.9 kN, fail], [740 kN, undetermined], [961.9 kN, undetermined], [962 kN, pass]]
  - name: A shrink fit has no final force, and a record of one brings back the wait
    data: [*type_a, {assembly.method: shrink, proof_test: {force: 740 kN, temperatures_equal: yes}}]
    vary:
      data: [press.final_force, proof_test.delay]
      expect: [proof_force, proof_temperature]
      rows: [[~, ~, pass, pass], [860 kN, 2 h, pass, undetermined], [600 kN, 48 h, fail, pass]]
  - name: A low final force raises the proof force by 30 %
    data: *type_a
    vary:
      data: [press.final_force, proof_test.force]
      expect: [F_proof, proof_force]
      rows:
        - [629 kN, 740 kN, 740 kN, pass]
        - [628 kN, 961.9 kN, 962 kN, fail]
        - [628 kN, 962 kN, 962 kN, pass]
  - name: Time, movement and delay in the proof test
    data: *type_a
    vary:
      data: [proof_test.duration, proof_test.moved, proof_test.delay]
      expect: [proof_duration, proof_no_movement, proof_delay]
      rows:
        - [29.9 s, yes, 47.9 h, fail, fail, fail]
        - [0.5 min, no, 2 d, pass, pass, pass]
        - [31 s, no, 49 h, pass, pass, pass]
  - name: Proof test of a shrink-fitted lot
    data: {assembly.method: shrink, proof_test.lot_size: 30}
    vary:
      data: [proof_test.temperatures_equal, proof_test.tested]
      expect: [proof_temperature, proof_share]
      rows: [[no, 2, fail, fail], [yes, 3, pass, pass], [yes, 4, pass, pass], [yes, 31, pass, undetermined]]
  - name: The recorder
    vary:
      data: [recorder.force_resolution, recorder.travel_resolution, recorder.force_accuracy, recorder.travel_scale]
      expect: [recorder_force, recorder_travel, recorder_accuracy, recorder_scale]
      rows:
        - [20 kN, 0.5 mm, 5 kN, 1, pass, pass, pass, pass]
        - [0.025 MN, 1 mm, 0.01 MN, 0.5, pass, pass, pass, pass]
        - [25.1 kN, 1.1 mm, 10.1 kN, 0.49, fail, fail, fail, fail]
  - name: Resistance
    vary:
      data: [wheelset.resistance]
      expect: [resistance]
      rows: [[9 mΩ, pass], [10 mΩ, pass], [0.0101 Ω, fail]]
  - name: Imbalance by speed
    vary:
      data: [vehicle.max_speed, wheelset.imbalance]
      expect: [imbalance]
      rows:
        - [120 km/h, 500 g*m, not_applicable]
        - [121 km/h, 74 g*m, pass]
        - [200 km/h, 75 g*m, pass]
        - [200 km/h, 75.1 g*m, fail]
        - [201 km/h, 50 g*m, pass]
        - [201 km/h, 50.1 g*m, fail]
