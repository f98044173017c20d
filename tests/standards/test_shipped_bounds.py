"""Shipped inputs have physical bounds: a slip of the unit is an error, a bad product is none."""

import csv
import json
import re
import shutil
from decimal import Decimal
from functools import cache

import pytest
import yaml

import railnorm
from railnorm.assess.assessment import Assessor
from railnorm.base.diagnostics import InputError
from railnorm.rules.fields import read_value
from railnorm.rules.library import Library
from support import DOSSIERS, ROOT, dossier, rule_file, scalar, shipped_rule_sets, write

QUANTITY = re.compile(r"(-?[\d.]+(?:e-?\d+)?)( .+)?")
FACTORS = {"×": Decimal(1000), "÷": Decimal("0.001")}

# The slips that still pass, by the reason why no bound can tell them from a true value.
EXCEPTIONS = {
    "An error of form, a resolution, a resistance or an imbalance can honestly be tiny": """
        ÷disc.deformation ÷recorder.force_accuracy ÷recorder.force_resolution
        ÷recorder.travel_resolution ÷hub.cylindricity ÷hub.roundness ÷seat.cylindricity
        ÷seat.roundness ÷shrink.misalignment ÷wheelset.imbalance ÷wheelset.resistance""",
    "A trace element can be all but absent": """
        ÷chemistry.Cr ÷chemistry.Cu ÷chemistry.Mo ÷chemistry.Ni ÷chemistry.P ÷chemistry.S
        ÷chemistry.V""",
    "A stress or a displacement can be nought, so that zero lies within its bounds": """
        ÷bench.new.displacement_cold ÷bench.new.displacement_hot ÷bench.new.residual_stress
        ÷bench.worn.displacement_cold ÷bench.worn.displacement_hot ÷bench.worn.residual_stress
        ÷crack.bending ÷crack.bending_range ÷crack.tension ÷crack.tension_range
        ÷fe.stress:sxx ÷fe.stress:syy ÷fe.stress:szz ÷fe.stress:sxy ÷fe.stress:syz
        ÷fe.stress:szx""",
    "About 0 °C is a real temperature, and °C has no prefix to slip on": """
        ÷dyno.log:temperature ÷shrink.ambient_temperature""",
    "A count or a node's number has no unit to slip on": """
        ×pad.masses:brakings ÷crack.inspection_interval ×fe.stress:node ÷fe.stress:node""",
    "A rim can have no burr at all": "÷wheel.burr ×wheel.burr",
    "A heater on the press leaves no time in transit": "÷shrink.transit_time",
    "The angle only chooses the point that is traced, and may be 0": "÷crack.angle",
    "True values span many powers of ten, with the exponent": "÷crack.paris_coefficient",
}
EXCUSED = {slip for slips in EXCEPTIONS.values() for slip in slips.split()}


@cache
def numeric_fields():
    """For each path, or path:column, its field in every rule file that has it."""
    found = {}
    for rules in shipped_rule_sets():
        for rule in rules.inputs():
            for column, field in rule.fields.items():
                is_quantity = field.type.kind == "number" and not field.type.unit.is_date
                if is_quantity and not field.labels:
                    found.setdefault(f"{rule.path}:{column}".rstrip(":"), []).append(field)
    return found


@cache
def document_paths():
    inputs = [rule for rules in shipped_rule_sets() for rule in rules.inputs()]
    return {rule.path for rule in inputs if not rule.is_series and rule.fields[""].is_document}


def test_every_number_is_bounded_on_both_sides_and_alike_in_every_file():
    assert len(numeric_fields()) > 150
    for path, fields in numeric_fields().items():
        bounds = {frozenset((b.relation, b.limit) for b in field.bounds) for field in fields}
        assert len(bounds) == 1, path
        assert sorted(bound.relation[0] for bound in fields[0].bounds) == ["<", ">"], path


def test_every_result_of_a_certificate_is_bounded_on_both_sides():
    def possibles(node):
        for key, value in node.items():
            if key == "possible":
                yield value
            elif isinstance(value, dict):
                yield from possibles(value)

    for path in (ROOT / "mappings").glob("*.yaml"):
        found = list(possibles(yaml.safe_load(path.read_text(encoding="utf-8"))))
        assert found
        for possible in found:
            assert {"above", "at_least"} & set(possible), possible
            assert {"below", "at_most"} & set(possible), possible


def is_readable(path, text):
    try:
        read_value(scalar(text), numeric_fields()[path][0])
    except InputError as failure:
        assert "impossible" in str(failure)
        return False
    return True


@pytest.mark.parametrize(
    ("path", "texts"),
    {
        "assembly.interference": ["-0.3 mm", "2.52 mm"],
        "assembly.design_force": ["1 kN"],
        "wheelset.resistance": ["5 Ω", "2e7 Ω"],
        "press.noise": ["200 kN"],
        "press.envelope_knee": ["1 mm"],
        "press.final_force": ["5 kN", "3000 kN"],
        "press.contact": ["600 mm"],
        "press.curve:force": ["-12 kN"],
        "friction.mean_band:min": ["0.01"],
        "friction.instant_band:max": ["0.99"],
        "dyno.log:speed": ["-0.4 km/h"],
        "dyno.log:clamp_force": ["-0.5 kN"],
        "impact.KV": ["0 J"],
        "chemistry.C": ["0.69 %", "2 %"],
        "wheel.qR": ["0 mm"],
        "wheelset.back_to_back": ["1000 mm", "1668 mm"],
        "fe.stress:sxx": ["-90000 MPa"],
        "crack.depth": ["0.01 mm"],
    }.items(),
)
def test_a_bad_or_unusual_value_is_no_error(path, texts):
    assert all(is_readable(path, text) for text in texts)


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("dyno.log:temperature", "-200 °C"),
        ("endurance.start_temperature_min", "-200 °C"),
        ("shrink.ambient_temperature", "-100 °C"),
        ("shrink.density", "785000 kg/m^3"),
        ("hub.outer_diameter", "3000 mm"),
        ("hub.length", "3000 mm"),
        ("axle.permissible_stress.body", "10000 MPa"),
        ("wheel.category", "3"),
        ("seat.diameter", "185 m"),
        ("seat.diameter", "0.185 mm"),
    ],
)
def test_an_impossible_value_is_an_error(path, text):
    assert not is_readable(path, text)


def scaled(value, factor):
    if isinstance(value, list):
        return [scaled(one, factor) for one in value]
    number, unit = QUANTITY.fullmatch(value).groups("")
    return f"{Decimal(number) * factor:f}{unit}"


def scaled_table(source, position, factor):
    """A copy beside it, with one column slipped."""
    header, *rows = table_in(source)
    for row in rows:
        row[position] = scaled(row[position], factor)
    with source.with_name("slipped.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])
    return "slipped.csv"


def table_in(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return list(csv.reader(line for line in lines if line and not line.startswith("#")))


def numbers_in(data, folder, prefix=""):
    """Each value, list and column: its path, where it is written, and a way to scale it."""
    for key, value in data.items():
        path = prefix + key
        if path in numeric_fields():
            yield path, data, key, lambda factor, value=value: scaled(value, factor)
        elif not isinstance(value, dict) or path == "certificate":
            continue
        elif "values" in value:
            yield from numbers_in(value["values"], folder, f"{path}:")
        elif "rows" in value:
            for row in value["rows"]:
                yield from numbers_in(row, folder, f"{path}:")
        elif "file" in value and path not in document_paths():
            table = folder / value["file"]
            for at, heading in enumerate(table_in(table)[0]):
                if (column := f"{path}:{heading.split()[0]}") in numeric_fields():
                    yield column, value, "file", lambda f, t=table, at=at: scaled_table(t, at, f)
        else:
            yield from numbers_in(value, folder, f"{path}.")


# The whole wheelset repeats the other examples, and takes long.
PASSING = [
    path
    for path in DOSSIERS
    if path.read_text(encoding="utf-8").partition("\n")[0].endswith("It passes.")
    and path.parent.name != "whole-wheelset"
]


@pytest.mark.slow
@pytest.mark.parametrize("example", PASSING, ids=lambda path: path.parent.name)
def test_a_slip_by_1000_does_not_pass(tmp_path, example):
    folder = shutil.copytree(example.parent, tmp_path / "example")
    path = folder / example.name
    content = yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
    assessor = Assessor(Library([rules for rules in [folder / "rules"] if rules.is_dir()]))

    def passes():
        path.write_text(yaml.safe_dump(content, allow_unicode=True), encoding="utf-8")
        try:
            return assessor.assess(path).verdict == "pass"
        except InputError:
            return False

    assert passes()
    tried, passing = set(), set()
    for layer in (content, *content.get("items", [])):
        for name, owner, key, scale in list(numbers_in(layer.get("data", {}), folder)):
            for sign, factor in FACTORS.items():
                slip, original = sign + name, owner[key]
                if slip in tried or slip in EXCUSED:
                    continue
                tried.add(slip)
                owner[key] = scale(factor)
                if passes():
                    passing.add(slip)
                owner[key] = original
    assert tried
    assert not passing, ", ".join(sorted(passing))


def test_a_record_is_not_held_to_todays_bounds_of_a_certificate(tmp_path):
    """The first release set no greatest strength. A record's library has no shipped files."""
    heat = json.loads((ROOT / "examples/wheel-certificate/heat.json").read_text(encoding="utf-8"))
    inspection = heat["Certificate"]["Inspection"][0]
    inspection["TensileTest"]["C12"]["Value"] = 884_000
    write(tmp_path / "heat.json", json.dumps(heat))
    inputs = {"R": {"path": "tensile.rim.strength", "unit": "MPa", "title": "Strength"}}
    rules = rule_file(tmp_path, inputs, {"r": "R >= 820 [MPa]"})
    path = dossier(tmp_path, "{certificate: {file: heat.json}}", "standards: [demo]")
    assert Assessor(Library([rules], with_shipped=False)).assess(path).verdict == "pass"
    with pytest.raises(InputError, match="at most 3000 MPa"):
        Assessor(Library([rules])).assess(path)


def test_noise_below_zero_at_standstill_still_passes(tmp_path):
    folder = shutil.copytree(ROOT / "examples/brake-pad", tmp_path / "example")
    header, *rows = table_in(folder / "log.csv")
    still = [row for row in rows if Decimal(row[2]) == 0]
    assert still
    for row in still:
        row[2] = "-0.2"
    write(folder / "log.csv", "\n".join(",".join(row) for row in [header, *rows]) + "\n")
    assert railnorm.check(folder / "dossier.yaml").verdict == "pass"
