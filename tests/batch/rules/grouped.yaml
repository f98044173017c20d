# A product with two kinds of part, which read the same path differently.
format: 1
id: grouped
standard: Made up
edition: "1"
title: A set of discs on a shaft

inputs:
  span: {path: set.span, unit: mm, above: 0 mm}
  duty: {path: set.duty, one_of: [light, heavy]}
  most: {path: set.most, unit: mm, default: "2 [mm]", sets_limit: yes}
  discs: {path: set.discs, part: disc, series: {id: {type: text}, size: mm}}
  serial: {path: disc.serial, type: text}
  heat: {path: disc.heat, type: text}
  size: {path: disc.size, unit: mm, above: 0 mm}
  hardness: {path: disc.hardness, unit: 1}
  grade: {path: grade, one_of: [soft, hard]}

requirements:
  spread:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    require: max(discs.size) - min(discs.size) <= most
  fits: {<<: *rule, for_each: discs.id, require: discs.size <= span}
  span: {<<: *rule, require: "span <= 20 [mm]"}
  hard: {<<: *rule, when: duty == "heavy", require: hardness >= 5}
  graded: {<<: *rule, require: grade == "hard" or hardness < 9}
