"""A made-up product with parts: a shaft with two discs."""

import json

from railnorm.assess.assessment import assess_dossier
from support import write

RULES = """\
format: 1
id: rig
standard: Rig
edition: "1"
title: Made up
sources: {m: Made up}
inputs:
  span: {path: shaft.span, title: Span, unit: mm}
  tested: {path: shaft.tested, title: Day of the test, type: date}
  calibrated: {path: shaft.calibrated, title: Day of calibration, type: date}
  serial: {path: disc.serial, title: Serial number, type: text}
  heat: {path: disc.heat, title: Heat, type: text}
  kind: {path: disc.kind, title: Kind, one_of: [solid, hollow]}
  report: {path: disc.report, title: Test report, type: document}
  hub: {path: disc.hub, title: Hub, unit: mm}
  rim: {path: disc.rim, title: Rim, unit: mm}
  width:
    {path: disc.width, title: Width, unit: mm, default: hub + rim, cross_check: given(hub),
     clause: "1", source: &quoted {ref: m, basis: quoted}}
  mass: {path: disc.mass, title: Mass, unit: kg}
  bore: {path: disc.bore, title: Bore, unit: mm}
  allowance: {path: disc.allowance, title: Allowance, unit: mm, sets_limit: yes}
  log: {path: disc.log, title: Log, series: {note: {type: text}, F: kN}, per_item: yes}
  discs:
    path: shaft.discs
    title: Discs
    part: disc
    series:
      id: {type: text}
      width: mm
      mass: {unit: kg, at_most: 1000 kg}
      double: {unit: mm, of: twice}
      heavy: boolean
      play: mm
      allowance: mm
      peak: kN
values:
  twice:
    {title: Twice the width, unit: mm, formula: 2 * width, clause: "1",
     source: {basis: reconstructed, note: Made up.}}
  heavy: {title: Heavy, formula: "mass > 10 [kg]", clause: "1", source: *quoted}
  peak: {title: Peak, unit: kN, formula: max(log.F), clause: "1", source: *quoted}
  play:
    title: Play
    unit: mm
    every_case: yes
    cases: [{when: "bore > 5 [mm]", formula: "9 [mm]"}, {otherwise: "1 [mm]"}]
    clause: "1"
    source: *quoted
requirements:
  wide: {title: Wide, require: "width >= 10 [mm]", clause: "1", source: *quoted}
  reported: {title: Reported, require: report, clause: "1", source: *quoted}
  small_bore: {title: Bore, require: "bore <= 50 [mm]", clause: "1", source: *quoted}
  total:
    {title: Total, require: "span + sum(discs.width) <= 160 [mm]", clause: "1", source: *quoted}
  each:
    {title: Each, for_each: discs.id, require: "discs.width <= 30 [mm]", clause: "1",
     source: *quoted}
  alike:
    {title: Alike, require: "first(discs.width) - last(discs.width) <= 1 [mm]", clause: "1",
     source: *quoted}
  doubled: {title: Doubled, require: "all(discs.double <= 60 [mm])", clause: "1", source: *quoted}
  light: {title: Light, require: not any(discs.heavy), clause: "1", source: *quoted}
  tight: {title: Tight, require: "max(discs.play) <= 2 [mm]", clause: "1", source: *quoted}
  allowed:
    {title: Allowed, require: all(discs.width <= discs.allowance), clause: "1", source: *quoted}
  loaded: {title: Loaded, require: "min(discs.peak) >= 1 [kN]", clause: "1", source: *quoted}
  weighed: {title: Weighed, require: "all(discs.mass >= 1 [kg])", clause: "1", source: *quoted}
  balanced:
    title: Balanced
    require: (mass > 0 [kg] or true) and first(discs.mass) - last(discs.mass) <= 1 [kg]
    clause: "1"
    source: *quoted
  two: {title: Two, require: count(discs.id) == 2, clause: "1", source: *quoted}
  in_time:
    {title: In time, require: "tested <= add_months(calibrated, 12)", clause: "1", source: *quoted}
"""


def _check(id_, requirements, **more):
    standards = [{"standard": "rig", "requirements": list(requirements)}]
    return json.dumps({"format": 1, "id": id_, "title": id_, "standards": standards, **more})


def write_product(
    folder, discs, whole=("total",), part=("wide",), common="", rest="", premises=(), count=2
):
    """Writes the rules and a dossier. `discs` has the fields of each disc, by its id."""
    disc = {"check": "disc", "count": count, "serial": "disc.serial", "heat": "disc.heat"}
    write(folder / "rules" / "rig.yaml", RULES)
    write(folder / "rules" / "shaft.yaml", _check("shaft", whole, parts={"disc": disc}))
    write(folder / "rules" / "disc.yaml", _check("disc", part, premises=list(premises)))
    text = f"format: 1\nproduct: {{id: S}}\ncheck: shaft\n{rest}\n"
    text += f"data: {{shaft.span: 100 mm, {common}}}\n"
    if discs:
        text += "items:\n"
    for id_, fields in discs.items():
        text += f"  - {{id: {id_}, part: disc, data: {{disc: {{{fields}}}}}}}\n"
    return write(folder / "dossier.yaml", text)


def assess_product(folder, left, right, *arguments, **keywords):
    """The items of a shaft with the discs `left` and `right`. One that is None is missing."""
    discs = {id_: one for id_, one in (("left", left), ("right", right)) if one is not None}
    path = write_product(folder, discs, *arguments, **keywords)
    return assess_dossier(path, [folder / "rules"]).items
