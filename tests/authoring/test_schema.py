"""The schemas take what the loader takes, and mark the slips that an editor can see."""

import json
import re
from functools import cache

import pytest
import yaml
from jsonschema import Draft7Validator

from railnorm.assess.examples import examples_of
from railnorm.authoring.schema.files import schema_files
from railnorm.base.diagnostics import InputError, Problems
from railnorm.base.nodes import Mapping, Sequence
from railnorm.base.source import Source
from railnorm.base.yaml_reader import parse_yaml
from railnorm.dossier.data import DataReader
from railnorm.dossier.document import read_dossier
from railnorm.evidence.series import INLINE, MDF4, ROWS, TABLE, TDMS
from railnorm.rules.checks import read_check
from railnorm.rules.formulas import read_conditions
from railnorm.rules.library import Library
from railnorm.rules.reading import read_rule_file
from support import DOSSIERS, ROOT, dossier, rule_file, rules_for, run, write

RULE_FILES = sorted(
    [*ROOT.glob("standards/**/*.yaml"), *ROOT.glob("tests/formula/language/*.yaml")]
)
CHECKS = sorted(ROOT.glob("checks/*.yaml"))
BAD = {
    "dossier": """bare-number empty field-in-wrong-group group-as-value no-format not-finite
        unknown-check unknown-choice unknown-edition unknown-field""",
    "rule-file": "comma-in-braces later-format missing-clause missing-note unknown-key",
}
INPUTS = {
    "length": {"path": "pin.length", "unit": "mm", "above": "0 mm", "default": "5 mm"}
    | {"title": "Pin length", "clause": "4.10", "note": "Without the head."},
    "ratio": {"path": "pin.head.ratio", "unit": 1},
    "share": {"unit": "%"},
    "oiled": {"type": "boolean"},
    "grade": {"one_of": ["MoS2", "cast iron", "8.8", "no", "C+E"]},
    "fit": {"one_of": ["H7/s6"], "others_like": "H7/s6"},
    "blows": {"unit": "J", "count": 2},
    "curve": {"series": {"s": "mm", "F": "kN"}},
    "upper": {"path": "bore.D", "unit": "mm"},
    "lower": {"path": "bore.d", "unit": 1},
    "foreign": {"path": "oś.długość", "unit": "mm"},
}


class Yaml11(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
    """`yes` is a boolean, and merges are resolved. JSON has no dates, and only text as keys."""

    def construct_mapping(self, node, deep=False):
        return {str(key): value for key, value in super().construct_mapping(node, deep).items()}


class Yaml12(Yaml11):
    """`yes` is text, and `<<` is a key like any other."""

    def resolve(self, kind, value, implicit):
        is_word = kind is yaml.ScalarNode and re.fullmatch("(?i)yes|no|on|off|<<", value)
        return "tag:yaml.org,2002:str" if is_word else super().resolve(kind, value, implicit)


Yaml11.add_constructor("tag:yaml.org,2002:timestamp", Yaml11.construct_yaml_str)


@cache
def shipped_schema(kind):
    return shipped_schemas()[f"{kind}.schema.json"]


@cache
def shipped_schemas():
    return schema_files(Library())


def verdicts(schema, text):
    """Whether it is valid, under both kinds of typing."""
    first, second = (yaml.load(text, loader) for loader in (Yaml11, Yaml12))
    return set(
        map(Draft7Validator(schema).is_valid, [first] if first == second else [first, second])
    )


@pytest.fixture(scope="module")
def own(tmp_path_factory):
    folder = tmp_path_factory.mktemp("own")
    rules = rule_file(folder, INPUTS, {"long": "length > 1 [mm]"})
    write(rules / "check.yaml", "{format: 1, id: pins, title: Pins, standards: demo}")
    later = "{format: 1, id: demo, edition: 2, extends: demo@1, inputs: {share: {path: part}}}"
    write(rules / "later.yaml", later)
    assert run("rules", "schema", "-o", folder / "new", "--rules", rules).exit_code == 0
    schema = json.loads((folder / "new" / "dossier.schema.json").read_bytes())
    return schema, Library([rules])


def test_three_schemas_go_into_the_current_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("rules", "schema").exit_code == 0
    names = sorted(path.name for path in tmp_path.iterdir())
    assert names == ["check.schema.json", "dossier.schema.json", "rule-file.schema.json"]
    for name in names:
        Draft7Validator.check_schema(json.loads((tmp_path / name).read_bytes()), None)


def test_unusable_input_writes_nothing(tmp_path):
    rules = rule_file(tmp_path, {"a": {"unit": "furlong"}}, {})
    result = run("rules", "schema", "-o", tmp_path / "new", "--rules", rules)
    assert (result.exit_code, (tmp_path / "new").exists()) == (2, False)
    assert "demo.yaml:1" in result.stderr
    assert "give -o a folder" in run("rules", "schema", "-o", rules / "demo.yaml").stderr


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "paths"), [("rule-file", RULE_FILES), ("check", CHECKS), ("dossier", DOSSIERS)]
)
def test_our_files_are_valid(kind, paths):
    schema = shipped_schema(kind)
    assert paths
    assert [p for p in paths if verdicts(schema, p.read_text(encoding="utf-8")) != {True}] == []


@pytest.mark.parametrize(("kind", "name"), [(k, n) for k in BAD for n in BAD[k].split()])
def test_bad_files_are_not(kind, name):
    path = ROOT / "tests/bad" / ("dossiers" if kind == "dossier" else "rules") / f"{name}.yaml"
    assert verdicts(shipped_schema(kind), path.read_text(encoding="utf-8")) == {False}


GOOD_DATA = """pin: {length: 5 mm} | pin.length: "1 250,5 mm" | Pin: {LENGTH: 1e2mm} | pin: null
    | pin: {length: null} | pin: {head.ratio: 2} | pin.head: {ratio: 5 %} | share: 5 % | oiled: yes
    | oiled: false | oiled: NO | grade: mos₂ | grade: Cast_Iron | grade: 8.8 | grade: no
    | grade: c + e | fit: h11 / za6 | blows: 5 J | blows: [5 J] | curve: {File: a.csv}
    | curve: a.csv | curve: {units: {s: mm}, values: {s: [1], F: [2 kN]}} | bore: {D: 1 mm, d: 1}
    | <<: {oiled: yes} | oś: {długość: 1 m}"""
BAD_DATA = """pin: {length: 5} | pin.length: "1 250,5" | pin.length: "1e3" | pin.length: long
    | pin: {lenght: 5 mm} | PIN.length: 5 | pin: 5 mm | share: 5 | oiled: maybe | grade: castiron
    | grade: 8.9 | grade: yes | fit: H7 | blows: [5 J, 5] | blows: [1 J, 2 J, 3 J] | curve: {}
    | curve: {file: a.csv, columns: {t: Time}} | curve: {values: {s: [1 mm]}} | bore: {D: 1}
    | curve: {file: a.csv, values: {s: [1 mm], F: [2 kN]}} | oś: {długość: 1}"""


@pytest.mark.parametrize(
    ("data", "valid"),
    [(one.strip(), text is GOOD_DATA) for text in (GOOD_DATA, BAD_DATA) for one in text.split("|")],
)
def test_schema_and_loader_agree_on_data(own, tmp_path, data, valid):
    schema, library = own
    write(tmp_path / "a.csv", "s [mm],F [kN]\n1,2\n")
    path, problems = dossier(tmp_path, f"{{{data}}}", "check: pins"), Problems()
    content = read_dossier(path, library, problems)
    reader = DataReader(library, tmp_path, content.convention, problems)
    reader.read(content.items[0].data, rules_for(library, "demo"))
    if valid:
        problems.raise_any()
    else:
        with pytest.raises(InputError):
            problems.raise_any()
    assert verdicts(schema, path.read_text(encoding="utf-8")) == {valid}


def test_every_field_is_known_and_described(own):
    schema, library = own
    assert library.input_paths | {"part"} <= set(schema["definitions"]["data"]["properties"])
    assert schema["definitions"]["data.pin.length"]["description"] == (
        "Pin length. A number in mm or a like unit, above 0 mm. Default: 5 [mm]. "
        "Without the head. (demo@1, clause 4.10; demo@2, clause 4.10)"
    )
    assert "One of: MoS2, cast iron" in schema["definitions"]["data.grade"]["description"]


@pytest.mark.parametrize(
    ("text", "valid"),
    [
        ("values: {a: {clause: 4.10}, b: remove, c: {informative: yes}}", True),
        ("values: {a: {source: {at: 3}, note: null, formula: 2}}", True),
        ("inputs: {a: &a {unit: mm, above: 0}, b: {<<: *a, whole: yes}}", True),
        ("inputs: {a: {unit: 1, above: 5}}", True),
        ("inputs: {a: {unit: mm, above: 5}}", False),
        ("inputs: {a: {series: {s: {unit: mm, at_most: '0.5'}}}}", False),
        ("values: {a: remov}", False),
        ("values: {a: {source: {basis: qouted}}}", False),
        ("values: {a: {cases: [{formula: 1}]}}", False),
        ("plots: {a: {lines: [{title: T, y: F, style: dots}]}}", False),
    ],
)
def test_an_overlay_holds_only_what_differs(text, valid):
    head, schema = "format: 1\nid: demo\nedition: 2020\n", shipped_schema("rule-file")
    assert verdicts(schema, f"{head}extends: demo@1\n{text}") == {valid}
    assert verdicts(schema, f"{head}standard: S\ntitle: T\n{text}") == {False}


@pytest.mark.parametrize(
    ("standards", "valid"),
    [
        ("EN13260 @ 2020", True),
        ("[{standard: en13260, requirements: interference}]", True),
        ("[{standard: en13260, requirements: [interferense]}]", False),
        ("[{standard: iso286, requirements: [interference]}]", False),
        ("[en13260@1066]", False),
        ("[]", False),
    ],
)
def test_a_check_names_known_standards_and_requirements(standards, valid):
    text = f"format: 1\nid: c\ntitle: T\nstandards: {standards}"
    assert verdicts(shipped_schema("check"), text) == {valid}


def alternatives(schema, root):
    if "$ref" in schema:
        schema = root["definitions"][schema["$ref"].rpartition("/")[2]]
    yield schema
    for part in (*schema.get("anyOf", ()), *schema.get("allOf", ())):
        yield from alternatives(part, root)


def places(node, schema, root):
    """Each mapping of a file, with the part of the schema that lists its keys."""
    for part in alternatives(schema, root):
        if isinstance(node, Sequence) and "items" in part:
            for item in node.items:
                yield from places(item, part["items"], root)
        elif isinstance(node, Mapping) and "additionalProperties" in part:
            if part["additionalProperties"] is False:
                yield node, part
            for key, child in node:
                inner = part.get("properties", {}).get(key.text, part["additionalProperties"])
                yield from places(child, inner or {}, root)


def closed_parts(schema):
    if isinstance(schema, dict) and schema.get("additionalProperties") is False:
        yield schema
    if isinstance(schema, dict | list):
        for child in schema.values() if isinstance(schema, dict) else schema:
            yield from closed_parts(child)


def key_sets(parts):
    return {frozenset(part["properties"]) for part in parts}


@pytest.fixture
def allowed(monkeypatch):
    """The keys that the loader would list in its unknown-key message, by mapping."""
    found, only = {}, Mapping.only

    def recording(self, *keys):
        found.setdefault(self.span, []).append(set(keys))
        found.setdefault(id(self.entries), [self]).append(set(keys))
        return only(self, *keys)

    monkeypatch.setattr(Mapping, "only", recording)
    return found


def assert_same_keys(schema, contents, allowed):
    """Returns the sets of keys that were compared."""
    asked = {}
    for node, part in (place for content in contents for place in places(content, schema, schema)):
        # A table's key is asked twice, and the first, narrower list decides.
        lists = allowed.get(id(node.entries), [None])[1:] or allowed.get(node.span, [])
        if lists:
            asked.setdefault(frozenset(part["properties"]), set()).update(lists[0])
    for keys, loader_keys in asked.items():
        assert set(keys) == loader_keys
    return set(asked)


def test_rule_file_keys_are_the_loaders_and_are_described(allowed):
    library, schema = Library([ROOT / "tests/formula/language"]), shipped_schema("rule-file")
    rare = """{format: 1, id: rare, standard: S, edition: 1, title: T, values: {f: {title: T,
        clause: 1, source: {basis: unconfirmed, note: N},
        parameters: {x: {unit: mm}}, formula: x}}}"""
    contents = [*library.all_editions(), parse_yaml(Source("rare", rare))]
    for content in contents:
        list(examples_of(read_rule_file(library.layered(content), Problems())))
    bases = [content for content in contents if "extends" not in content]
    assert assert_same_keys(schema, bases, allowed) == key_sets(closed_parts(schema))
    for part in closed_parts(schema):
        for key in part["properties"].values():
            assert re.fullmatch(r".{10,100}", key["description"])


def test_check_keys_are_the_loaders(allowed):
    schema = shipped_schema("check")
    contents = [parse_yaml(Source("check", path.read_text(encoding="utf-8"))) for path in CHECKS]
    for content in contents:
        read_conditions(read_check(content).premises)
    assert assert_same_keys(schema, contents, allowed) == key_sets(closed_parts(schema))


def test_dossier_keys_are_the_loaders(own, tmp_path, allowed):
    schema, library = own
    path = dossier(tmp_path, "{curve: a.csv}", "check: pins\nitems: [{id: a}]")
    (item,) = read_dossier(path, library, Problems()).items
    content = parse_yaml(item.data[0].span.source)
    assert len(assert_same_keys(schema, [content], allowed)) == 2  # dossier and item


def test_series_keys_are_those_of_the_evidence_formats(own):
    schema, _ = own
    (offered,) = (keys for keys in key_sets(closed_parts(schema)) if "values" in keys)
    assert offered == {key for format_ in (INLINE, ROWS, TDMS, MDF4, TABLE) for key in format_.keys}
