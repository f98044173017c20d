"""Reads one series from a file, without a rule file or an assessment."""

from types import SimpleNamespace

from railnorm.base.yaml_reader import read_yaml
from railnorm.evidence.series import read_series
from railnorm.quantities.units import parse_unit
from railnorm.rules.fields import read_field
from support import write


def read(folder, content, options="", units=None, name="t.csv"):
    units = units or {"travel": "mm", "force": "kN"}
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    text = f"fields: {units}\nseries: {{file: {name}, {options}}}"
    spec = read_yaml(write(folder / "spec.yaml", text)).mapping()
    fields = {column: read_field(spec.section("fields")[column]) for column in units}
    rule = SimpleNamespace(fields=fields, one_row_for_each=())
    given = read_series(spec["series"], rule, folder, "point only")
    columns = {
        # Twelve digits hide the rounding of the way to base units and back.
        column: [float(f"{x / float(parse_unit(units[column]).factor):.12g}") for x in found.data]
        for column, found in given.value.items()
    }
    return SimpleNamespace(columns=columns, notices=" ".join(given.evidence[0].notices))
