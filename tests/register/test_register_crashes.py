"""Real processes that race, are killed, or meet a disk that refuses them."""

import multiprocessing
import os
import random
import signal
import sqlite3
import tempfile
import time
from contextlib import closing
from dataclasses import replace
from itertools import count
from pathlib import Path

import pytest

from railnorm.approval.archive import pack
from railnorm.base.diagnostics import InputError
from railnorm.register import Register, store
from support.register import demo

resource = pytest.importorskip("resource", reason="these tests fork")
processes = multiprocessing.get_context("fork")


@pytest.fixture(scope="module")
def variant(tmp_path_factory):
    record, *rest = demo(tmp_path_factory.mktemp("demo"))

    def with_evidence(seed, size=100):
        evidence = {"dossier/evidence": random.Random(seed).randbytes(size)}
        return replace(record, members=record.members | evidence), *rest

    return with_evidence


def started(job, *arguments):
    process = processes.Process(target=job, args=arguments, daemon=True)
    process.start()
    return process


def drained(queue):
    while not queue.empty():
        yield queue.get()


def whole_entries(folder):
    """How many there are. Each must be in every table."""
    register = Register(folder, create=False)
    with closing(sqlite3.connect(register.path)) as db:
        assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
        tables = ("records", "readings", "entries", "search", "uses")
        found = [sorted(db.execute(f"SELECT number FROM {table}")) for table in tables]
    assert all(numbers == found[0] for numbers in found)
    assert all(register.packed(number) for (number,) in found[0])
    return len(found[0])


@pytest.mark.slow
@pytest.mark.parametrize("attempt", range(3))
def test_writers_that_also_race_to_create_it_lose_nothing(tmp_path, variant, attempt):
    gate, reports = processes.Barrier(4), processes.SimpleQueue()

    def write(writer):
        gate.wait()
        register = Register(tmp_path / "new")
        for seed in ("shared", *(f"{writer}-{n}" for n in range(5))):
            reports.put((seed, register.save(*variant(seed))))

    for process in [started(write, writer) for writer in range(4)]:
        process.join()
        assert process.exitcode == 0
    saved, register = set(drained(reports)), Register(tmp_path / "new")
    assert len(saved) == whole_entries(tmp_path / "new") == 4 * 5 + 1
    assert all(register.packed(number) == pack(variant(seed)[0]) for seed, number in saved)
    assert list((tmp_path / "new").iterdir()) == [register.path]


def test_a_kill_with_the_file_half_written_is_rolled_back(tmp_path, variant):
    register, insert = Register(tmp_path), store.insert
    register.save(*variant(1))
    before = register.path.read_bytes()

    def write():
        store.insert = lambda *given: (insert(*given), os.kill(os.getpid(), signal.SIGKILL))
        # More than SQLite's cache holds, so that the file is written to before the commit.
        register.save(*variant(2, 4_000_000))

    started(write).join()
    assert register.path.stat().st_size > len(before) + 1_000_000
    assert whole_entries(tmp_path) == 1
    assert register.path.read_bytes() == before
    assert register.save(*variant(3)) == 2


@pytest.mark.slow
def test_kills_at_any_moment_lose_nothing_that_was_reported(tmp_path, variant):
    saved, chance = [], random.Random(8)

    def write(life, pipe):
        register = Register(tmp_path)
        for n in count():
            pipe.send((f"{life}-{n}", register.save(*variant(f"{life}-{n}"))))

    for life in range(20):
        reports, pipe = processes.Pipe(duplex=False)
        process = started(write, life, pipe)
        assert reports.poll(30)
        time.sleep(chance.uniform(0, 0.02))
        process.kill()
        process.join()
        while reports.poll():
            saved.append(reports.recv())
    assert len(saved) <= whole_entries(tmp_path) <= len(saved) + 20
    assert all(Register(tmp_path).packed(n) == pack(variant(seed)[0]) for seed, n in saved)


def refusal(prepare, job):
    """The message that `job` meets, in a process of its own."""
    messages = processes.SimpleQueue()

    def attempt():
        prepare()
        try:
            job()
        except InputError as failure:
            messages.put(str(failure))

    started(attempt).join()
    return "".join(drained(messages))


def test_a_disk_without_room(tmp_path, variant):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    assert "cannot create" in refusal(limit_files, lambda: Register(tmp_path))
    assert not list(tmp_path.iterdir())
    Register(tmp_path).save(*variant(1))
    assert "room" in refusal(limit_files, lambda: Register(tmp_path).save(*variant(2, 200_000)))
    assert whole_entries(tmp_path) == 1


def test_a_read_only_folder_can_still_be_read(variant):
    def be_an_ordinary_user():
        if os.getuid() == 0:
            os.setuid(65534)

    # Not tmp_path, which only its owner may enter.
    with tempfile.TemporaryDirectory() as name:
        register = Register(folder := Path(name))
        register.save(*variant(1))
        register.path.chmod(0o444)
        folder.chmod(0o555)
        assert refusal(be_an_ordinary_user, lambda: Register(folder).packed(1)) == ""
        assert "read-only" in refusal(be_an_ordinary_user, lambda: register.save(*variant(2)))
        assert "permission denied" in refusal(be_an_ordinary_user, lambda: Register(folder / "new"))
