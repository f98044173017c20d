format: 1
id: doubtful-check
title: Premises, and requirements that are left out
standards: [{standard: doubtful, requirements: [checked, open, stated, proved, advised]}]
premises:
  - {require: doubtful.kind != "c", otherwise: this check is not for c}
  - {require: doubtful.z < 3, otherwise: this check is for a small z}
