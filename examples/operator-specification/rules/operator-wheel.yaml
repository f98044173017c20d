format: 1
id: operator-wheel
title: Press-fitted wheel, to a made-up operator's specification
standards:
  - standard: en13260@made-up-operator
    requirements:
      [interference, final_force, curve_start, curve_envelope, curve_rising, curve_groove, curve_end_drop, peak_force]
  - uic813@2003
premises:
  - {require: en13260.method == "press", otherwise: this check is for press fits}
