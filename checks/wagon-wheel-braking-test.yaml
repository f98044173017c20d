format: 1
id: wagon-wheel-braking-test
title: Braking test of a freight wagon's wheel, its conditions and its results
standards:
  - tsi_wag_wheel_test@2014
includes: [wheel-bench-test]
premises:
  - require: tsi_wag_wheel_test.in_scope
    otherwise: TSI WAG applies only to freight wagons of up to 160 km/h and 25 t per axle
  - require: not given(tsi_wag_wheel_test.gauge) or tsi_wag_wheel_test.gauge_in_scope
    otherwise: TSI WAG applies only to the nominal gauges 1435, 1524, 1600 and 1668 mm
  - require: not given(en13262.grade) or en13262.grade != "ER9"
    otherwise: this check is for interoperable freight wagons, on which EN 13262 does not admit ER9
