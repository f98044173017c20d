"""The example dossiers that come with railnorm."""

from railnorm.base.files import shipped

DOSSIER = "dossier.yaml"


def example_summaries() -> dict[str, str]:
    """By name, from each dossier's first line."""
    paths = sorted(shipped("examples").glob(f"*/{DOSSIER}"))
    return {p.parent.name: p.read_text("utf-8").partition("\n")[0].lstrip("# ") for p in paths}


def example_files(name: str) -> dict[str, bytes]:
    folder = shipped("examples") / name
    paths = (path for path in sorted(folder.rglob("*")) if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}
