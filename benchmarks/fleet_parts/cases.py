"""What each table is checked against, and where its files are. The harness imports only this."""

import json
from dataclasses import dataclass
from pathlib import Path

PARTS = Path(__file__).resolve().parent
FOLDER = PARTS.parent.parent / "build" / "fleet"
RULES = PARTS / "rules"
WORKS = {"assembly.method": "press", "wheel.type": "monobloc", "vehicle.type": "wagon"}
SCOPES = {
    "joints": {"check": "fleet-joints"},
    "en13260": {"standards": ["en13260"]},
    "curves": {"check": "press-fitted-wheel"},
}
COMMON = {
    "joints": WORKS | {"axle.bore": "0 mm"},
    "en13260": {},
    "curves": WORKS | {"assembly.fit": "H7/v6", "press.groove": "110 mm"},
}


@dataclass(frozen=True)
class Case:
    kind: str
    rows: int

    def file(self, ending: str) -> Path:
        return FOLDER / f"{self.kind}-{self.rows}{ending}"

    def write_dossier(self, ending: str, items: list[dict] | None = None) -> Path:
        dossier = {"format": 1, "product": {"id": "made up"}}
        dossier |= {"data": COMMON[self.kind]} if COMMON[self.kind] else {}
        dossier |= SCOPES[self.kind] | ({"items": items} if items else {})
        path = self.file(ending)
        path.write_text(json.dumps(dossier, indent=1, ensure_ascii=False), encoding="utf-8")
        return path

    def batch_arguments(self) -> list[object]:
        common = ["--common", self.file(".common.yaml")]
        return [self.file(".csv")] + {
            "joints": ["--check", "fleet-joints", "--rules", RULES, *common],
            "en13260": ["--standards", "en13260"],
            "curves": ["--check", "press-fitted-wheel", *common],
        }[self.kind]
