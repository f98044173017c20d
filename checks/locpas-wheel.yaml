format: 1
id: locpas-wheel
title: "Wheel of a locomotive or passenger vehicle as delivered: product and area of use"
standards:
  - standard: tsi_locpas_wheel@2025
    requirements: [toughness_mean, toughness_min]
includes: [locpas-wheel-use, wheel-product]
out_of_scope:
  - The wheel's dimensions, which the check locpas-wheel-geometry assesses.
