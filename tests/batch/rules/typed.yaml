# Each way in which a column of texts, dates or documents can meet the language.
format: 1
id: typed
standard: Made up
edition: "1"
title: Texts, dates and documents

inputs:
  serial: {path: serial, type: text, pattern: "[0-9]{3}|[A-ZŁ]+ [0-9]"}
  mark: {path: mark, type: text}
  ordered: {path: ordered, type: text, default: mark}
  kind: {path: kind, one_of: [a, b]}
  made: {path: made, type: date}
  tested: {path: tested, type: date, default: made}
  months: {path: months, unit: 1}
  x: {path: x, unit: 1}
  y: {path: y, unit: 1}
  report: {path: report, type: document}
  points: {path: points, series: {name: {type: text}, at: 1, v: 1}}

values:
  allowed:
    <<: &rule {title: T, clause: "1", source: {basis: unconfirmed, note: Made up.}}
    unit: 1
    cases:
      - {when: mark == "007", formula: 1}
      - {when: mark != "007", formula: 2}
  scaled: {<<: *rule, unit: 1, formula: points.at * (x - 1)}

requirements:
  same: {<<: *rule, require: mark == ordered}
  literal: {<<: *rule, require: mark == "007" or kind == "a"}
  by_case: {<<: *rule, require: x <= allowed}
  marked: {<<: *rule, when: kind == "b", require: given(mark)}
  in_order: {<<: *rule, require: made <= tested}
  soon: {<<: *rule, require: "tested - made <= 744 [h]"}
  in_time: {<<: *rule, require: "tested <= add_months(made, months)"}
  reported: {<<: *rule, require: report}
  reported_if_large: {<<: *rule, require: x < 2 or report}
  each: {<<: *rule, for_each: points.name, require: points.v <= x}
  each_named: {<<: *rule, for_each: points.name, require: points.name != mark or points.v <= y}
  each_of_some: {<<: *rule, for_each: scaled, require: points.v <= 2}
  each_if: {<<: *rule, when: kind == "a", for_each: points.name, require: points.v <= 2}
  crossed: {<<: *rule, require: "crossing(x, points.v, points.at) <= y"}
  crossed_once: {<<: *rule, require: "crossing(1.5, points.v, points.at) <= y"}
  joined: {<<: *rule, require: "max(join(x, y)) <= 2"}
  joined_rows: {<<: *rule, require: "all(join(points.v, x) <= 2.5)"}
