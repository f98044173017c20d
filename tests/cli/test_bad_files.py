"""Each file in tests/bad stands beside its message. `pytest --record` rewrites the messages."""

import re
import shutil
from pathlib import Path

import pytest

from support import ROOT, dossier, run

BAD = ROOT / "tests" / "bad"


def assert_recorded(result, path, request):
    assert (result.exit_code, result.stdout) == (2, "")
    recorded = path.with_suffix(".txt")
    if request.config.getoption("--record"):
        recorded.write_text(result.stderr, encoding="utf-8")
    assert result.stderr == recorded.read_text(encoding="utf-8")


@pytest.mark.parametrize("path", sorted(BAD.glob("rules/*.yaml")), ids=lambda path: path.stem)
def test_bad_rule_file(path, tmp_path, monkeypatch, request):
    monkeypatch.chdir(tmp_path)
    Path("rules").mkdir()
    shutil.copy(path, "rules")
    text = path.read_text(encoding="utf-8")
    id_, edition = (re.search(f'^{key}: "?([^"\n]*)', text, re.M)[1] for key in ("id", "edition"))
    asking = dossier(Path(), "{}", f"standards: [{id_}@{edition}]")
    assert_recorded(run("check", asking, "--rules", "rules"), path, request)


@pytest.mark.parametrize("path", sorted(BAD.glob("dossiers/*.yaml")), ids=lambda path: path.stem)
def test_bad_dossier(path, monkeypatch, request):
    monkeypatch.chdir(path.parent)
    assert_recorded(run("check", path.name), path, request)
