format: 1
id: pins
standard: Made-up pin standard
edition: "1"
title: Pins, made up for a test
inputs:
  lengths: {path: pin.lengths, least_count: 2, unit: mm, title: Measured lengths}
requirements:
  longest:
    title: Greatest length
    clause: "1"
    require: max(lengths) <= 10 [mm]
    source: {basis: unconfirmed, note: Made up.}
