"""The example dossiers that come with railnorm."""

from railnorm.base.files import shipped_folder

DOSSIER = "dossier.yaml"


def example_summaries() -> dict[str, str]:
    """What each example shows, by its name. The summary is the first line of its dossier."""
    summaries = {}
    for path in sorted(shipped_folder("examples").glob(f"*/{DOSSIER}")):
        first_line = path.read_text("utf-8").partition("\n")[0]
        summaries[path.parent.name] = first_line.lstrip("# ")
    return summaries


def example_files(name: str) -> dict[str, bytes]:
    """The content of an example's files, by their paths within its folder."""
    folder = shipped_folder("examples") / name
    files = {}
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            files[path.relative_to(folder).as_posix()] = path.read_bytes()
    return files
