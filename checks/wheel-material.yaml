format: 1
id: wheel-material
title: "Wheel steel: chemistry, tensile test, impact test and hardness"
standards:
  - standard: en13262@2004+A2:2011
    requirements:
      [chemistry_C, chemistry_Si, chemistry_Mn, chemistry_P, chemistry_S, chemistry_Cr, chemistry_Cu,
       chemistry_Mo, chemistry_Ni, chemistry_V, chemistry_CrMoNi,
       rim_yield, rim_strength, rim_elongation, web_strength, web_elongation,
       grade_permitted, rim_hardness, transition_hardness,
       impact_KU_mean, impact_KU_min, impact_KV_mean, impact_KV_min]
premises:
  - require: not given(en13262.wheel_type) or en13262.is_monobloc
    otherwise: this check is for monobloc wheels
out_of_scope:
  - Fatigue, fracture toughness, residual stress and roughness. The check wheel-product includes them.
