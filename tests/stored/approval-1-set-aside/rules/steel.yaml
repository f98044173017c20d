format: 1
id: steel
standard: Made-up steel rule
edition: "1"
title: Carbon (made up)
inputs:
  C: {path: chemistry.C, unit: "%", title: Carbon}
requirements:
  carbon:
    title: Carbon within its limit
    clause: "1"
    require: C <= 0.4 [%]
    source: {basis: unconfirmed, note: Made up.}
