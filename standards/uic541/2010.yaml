format: 1
id: uic541
standard: UIC 541-3
edition: "2010"
revision: 2
title: Disc brake pads, friction on the dynamometer (7th edition)

not_covered:
  - The tolerance bands themselves. They are not public, so the dossier gives them.
  - Whether the stops make up one of the leaflet's test programmes, in number, speeds and forces. A missing stop is noticed only by a gap in the numbers, or against the summary.
  - Separate bands for bedding-in, wet or continuous braking. Give each such series as an item with its own bands, and number its stops from 1.
  - The temperature limit for sintered pads, and any limit on wear by mass.
  - The pad's shape, material properties and marking, and trials in service.

sources:
  brake-disc: >-
    W. Sawczuk, M. Jüngst, “Analizy numeryczne oraz badania nowej segmentowej tarczy hamulcowej
    mocowanej do koła zestawu kołowego” (journal paper)

inputs:
  log:
    path: dyno.log
    title: Dynamometer log
    sets_limit: no
    series:
      stop: {unit: 1, whole: yes, at_least: 0, at_most: 100000}
      time: {unit: s, at_least: -1e6 s, at_most: 1e10 s}
      speed: {unit: km/h, at_least: -10 km/h, at_most: 1000 km/h}
      clamp_force: {unit: kN, at_least: -1000 kN, at_most: 1000 kN}
      tangential_force: {unit: kN, at_least: -1000 kN, at_most: 1000 kN}
      temperature: {unit: °C, at_least: -70 °C, at_most: 1500 °C}
    note: >-
      The clamp force is the total on both faces of the disc. The tangential force is taken at the
      braking radius. The temperature is the disc's. Number the stops from 1, and log each until
      standstill or until the brake is released.
    per_item: yes
  summary:
    path: dyno.summary
    title: Summary with one row for each stop
    series:
      stop: {unit: 1, whole: yes, at_least: 0, at_most: 100000}
      speed: {unit: km/h, at_least: 1 km/h, at_most: 1000 km/h, aliases: [start_speed]}
      mean_friction: {unit: 1, at_least: 0, at_most: 1}
      temperature: {unit: °C, aliases: [peak_temperature], at_least: -70 °C, at_most: 1500 °C}
    one_row_for_each: [stop]
    default:
      stop: logged
      speed: v_start
      mean_friction: mu_m
      temperature: T_peak
    cross_check: false  # log_means_hold and T_max hold a log to the limits, and the plots show both.
    sets_limit: no
    note: The speed is that at the start of the stop, and the temperature is the highest in it.
  F_on:
    path: dyno.clamp_threshold
    unit: kN
    title: Clamp force above which the brake counts as applied
    at_least: 0 kN
    at_most: 1000 kN
    default: F_noise
    sets_limit: stricter_only
    note: A stated threshold can bring more samples in. It cannot take a failing one out.
  v_step:
    path: dyno.speed_step
    unit: km/h
    title: Step to which starting speeds are rounded for the statistics
    at_least: 0.05 km/h
    at_most: 100 km/h
    default: 5 km/h
    note: The step is ours. No requirement depends on it.

  mean_band:
    path: friction.mean_band
    title: Tolerance band of the mean friction (to be copied from UIC 541-3)
    symbol: band_m
    series: &band
      speed: {unit: km/h, at_least: 0, at_most: 1000 km/h}
      min: {unit: 1, at_least: 0.001, below: 1}
      max: {unit: 1, at_least: 0.001, below: 1}
    one_row_for_each: [speed]
    sets_limit: yes
    note: The least and the greatest mean friction at each starting speed, joined by straight lines.
  instant_band:
    path: friction.instant_band
    title: Tolerance band of the instantaneous friction (to be copied from UIC 541-3)
    symbol: band_a
    series: *band
    one_row_for_each: [speed]
    sets_limit: yes
    note: The least and the greatest friction at each speed, joined by straight lines.

  material: {path: pad.material, one_of: [organic, sintered], title: Pad material}
  thickness:
    path: pad.remaining_thickness
    unit: mm
    symbol: h
    title: Thickness left on the thinnest pad
    at_least: 0 mm
    at_most: 200 mm
  masses:
    path: pad.masses
    title: Pad masses, weighed after so many brakings
    series:
      side: {unit: 1, labels: yes}
      brakings: {unit: 1, whole: yes, at_least: 0, at_most: 100000}
      mass: {unit: g, at_least: 10 g, at_most: 100000 g}
    one_row_for_each: [side, brakings]
    note: One set of pads. The first weighing is the one after bedding-in.

values:
  # A log may have millions of rows, and every value over its rows stays in memory. Keep them few.
  turning:
    title: The disc is turning
    clause: Instantaneous friction
    formula: log.speed > 0.5 [km/h]
    source:
      ref: brake-disc
      at: section 7
      basis: reconstructed
      note: The paper gives no threshold. Ours keeps a noisy speed at standstill from counting as motion.
  F_noise:
    title: Clamp force up to which we take the brake as released
    clause: Instantaneous friction
    unit: kN
    cases:
      - {when: given(log), formula: 0.1 * min(max(log.clamp_force by log.stop))}
      - otherwise: 0 [kN]
    considered: Without a log there are no samples to leave out, and a report should ask for the log alone.
    source:
      ref: brake-disc
      at: section 7
      basis: reconstructed
      note: >-
        The paper gives no threshold. Near zero clamp force, eq. 6 divides noise by noise, so we
        leave out what lies below a tenth of the force of the lightest stop.
  applied:
    title: The brake is applied
    clause: Instantaneous friction
    formula: log.clamp_force > F_on
    source: &ours
      ref: brake-disc
      at: section 7
      basis: reconstructed
      note: >-
        The paper does not say which samples count. We take those with a clamp force above the
        threshold, and start the stop at the first of them.
  mu_a:
    title: Instantaneous friction
    clause: Instantaneous friction
    unit: 1
    formula: log.tangential_force / (log.clamp_force where applied)
    source: {ref: brake-disc, at: eq. 6, basis: quoted}
  # "< 2", as "== 1" would put every row on its limit, where it takes slow exact arithmetic.
  in_order:
    title: The stop's rows stand together, and its time never runs backwards
    symbol: ordered
    clause: Mean friction
    formula: all(change(log.time by log.stop) >= 0 and change(row(log.time) by log.stop) < 2 by log.stop)
    source: &eq7 {ref: brake-disc, at: eq. 7, basis: quoted}
  s_2:
    title: Braking distance
    clause: Mean friction
    unit: m
    formula: area(log.speed where applied, log.time by log.stop)
    valid: in_order
    outside: time runs backwards within a stop, or a stop's rows do not stand together
    source: *eq7
  mu_m:
    title: Mean friction of each logged stop
    clause: Mean friction
    unit: 1
    formula: area(mu_a * log.speed, log.time by log.stop) / s_2
    valid: any(applied and turning by log.stop)
    outside: a stop has no row in which the brake is applied to a turning disc
    note: The mean is over distance, with ds = v dt, by trapezoids between the samples.
    source: *eq7
  v_start:
    title: Starting speed of each logged stop
    clause: Mean friction
    unit: km/h
    formula: first(log.speed where applied by log.stop)
    source: *ours
  T_peak:
    title: Highest temperature in each logged stop
    clause: Disc temperature
    unit: °C
    formula: max(log.temperature by log.stop)
    source: &section7 {ref: brake-disc, at: section 7, basis: quoted}

  # What a log must show before it can pass. The summary's stops are the log's if none is stated.
  stops:
    title: Stops assessed
    symbol: n
    clause: Mean friction
    unit: 1
    formula: count(summary.stop)
    source: *section7
  summary_whole:
    title: The summary's stops are numbered from 0 or 1, without a gap
    symbol: whole_summary
    clause: Mean friction
    formula: min(summary.stop) <= 1 and max(summary.stop) - min(summary.stop) < stops
    source: &numbers
      ref: brake-disc
      at: section 7
      basis: reconstructed
      note: >-
        The paper does not say how many stops the leaflet asks for, so we ask for no number. A stop
        that was made and is not shown may be the one that failed.
  logged:
    title: Number of each logged stop
    symbol: i
    clause: Mean friction
    unit: 1
    formula: first(log.stop by log.stop)
    source: *section7
  log_whole:
    title: The log's stops are numbered from 0 or 1, without a gap
    symbol: whole_log
    clause: Mean friction
    formula: min(logged) <= 1 and max(logged) - min(logged) < count(logged)
    source: *numbers
  log_has_summary:
    title: The log has every stop of the summary, from its starting speed
    symbol: ok_summary
    clause: Instantaneous friction
    cases:
      - when: both
        formula: >-
          min(logged) <= min(summary.stop) and max(summary.stop) <= max(logged)
          and all(summary.speed <= logged_start(summary.stop) + v_slack)
      - otherwise: "true"
    source: *numbers
  logged_start:
    title: Starting speed of a stop in the log
    symbol: v_logged
    clause: Mean friction
    parameters: {k: 1}
    unit: km/h
    cases:
      - {when: count(logged) == 1, formula: first(v_start)}
      - otherwise: interpolate(k, logged, v_start)
    source: *ours
  v_slack:
    title: Speed that a stop may lose unseen at its start or its end
    symbol: Δv
    clause: Instantaneous friction
    unit: km/h
    formula: 10 [km/h]
    source:
      ref: brake-disc
      at: table 2
      basis: reconstructed
      note: The figure is ours. At 1.2 m/s², a log sampled every 2 s loses 8.6 km/h between two rows.
  t_start:
    title: Time at which each logged stop starts
    clause: Mean friction
    unit: s
    formula: first(log.time where applied by log.stop)
    source: *ours
  t_applied:
    title: Time for which the brake is applied to a turning disc, in each logged stop
    clause: Mean friction
    unit: s
    formula: last(log.time where applied and turning by log.stop) - t_start
    source: *ours
  v_end:
    title: Speed at the end of each logged stop
    clause: Mean friction
    unit: km/h
    formula: last(log.speed where applied by log.stop)
    source: *ours
  long_enough:
    title: Each logged stop is long enough to be a braking
    symbol: ok_length
    clause: Mean friction
    formula: >-
      all(t_applied >= 2 [s] and count(mu_a by log.stop) >= 3
      and (v_start - v_end >= 10 [km/h] or t_applied >= 60 [s]))
    source:
      ref: brake-disc
      at: section 6
      basis: reconstructed
      note: >-
        The figures are ours. The shortest braking that the paper names takes off 15 km/h, in 3.5 s
        at 1.2 m/s². A minute at steady speed counts too, for continuous braking.
  dense:
    title: The samples of each logged stop lie close together
    symbol: ok_dense
    clause: Mean friction
    formula: >-
      all(change(log.time where applied by log.stop) <= 3 [s] where turning)
      and all(abs(change(log.speed where applied by log.stop)) <= 20 [km/h])
    source:
      ref: brake-disc
      at: eq. 7
      basis: reconstructed
      note: >-
        The paper gives no sampling rate. Our 3 s and 20 km/h admit a log sampled every 2 s, in
        a stop at twice the 1.2 m/s² of table 2.
  unbroken:
    title: Each logged stop is assessed from its start to its end
    symbol: ok_ends
    clause: Mean friction
    formula: >-
      all(max(log.speed where log.time <= t_start by log.stop) <= v_start + v_slack
      and v_end <= last(log.speed by log.stop) + v_slack
      and (v_end <= v_slack or not last(applied by log.stop)))
    source:
      ref: brake-disc
      at: eq. 7
      basis: reconstructed
      note: >-
        Eq. 7 runs over the whole braking distance. A partial braking ends with the brake released.
        A log that ends at speed with the brake applied may have been cut off before the pad faded.
  slowing:
    title: No logged stop gathers speed
    symbol: ok_slowing
    clause: Mean friction
    formula: all(max(log.speed where applied by log.stop) <= v_start + 5 [km/h])
    source:
      ref: brake-disc
      at: figure 23
      basis: reconstructed
      note: The mean band is read at the starting speed, so that must be the stop's greatest. The 5 km/h are ours, for noise.

  # The bands are the applicant's. However wide they are, they pass no friction outside this range.
  mu_floor:
    title: Least friction that a stated band can pass
    symbol: mu_floor
    clause: Mean friction
    unit: 1
    formula: 0.35 / 2
    source: &nominal
      ref: brake-disc
      at: section 4
      basis: reconstructed
      note: >-
        The paper gives the leaflet's nominal friction, 0.35, and not its tolerance. We do not take a
        dossier's word that the tolerance reaches below half or above twice that. The factor is
        ours, so friction beyond it is undetermined and does not fail.
  mu_ceiling:
    title: Greatest friction that a stated band can pass
    symbol: mu_ceiling
    clause: Mean friction
    unit: 1
    formula: 0.35 * 2
    source: *nominal

  # Without a band, its lower edge names the missing field and its upper edge says what to copy.
  mean_low:
    title: Lower edge of the mean band
    symbol: mu_m,low
    clause: Mean friction
    parameters: {x: km/h}
    unit: 1
    formula: interpolate(x, mean_band.speed, mean_band.min)
    valid: min(mean_band.speed) <= x <= max(mean_band.speed)
    outside: a starting speed lies outside friction.mean_band, so copy more of the band from UIC 541-3
    source: &figure23 {ref: brake-disc, at: figure 23 and section 8, basis: quoted}
  mean_high:
    title: Upper edge of the mean band
    symbol: mu_m,high
    clause: Mean friction
    parameters: {x: km/h}
    unit: 1
    formula: interpolate(x, mean_band.speed, mean_band.max)
    valid: given(mean_band)
    outside: copy the tolerance band of the mean friction from UIC 541-3, as speed, min and max
    source: *figure23
  instant_low:
    title: Lower edge of the instantaneous band
    symbol: mu_a,low
    clause: Instantaneous friction
    parameters: {x: km/h}
    unit: 1
    formula: interpolate(x, instant_band.speed, instant_band.min)
    valid: min(instant_band.speed) <= x <= max(instant_band.speed)
    outside: a speed lies outside friction.instant_band, so copy more of the band from UIC 541-3
    source: &section8 {ref: brake-disc, at: section 8, basis: quoted}
  instant_high:
    title: Upper edge of the instantaneous band
    symbol: mu_a,high
    clause: Instantaneous friction
    parameters: {x: km/h}
    unit: 1
    formula: interpolate(x, instant_band.speed, instant_band.max)
    valid: given(instant_band)
    outside: copy the tolerance band of the instantaneous friction from UIC 541-3, as speed, min and max
    source: *section8
  T_limit:
    title: Highest disc temperature allowed
    clause: Disc temperature
    unit: °C
    cases:
      - {when: material == "organic", formula: "400 [°C]"}
    source: *section7

  # A stated summary takes the place of the one worked out from the log. It must not hide the log.
  both:
    title: The dossier gives both a summary and a log
    clause: Mean friction
    formula: given(summary) and given(log)
    considered: Either may stand alone. Where both are given, both are held to the limits.
    source: *section7
  log_means_hold:
    title: No log beside the summary has a mean outside the band
    symbol: ok_mean
    clause: Mean friction
    cases:
      - {when: both, formula: all(mean_low(v_start) <= mu_m <= mean_high(v_start))}
      - otherwise: "true"
    source: *figure23
  T_max:
    title: Highest disc temperature on record
    clause: Disc temperature
    unit: °C
    cases:
      - {when: both, formula: "max(max(summary.temperature), max(T_peak))"}
      - otherwise: max(summary.temperature)
    source: *section7

  mean_friction_min:
    title: Least mean friction of any stop
    symbol: mu_m,min
    clause: Mean friction
    unit: 1
    cases:
      - {when: both, formula: "min(min(summary.mean_friction), min(mu_m))"}
      - otherwise: min(summary.mean_friction)
    source: *eq7
  mean_friction_max:
    title: Greatest mean friction of any stop
    symbol: mu_m,max
    clause: Mean friction
    unit: 1
    cases:
      - {when: both, formula: "max(max(summary.mean_friction), max(mu_m))"}
      - otherwise: max(summary.mean_friction)
    source: *eq7
  nominal_speed:
    title: Starting speed, rounded
    symbol: v_nom
    clause: Mean friction
    unit: km/h
    formula: floor(summary.speed + v_step / 2, v_step)
    source:
      ref: brake-disc
      at: figure 23
      basis: reconstructed
      note: >-
        The paper groups its stops by their set speed. Measured speeds scatter, so we round them.
        The step is ours.
  stops_by_speed:
    title: Stops from each starting speed
    symbol: n_v
    clause: Mean friction
    unit: 1
    formula: count(summary.stop by nominal_speed)
    informative: yes
    source: &statistics {ref: brake-disc, at: figure 23, basis: quoted}
  mean_by_speed:
    title: Mean friction by starting speed
    symbol: mu_v
    clause: Mean friction
    unit: 1
    formula: mean(summary.mean_friction by nominal_speed)
    informative: yes
    source: *statistics
  stdev_by_speed:
    title: Standard deviation of the mean friction by starting speed
    symbol: sigma_v
    clause: Mean friction
    unit: 1
    formula: stdev(summary.mean_friction by nominal_speed)
    note: That of a sample, with n − 1. A single stop has none.
    informative: yes
    source: *statistics

  set_mass:
    title: Mass of the set of pads at each weighing
    symbol: m_set
    clause: Pad wear
    unit: g
    formula: sum(masses.mass by masses.brakings)
    source: &table3 {ref: brake-disc, at: table 3, basis: quoted}
  wear:
    title: Wear by mass in each series of brakings
    symbol: Δm
    clause: Pad wear
    unit: g
    formula: -change(set_mass)
    valid: change(set_mass) <= 0
    outside: the pads gained mass, so they were changed or a weighing is wrong
    informative: yes
    source: *table3

requirements:
  mean_friction:
    title: Mean friction of every stop within its band
    clause: Mean friction
    require: >-
      all(mean_low(summary.speed) <= summary.mean_friction <= mean_high(summary.speed))
      and log_means_hold
    evidence:
      - &numbered
        require: summary_whole and (not given(log) or log_whole)
        otherwise: &missing stops are missing, so give every one, numbered from 1
      - &long_enough
        require: not given(log) or long_enough
        otherwise: a logged stop is too short, with under 2 s, 3 samples or 10 km/h of braking
      - &dense
        require: not given(log) or dense
        otherwise: samples with the brake applied lie more than 3 s or 20 km/h apart
      - &unbroken
        require: not given(log) or unbroken
        otherwise: >-
          a stop loses speed while the brake does not count as applied, or its log ends before
          standstill and before the brake is released
      - &slowing
        require: not given(log) or slowing
        otherwise: a stop gathers speed with the brake applied, so check that no two stops share a number
      - require: mu_floor <= mean_friction_min and mean_friction_max <= mu_ceiling
        otherwise: &too_wide >-
          the stated band admits a friction below half or above twice the nominal 0.35, so check it
          against UIC 541-3
    note: The band is read at the stop's starting speed. The paper gives only the nominal 0.35.
    source: *figure23
  instant_friction:
    title: Instantaneous friction within its band
    clause: Instantaneous friction
    require: all(instant_low(log.speed) <= mu_a <= instant_high(log.speed) where turning)
    valid: all(in_order and any(applied and turning by log.stop))
    outside: >-
      a stop has no row in which the brake is applied to a turning disc, or its time runs
      backwards, or its rows do not stand together
    evidence:
      - {require: log_whole, otherwise: *missing}
      - require: log_has_summary
        otherwise: dyno.log lacks a stop of dyno.summary, or the start of one
      - *long_enough
      - *dense
      - *unbroken
      - *slowing
      - require: all(mu_floor <= mu_a <= mu_ceiling where turning)
        otherwise: *too_wide
    note: Samples at standstill or with the brake released do not count. A summary cannot show this.
    source: *section8
  disc_temperature:
    title: Disc temperature with organic pads
    clause: Disc temperature
    when: material == "organic"
    require: all(summary.temperature <= T_limit) and T_max <= T_limit
    evidence: [*numbered, *long_enough, *dense, *unbroken]
    source: *section7
  pad_thickness:
    title: Thickness left on the pads
    clause: Pad wear
    require: thickness >= 5 [mm]
    source:
      ref: brake-disc
      at: section 8
      basis: corrected
      note: >-
        The paper calls 5 mm the greatest wear. Yet it changes its pads with 15 mm left, lest the
        next 100 brakings reach the limit, so 5 mm is the least thickness left.

cautions:
  summary_and_log:
    when: both
    say: >-
      The dossier gives both a summary and a log. Both are held to the limits. The statistics by
      starting speed are the summary's.
  partial_braking:
    when: any(v_end > v_slack)
    say: A logged braking ends above 10 km/h. Check that the programme asks for a partial braking there.
    considered: A partial braking is sound, and only the programme shows where one belongs.
  one_stop:
    when: stops == 1 and (not given(log) or count(logged) == 1)
    say: Only one stop was assessed. Whether that makes up a test programme of UIC 541-3 was not checked.

plots:
  mean_friction_plot:
    title: Mean friction of each stop in its band
    about: [mean_friction]
    x: {title: Starting speed, unit: km/h}
    y: {title: Mean friction, unit: 1}
    lines:
      - {title: Stops, style: points, x: summary.speed, y: summary.mean_friction}
      - {title: Stops in the log, style: points, x: v_start, y: mu_m where both}
      - {title: Band, style: limit, from: min(mean_band.speed), to: max(mean_band.speed), y: mean_low(x)}
      - {title: Band, style: limit, from: min(mean_band.speed), to: max(mean_band.speed), y: mean_high(x)}
    marks:
      - requirement: mean_friction
        x: v_start
        y: mu_m where both and not (mean_low(v_start) <= mu_m <= mean_high(v_start))
  instant_friction_plot:
    title: Instantaneous friction in its band
    about: [instant_friction]
    x: {title: Speed, unit: km/h}
    y: {title: Instantaneous friction, unit: 1}
    lines:
      - {title: Samples, style: points, x: log.speed, y: mu_a where turning}
      - {title: Band, style: limit, from: min(instant_band.speed), to: max(instant_band.speed), y: instant_low(x)}
      - {title: Band, style: limit, from: min(instant_band.speed), to: max(instant_band.speed), y: instant_high(x)}
  temperature_plot:
    title: Highest disc temperature in each stop
    about: [disc_temperature]
    x: {title: Stop, unit: 1}
    y: {title: Temperature, unit: °C}
    lines:
      - {title: Stops, style: points, x: summary.stop, y: summary.temperature}
      - {title: Stops in the log, style: points, x: logged, y: T_peak where both}
      - {title: Limit, style: limit, from: min(summary.stop) - 0.5, to: max(summary.stop) + 0.5, y: T_limit}
    marks:
      - {requirement: disc_temperature, x: logged, y: T_peak where both and T_peak > T_limit}

misprints:
  - at: section 8
    printed: The wear of a pad may not exceed 5 mm.
    right: At least 5 mm of the pad must be left.
    why: >-
      The same paragraph has 15 mm left after 300 brakings, and changes the pads early because the
      5 mm would be reached within the next 100. That reads as a thickness falling from 15 mm
      towards 5 mm. The pads had by then lost 1673 g of 5517 g, or 30 %. Even if all their mass were
      friction material, that is 15 mm × 1673 / 3844 = 6.5 mm of wear, already more than 5 mm.

examples:
  - name: The mean is over distance, not time (eq. 6 and 7)
    note: >-
      Made up, like every log and band here. At 10, 5 and 0 m/s the friction is 0.3, 0.4 and 0.5.
      The stop is 15 + 5 = 20 m long, and the integral is 5 + 2 = 7 m, so the mean is 0.35.
      Over time it would be 0.4.
    data:
      - &bands
        pad.material: organic
        friction.mean_band: {units: &kmh {speed: km/h}, values: {speed: [18, 54], min: [0.32, 0.28], max: [0.42, 0.38]}}
        friction.instant_band: {units: *kmh, values: {speed: [0, 36], min: [0.3, 0.2], max: [0.5, 0.4]}}
      - &one_stop
        dyno.log:
          units: &units {time: s, speed: km/h, clamp_force: kN, tangential_force: kN, temperature: °C}
          values: &stop
            stop: [1, 1, 1]
            time: [0, 2, 4]
            speed: [36, 18, 0]
            clamp_force: [10, 10, 10]
            tangential_force: [3, 4, 5]
            temperature: [50, 200, 180]
    expect:
      first(mu_a): 0.3
      first(s_2): 20 m
      first(v_start): 36 km/h
      first(T_peak): 200 °C
      mean_friction_min: 0.35
      mean_friction_max: 0.35
      mean_friction: pass
      instant_friction: pass
      disc_temperature: pass
  - name: A logged mean on the edges of the band, which is 0.30 to 0.40 at 36 km/h
    data: *bands
    vary:
      data: [dyno.log]
      expect: [mean_friction]
      rows:
        - [{units: *units, values: {<<: *stop, tangential_force: [3, 2.999, 3]}}, fail]
        - [{units: *units, values: {<<: *stop, tangential_force: [2.5, 3.5, 0]}}, pass]
        - [{units: *units, values: {<<: *stop, tangential_force: [3.5, 4.5, 9]}}, pass]
        - [{units: *units, values: {<<: *stop, tangential_force: [4, 4.001, 4]}}, fail]
  - name: The instantaneous band is 0.25 to 0.45 at 18 km/h, and standstill does not count
    data: *bands
    vary:
      data: [dyno.log]
      expect: [instant_friction]
      rows:
        - [{units: *units, values: {<<: *stop, tangential_force: [3, 2.499, 4]}}, fail]
        - [{units: *units, values: {<<: *stop, tangential_force: [2, 2.5, 0]}}, pass]
        - [{units: *units, values: {<<: *stop, tangential_force: [4, 4.5, 9]}}, pass]
        - [{units: *units, values: {<<: *stop, tangential_force: [3, 4.501, 4]}}, fail]
        - [{units: *units, values: {<<: *stop, tangential_force: [-3, -4, 0]}}, fail]
  - name: Rows with the brake released do not count, nor does their noise below a tenth of the force
    data:
      - *bands
      - dyno.log:
          units: *units
          values:
            stop: [1, 1, 1, 1, 1, 1]
            time: [0, 0.2, 0.4, 2.4, 4.4, 4.6]
            speed: [36, 36, 36, 18, 0, 0]
            clamp_force: [0, 0.1, 10, 10, 10, -0.1]
            tangential_force: [0, 0, 3, 4, 5, 0]
            temperature: [50, 50, 50, 200, 180, 170]
    vary:
      data: [dyno.clamp_threshold]
      expect: [first(s_2), mean_friction_min, mean_friction, instant_friction]
      rows:
        - [~, 20 m, 0.35, pass, pass]
        - [0 kN, 22 m, about 0.33182, pass, fail]
        - [0.1 kN, 20 m, 0.35, pass, pass]
        - [10 kN, undetermined, undetermined, undetermined, undetermined]
  - name: A faulty second stop cannot pass
    note: >-
      In turn: a sound log; time running backwards; no clamp force; a clamp force only at standstill;
      a single applied row; and a stop number that is used again.
    data: *bands
    vary:
      data: [dyno.log]
      expect: [mean_friction, instant_friction, mean_friction_min]
      rows:
        - - units: *units
            values: &two
              stop: [1, 1, 1, 2, 2, 2, 2]
              time: [0, 2, 4, 0, 2, 4, 5]
              speed: [36, 18, 0, 36, 18, 0, 0]
              clamp_force: [10, 10, 10, 10, 10, 10, 10]
              tangential_force: [3.6, 3.6, 3.6, 3.4, 3.4, 3.4, 0]
              temperature: [50, 150, 200, 50, 150, 200, 200]
          - pass
          - pass
          - 0.34
        - [{units: *units, values: {<<: *two, time: [0, 2, 4, 0, 2, 1.9, 5]}}, undetermined, undetermined, undetermined]
        - [{units: *units, values: {<<: *two, clamp_force: [10, 10, 10, 0, 0, 0, 0]}}, undetermined, undetermined, undetermined]
        - [{units: *units, values: {<<: *two, clamp_force: [10, 10, 10, 0, 0, 10, 10]}}, undetermined, undetermined, undetermined]
        - [{units: *units, values: {<<: *two, clamp_force: [10, 10, 10, 10, 0, 0, 0]}}, undetermined, undetermined, undetermined]
        - - units: *units
            values: {<<: *two, stop: [1, 1, 1, 2, 2, 1, 1], time: [0, 2, 4, 5, 7, 8, 10], speed: [36, 18, 0, 36, 18, 18, 0]}
          - undetermined
          - undetermined
          - undetermined
  - name: A log that lacks stops can fail, but not pass
    data: *bands
    vary:
      data: [dyno.log]
      expect: [mean_friction, instant_friction, disc_temperature]
      rows:
        - [{units: *units, values: {<<: *two, stop: [0, 0, 0, 1, 1, 1, 1]}}, pass, pass, pass]
        - [{units: *units, values: {<<: *two, stop: [1, 1, 1, 3, 3, 3, 3]}}, undetermined, undetermined, undetermined]
        - [{units: *units, values: {<<: *two, stop: [2, 2, 2, 3, 3, 3, 3]}}, undetermined, undetermined, undetermined]
        - [{units: *units, values: {<<: *stop, stop: [7, 7, 7], tangential_force: [1, 1, 1]}}, fail, fail, undetermined]
  - name: A logged stop must be long, dense and whole
    note: >-
      In turn: sound; under 2 s; under 10 km/h; samples 3 s apart, and more; over 20 km/h between
      two; cut off at 10 km/h, and above; a partial braking; speed lost before the brake applies, and
      after it; speed gained.
    data: *bands
    vary:
      data: [dyno.log]
      expect: [mean_friction, instant_friction]
      rows:
        - - units: *units
            values: &five
              stop: [1, 1, 1, 1, 1]
              time: [0, 1, 2, 3, 4]
              speed: [36, 27, 18, 9, 0]
              clamp_force: [10, 10, 10, 10, 10]
              tangential_force: [3.5, 3.5, 3.5, 3.5, 3.5]
              temperature: [50, 60, 70, 80, 90]
          - pass
          - pass
        - [{units: *units, values: {<<: *five, time: [0, 0.6, 1.2, 1.9, 2.5]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, speed: [36, 33, 30, 27, 27], clamp_force: [10, 10, 10, 10, 0]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, time: [0, 3, 6, 9, 12]}}, pass, pass]
        - [{units: *units, values: {<<: *five, time: [0, 3, 6.1, 9, 12]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, speed: [36, 15.9, 10, 5, 0]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, speed: [36, 30, 24, 18, 10]}}, pass, pass]
        - [{units: *units, values: {<<: *five, speed: [36, 30, 24, 18, 10.1]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, speed: [36, 30, 24, 18, 18], clamp_force: [10, 10, 10, 10, 0]}}, pass, pass]
        - [{units: *units, values: {<<: *five, speed: [36, 25, 18, 9, 0], clamp_force: [0, 10, 10, 10, 10]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, speed: [36, 30, 24, 18, 7], clamp_force: [10, 10, 10, 10, 0]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *five, speed: [30, 36, 24, 12, 0]}}, undetermined, undetermined]
  - name: A threshold does not hide fade
    data:
      - *bands
      - dyno.log: {units: *units, values: {<<: *five, clamp_force: [10, 10, 10, 9.7, 10], tangential_force: [3.5, 3.5, 3.5, 0.5, 3.5]}}
    vary:
      data: [dyno.clamp_threshold]
      expect: [instant_friction]
      rows: [[~, fail], [9.7 kN, fail]]
  - name: However wide the bands, they pass no friction below half or above twice the nominal
    data:
      friction.mean_band: &wide {units: *kmh, values: {speed: [0, 400], min: [0.01, 0.01], max: [0.99, 0.99]}}
      friction.instant_band: *wide
    vary:
      data: [dyno.log]
      expect: [mean_friction, instant_friction]
      rows:
        - [{units: *units, values: {<<: *stop, tangential_force: [1.74, 1.74, 0]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *stop, tangential_force: [1.75, 1.75, 0]}}, pass, pass]
        - [{units: *units, values: {<<: *stop, tangential_force: [7, 7, 0]}}, pass, pass]
        - [{units: *units, values: {<<: *stop, tangential_force: [7.01, 7.01, 0]}}, undetermined, undetermined]
        - [{units: *units, values: {<<: *stop, tangential_force: [6, 0.5, 0]}}, pass, undetermined]
  - name: Without bands, the frictions are computed and not judged
    data: *one_stop
    expect: {mean_friction_min: 0.35, mean_friction: undetermined, instant_friction: undetermined}
  - name: A band is never extended
    data:
      - *one_stop
      - friction.mean_band: &short {units: *kmh, values: {speed: [0, 35.9], min: [0.2, 0.2], max: [0.5, 0.5]}}
        friction.instant_band: *short
    expect: {mean_friction: undetermined, instant_friction: undetermined}
  - name: A summary in place of the log
    data: *bands
    expect: {instant_friction: undetermined}
    vary:
      data: [dyno.summary]
      expect: [mean_friction, disc_temperature]
      rows:
        - [&good {units: &brief {speed: km/h, temperature: °C}, values: {stop: [1], speed: [36], mean_friction: [0.36], temperature: [399]}}, pass, pass]
        - [{units: *brief, values: {stop: [1, 2], speed: [18, 54], mean_friction: [0.42, 0.28], temperature: [90, 400]}}, pass, pass]
        - [&bad {units: *brief, values: {stop: [1, 2], speed: [18, 54], mean_friction: [0.35, 0.381], temperature: [90, 400.1]}}, fail, fail]
        - [{units: *brief, values: {stop: [1, 2], speed: [18, 54.1], mean_friction: [0.35, 0.35], temperature: [90, 300]}}, undetermined, pass]
        - [{units: *brief, values: {stop: [1, 2], speed: [18, 54.1], mean_friction: [0.319, 0.35], temperature: [90, 300]}}, fail, pass]
        - [{units: *brief, values: {stop: [1, 3], speed: [36, 36], mean_friction: [0.35, 0.35], temperature: [90, 300]}}, undetermined, undetermined]
  - name: With a summary and a log, neither hides the other
    data: *bands
    vary:
      data: [dyno.summary, dyno.log]
      expect: [mean_friction, disc_temperature, mean_friction_min, mean_friction_max]
      rows:
        - [*good, {units: *units, values: *stop}, pass, pass, 0.35, 0.36]
        - [*bad, {units: *units, values: *stop}, fail, fail, 0.35, 0.381]
        - [*good, &hot {units: *units, values: {<<: *stop, tangential_force: [2, 2, 2], temperature: [50, 400.1, 380]}}, fail, fail, 0.2, 0.36]
        - [*good, {units: *units, values: {<<: *stop, time: [0, 2, 1.8]}}, undetermined, pass, undetermined, undetermined]
  - name: The log must have every stop of the summary, from its start
    data: *bands
    vary:
      data: [dyno.summary, dyno.log]
      expect: [instant_friction]
      rows:
        - [*good, {units: *units, values: *stop}, pass]
        - [{units: *brief, values: &pair {stop: [1, 2], speed: [36, 46], mean_friction: [0.36, 0.34], temperature: [200, 200]}}, {units: *units, values: *two}, pass]
        - [{units: *brief, values: *pair}, {units: *units, values: *stop}, undetermined]
        - [{units: *brief, values: {<<: *pair, speed: [36, 46.1]}}, {units: *units, values: *two}, undetermined]
  - name: The temperature limit is for organic pads
    data: {dyno.log: *hot}
    vary:
      data: [pad.material]
      expect: [disc_temperature]
      rows: [[organic, fail], [sintered, not_applicable], [~, undetermined]]
  - name: Statistics by starting speed
    note: >-
      Made up, as the paper's own are only in a figure. Around 110 km/h, 0.34, 0.36 and 0.38 have the
      mean 0.36 and the deviation 0.02. The single stop from 160 km/h has no deviation.
    data:
      dyno.summary:
        units: *brief
        values:
          stop: [1, 2, 3, 4]
          speed: [107.5, 159.6, 110.2, 112.4]
          mean_friction: [0.34, 0.33, 0.36, 0.38]
          temperature: [150, 290, 150, 150]
    expect:
      count(stops_by_speed): 2
      first(stops_by_speed): 3
      max(nominal_speed): 160 km/h
      first(mean_by_speed): 0.36
      last(mean_by_speed): 0.33
      first(stdev_by_speed): 0.02
      last(stdev_by_speed): undetermined
      mean_friction_min: 0.33
      mean_friction_max: 0.38
  - name: Thickness left, from the paper's 15 mm down
    vary:
      data: [pad.remaining_thickness]
      expect: [pad_thickness]
      rows: [[15 mm, pass], [5 mm, pass], [4.99 mm, fail], [~, undetermined]]
  - name: Wear by mass (table 3)
    note: The table's figures for each side are 264, 285 and 284 g, and 262, 287 and 291 g.
    data:
      pad.masses:
        units: {mass: g}
        values:
          side: [L, L, L, L, P, P, P, P]
          brakings: [0, 100, 200, 300, 0, 100, 200, 300]
          mass: [2766, 2502, 2217, 1933, 2751, 2489, 2202, 1911]
    expect:
      count(wear): 3
      first(wear): 526 g
      first(wear where row(set_mass) == 3): 572 g
      last(wear): 575 g
      first(-change(masses.mass by masses.side)): 264 g
      last(-change(masses.mass by masses.side)): 291 g
  - name: Pads that gain mass have no wear figure
    data:
      pad.masses: {units: {mass: g}, values: {side: [L, L, L], brakings: [200, 300, 400], mass: [2217, 1933, 2500]}}
    expect: {first(wear): 284 g, last(wear): undetermined}
