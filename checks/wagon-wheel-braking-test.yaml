format: 1
id: wagon-wheel-braking-test
title: Braking test of a freight wagon's wheel, its conditions and its results
standards:
  - tsi_wag_wheel_test@2014
includes: [wheel-bench-test]
premises:
  - require: not given(tsi_wag_wheel_test.vehicle) or tsi_wag_wheel_test.is_wagon
    otherwise: this check is for freight wagons
