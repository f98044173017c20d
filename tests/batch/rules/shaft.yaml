format: 1
id: shaft
standard: Made up too
edition: "1"
title: The shaft of a set

inputs:
  length: {path: shaft.length, unit: mm}
  span: {path: set.span, unit: mm}
  grade: {path: grade, one_of: [forged, rolled]}

requirements:
  long:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    require: length >= span
  forged: {<<: *rule, require: grade == "forged"}
