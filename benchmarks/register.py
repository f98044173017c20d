"""Times every combination of search filters on 100,000 assessments. Needs 4.5 GB of disk."""

import datetime
import os
import random
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import combinations
from pathlib import Path

from railnorm.approval.archive import pack
from railnorm.approval.issuing import assess_and_record, with_results
from railnorm.register import Query, Register
from railnorm.register.database import transaction
from railnorm.register.entries import RecordIndex, index_of
from railnorm.register.store import insert
from railnorm.report.model import Approval
from railnorm.rules.library import Library
from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench

ASSESSMENTS, PRODUCTS, ROUNDS = 100_000, 5_000, 3
EXAMPLES = Path(__file__).parent.parent / "examples"
BROAD = {
    "product": "w",
    "item": "e",
    "check": "en",
    "verdict": "pass",
    "since": "2010-01-01",
    "until": "2030-01-01",
}
NARROW = {
    "product": "Łódź-0042",
    "item": "shallow",
    "check": "UIC 813",
    "verdict": "undetermined",
    "since": "2025-06-01",
    "until": "2025-06-30",
}
ABSENT = {
    "product": "no such",
    "item": "no such",
    "check": "no such",
    "verdict": "conditional_fail",
}


def examples() -> Iterator[tuple[bytes, RecordIndex]]:
    library, unissued = Library(), Approval("", "2026-01-01", "", "", None, "")
    for dossier in sorted(EXAMPLES.glob("*/dossier.yaml")):
        draft, assessment, report = assess_and_record(dossier, library, unissued, signed=False)
        record = with_results(draft, report)
        yield pack(record), index_of(record, assessment, report)


def fill(register: Register) -> None:
    """The examples' real records in turn, each with its number appended so that no two are one."""
    chance, models = random.Random(1), list(examples())
    for start in range(0, ASSESSMENTS, 1000):
        with transaction(register.path, writing=True) as db:
            for number in range(start, start + 1000):
                packed, index = models[number % len(models)]
                day = datetime.date(2016, 1, 1) + datetime.timedelta(chance.randrange(3653))
                product = f"Łódź-{chance.randrange(PRODUCTS):04}"
                entry = replace(index.entry, product=product, date=day.isoformat())
                insert(db, packed + b"%d" % number, replace(index, entry=entry))


def filters() -> Iterator[dict[str, str]]:
    yield {}
    for values in (BROAD, NARROW, ABSENT):
        for size in range(1, len(values) + 1):
            yield from map(dict, combinations(values.items(), size))


def milliseconds(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return 1000 * (time.perf_counter() - start)


def measure(workbench: Workbench) -> None:
    register, client = workbench.register, create_app(workbench).test_client()

    def get(path: str, **arguments: object) -> None:
        assert client.get(path, query_string=arguments).status_code == 200

    def scan() -> None:
        """The plain way: read every entry, and match its text in Python."""
        with transaction(register.path) as db:
            rows = db.execute("SELECT number, date, product, name FROM entries")
            sorted((r for r in rows if "łódź-0042" in f"{r[2]} {r[3]}".casefold()), reverse=True)

    get("/register")
    jobs: list[Callable[[], object]] = [
        scan,
        partial(get, "/register/history", product="Łódź-0042"),
    ]
    for given in filters():
        query = Query(**given)
        for page in {1, max(1, register.search(query).pages)}:
            jobs.append(partial(register.search, query, page))
            jobs.append(partial(get, "/register", **given, page=page))
    # Interleaved, so that a busy moment does not fall on all the rounds of one search.
    rounds = [[milliseconds(job) for job in jobs] for _ in range(ROUNDS)]
    baseline, history, *searches = map(min, zip(*rounds, strict=True))
    store, web = searches[::2], searches[1::2]
    figures = {
        "plain scan": baseline,
        "search, median": statistics.median(store),
        "search, slowest": max(store),
        "page, median": statistics.median(web),
        "page, slowest": max(web),
        "history page": history,
    }
    if hasattr(os, "posix_fadvise"):
        with register.path.open("rb") as file:
            os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        figures["first page, file not cached"] = milliseconds(partial(get, "/register", **BROAD))
    print(f"{register.path.stat().st_size / 1e9:.1f} GB, {len(store)} searches")
    for name, figure in figures.items():
        print(f"{name:28} {figure:6.0f} ms  {figure / baseline:5.2f} x")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        workbench = Workbench(Path(folder))
        fill(workbench.register)
        measure(workbench)


if __name__ == "__main__":
    main()
