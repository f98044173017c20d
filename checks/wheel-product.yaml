format: 1
id: wheel-product
title: "Wheel as delivered: material, fatigue, toughness, residual stress and roughness"
standards:
  - en13262@2004+A2:2011
premises:
  - require: not given(en13262.wheel_type) or en13262.is_monobloc
    otherwise: this check is for monobloc wheels
out_of_scope:
  - Approval of the wheel's design to EN 13979-1.
