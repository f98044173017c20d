format: 1
id: wagon-wheelset
title: Freight wagon's wheelset with its two press-fitted wheels and its axle
standards:
  - {standard: tsi_wag@2023, requirements: [back_to_back, front_to_front]}
  - en13260_parts@2009+A1:2010
includes: [wheelset, wagon-wheelset-use]
parts:
  wheel: {check: wagon-wheel, count: 2, title: Wheel, serial: wheel.serial, heat: wheel.heat}
  axle: {check: wagon-axle, count: 1, title: Axle, serial: axle.serial, heat: axle.heat}
shared: [vehicle, wheel.tread_braked, wheel.braking_energy, wheel.nominal_diameter]
premises:
  - require: not given(tsi_wag.gauge) or tsi_wag.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
out_of_scope:
  - >-
    The proof test of the joints, which TSI WAG asks for and which is made on a share of each lot. The
    check proof-test assesses it.
  - >-
    The type tests of the wheel's design, which the checks wheel-web-fatigue and
    wagon-wheel-braking-test assess.
  - Bearings, axle boxes and brake discs, which TSI WAG assesses with the wagon.
