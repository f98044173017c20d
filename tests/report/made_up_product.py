"""A made-up cart with two rollers, whose rules use parts, named rows, dates and a document."""

from support import write

RULES = """
    format: 1
    id: cart
    standard: Made-up cart
    edition: "1"
    revision: 1
    title: Carts
    applies_from: 2020-01-01
    sources: {law: A made-up law, paper: A made-up paper}
    inputs:
      serial: {path: roller.serial, type: text, title: Serial number}
      heat: {path: roller.heat, type: text, title: Heat}
      d: {path: roller.diameter, unit: mm, title: Diameter}
      calibrated: {path: cart.calibrated, type: date, title: Last calibration}
      tested: {path: cart.tested, type: date, title: Day of the test}
      ut: {path: cart.ut, type: document, title: Ultrasonic report}
      rollers:
        path: cart.rollers
        part: roller
        title: Rollers
        series: {id: {type: text}, r: mm}
      sections:
        path: cart.sections
        title: Sections
        series: {name: {type: text}, zone: {one_of: [body, seat]}, stress: MPa}
    values:
      r:
        title: Radius
        unit: mm
        formula: d / 2
        clause: "1"
        source: {ref: paper, basis: reconstructed, note: Made up.}
      allowed:
        title: Allowed stress
        parameters: {zone: {one_of: [body, seat]}}
        unit: MPa
        cases:
          - {when: zone == "body", formula: "200 [MPa]"}
          - {when: zone == "seat", formula: "120 [MPa]"}
        clause: "2"
        source: {ref: law, basis: primary}
    requirements:
      size: {title: Size, require: "d >= 100 [mm]", clause: "3", source: {ref: law, basis: primary}}
      match:
        title: Matching rollers
        require: max(rollers.r) - min(rollers.r) <= 1 [mm]
        clause: "4"
        source: {ref: paper, basis: quoted}
      strength:
        title: Strength
        for_each: sections.name
        require: sections.stress <= allowed(sections.zone)
        clause: "5"
        source: {ref: law, basis: primary}
      calibration:
        title: Calibration
        require: tested <= add_months(calibrated, 12)
        clause: "6"
        source: {ref: paper, basis: quoted}
      tested_by_ut: {title: Tested, require: ut, clause: "7", source: {ref: paper, basis: quoted}}
"""
WHOLE = """
    format: 1
    id: cart
    title: A cart
    standards: [{standard: cart, requirements: [match, strength, calibration, tested_by_ut]}]
    parts:
      roller: {check: roller, count: 2, title: Roller, serial: roller.serial, heat: roller.heat}
"""
PART = """
    format: 1
    id: roller
    title: A roller
    standards: [{standard: cart, requirements: [size]}]
"""
SECTIONS = [
    ("<b>", "body", 150),
    ("=1+1", "seat", 130),
    ("#let", "seat", 120),
    ("a|b", "body", 199),
]
ROLLERS = {
    "left": "{serial: R-17, heat: H4, diameter: %s mm}",
    "right": "{serial: R-18, heat: H5, diameter: %s mm}",
}
DOCUMENT = "A made-up report."


def made_up_product(folder, rollers=("left", "right"), sections=SECTIONS, diameters=(120, 121)):
    """Writes the rules and a dossier, and returns the arguments that name them."""
    write(folder / "rules" / "cart.yaml", RULES)
    write(folder / "rules" / "whole.yaml", WHOLE)
    write(folder / "rules" / "part.yaml", PART)
    write(folder / "ut.txt", DOCUMENT)
    lines = [
        "format: 1",
        "product: {id: C-1}",
        "check: cart",
        "data:",
        "  cart:",
        "    calibrated: 2025-03-31",
        "    tested: 2026-03-21",
        "    ut: {file: ut.txt, laboratory: Lab <i>7, test_report: TR-9}",
        "    sections:",
        "      rows:",
    ]
    for name, zone, stress in sections:
        lines.append(f'        - {{name: "{name}", zone: {zone}, stress: {stress} MPa}}')
    lines.append("items:")
    for id_, diameter in zip(rollers, diameters, strict=False):
        lines.append(
            f"  - {{id: {id_}, part: roller, data: {{roller: {ROLLERS[id_] % diameter}}}}}"
        )
    return write(folder / "dossier.yaml", "\n".join(lines) + "\n"), "--rules", folder / "rules"
