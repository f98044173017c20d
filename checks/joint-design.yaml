format: 1
id: joint-design
title: Design of a press-fitted joint
standards:
  - press_fit@paper
premises:
  - require: not given(en13260.method) or en13260.method == "press"
    otherwise: this check is for press fits, and assembly.method says shrink
editions: ["en13260@2009+A1:2010", "uic813@2003", "iso286@1998"]
