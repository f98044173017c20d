"""A shipped edition cannot change its meaning unnoticed."""

import json

from railnorm.rules.digests import file_digest
from support import ROOT, shipped_rule_sets

RECORD = ROOT / "standards" / "revisions.json"


def test_a_change_of_meaning_raises_the_revision(request):
    known = json.loads(RECORD.read_text(encoding="utf-8"))
    files = {
        str(file.edition): file for rules in shipped_rule_sets() for file in rules.assessed_files
    }
    if request.config.getoption("--record"):
        for name, file in files.items():
            known.setdefault(name, {}).setdefault(str(file.edition.revision), file_digest(file))
        RECORD.write_text(json.dumps(known, indent=2) + "\n", encoding="utf-8")
    assert set(known) == set(files), "an edition was removed, or is not recorded"
    for name, file in files.items():
        latest = max(map(int, known[name]))
        assert file.edition.revision == latest, f"record {name}: pytest --record {__file__}"
        assert file_digest(file) == known[name][str(latest)], f"{name} changed: raise its revision"
