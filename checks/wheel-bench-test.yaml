format: 1
id: wheel-bench-test
title: Braking test of a wheel on the bench
standards:
  - standard: en13979@2003+A2:2011
    requirements:
      - bench_new_stress_mean
      - bench_new_stress_each
      - bench_new_displacement_hot
      - bench_new_displacement_cold
      - bench_worn_stress_mean
      - bench_worn_stress_each
      - bench_worn_displacement_hot
      - bench_worn_displacement_cold
editions: ["en13262@2004+A2:2011"]
premises:
  - require: not given(en13262.wheel_type) or en13262.is_monobloc
    otherwise: this check is for monobloc wheels
