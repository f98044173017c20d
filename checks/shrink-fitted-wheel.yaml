format: 1
id: shrink-fitted-wheel
title: Shrink-fitted wheel
standards:
  - standard: en13260@2009+A1:2010
    requirements: [interference, shrink_temperature]
  - shrink_fit@paper
premises:
  - require: en13260.method == "shrink"
    otherwise: this check is for shrink fits, and assembly.method says press
  - require: not given(en13260.curve)
    otherwise: this check is for shrink fits, and the dossier has a press curve
out_of_scope:
  - The proof test of the finished joint, which the check proof-test covers.
editions: ["press_fit@paper", "uic813@2003", "iso286@1998"]
