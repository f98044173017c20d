format: 1
id: wheel-field-test
title: Braking test of a wheel in service
standards:
  - standard: en13979@2003+A2:2011
    requirements:
      - field_new_stress_mean
      - field_new_stress_each
      - field_new_displacement_hot
      - field_new_displacement_cold
      - field_worn_stress_mean
      - field_worn_stress_each
      - field_worn_displacement_hot
      - field_worn_displacement_cold
editions: ["en13262@2004+A2:2011"]
premises:
  - require: not given(en13262.wheel_type) or en13262.is_monobloc
    otherwise: this check is for monobloc wheels
