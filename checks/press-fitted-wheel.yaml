format: 1
id: press-fitted-wheel
title: Press-fitted wheel
standards:
  - standard: en13260@2009+A1:2010
    requirements:
      [interference, final_force, curve_start, curve_envelope, curve_rising, curve_groove, curve_end_drop]
  - uic813@2003
premises:
  - require: en13260.method == "press"
    otherwise: this check is for press fits, and assembly.method says shrink
editions: ["iso286@1998"]
