format: 1
id: wagon-wheel
title: "Freight wagon's press-fitted wheel: dimensions, product, joint and area of use"
includes: [wagon-wheel-geometry, wheel-product, press-fitted-wheel, wagon-wheel-use]
premises:
  - require: en13262.grade != "ER9" or not given(en13262.interoperable) or en13262.interoperable
    otherwise: this check is for interoperable freight wagons, on which EN 13262 does not admit ER9
