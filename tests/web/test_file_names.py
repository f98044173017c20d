"""Evidence whose name has accents is found, however a zip or a disk stores the name."""

import io
import struct
import unicodedata
import zipfile
import zlib

import pytest

from railnorm.authoring.examples import example_files
from support import run
from support.web import approve, send, verdict, words

NAME = "łożysko.csv"
DECOMPOSED = unicodedata.normalize("NFD", NAME)
WHEELSET = example_files("freight-wheelset")
CURVE = WHEELSET["left.csv"]


def others(name=NAME):
    """The example without its left curve, for which it has this name."""
    dossier = WHEELSET["dossier.yaml"].replace(b"left.csv", name.encode())
    return {"dossier.yaml": dossier, "right.csv": WHEELSET["right.csv"]}


def zipped(stored, extra=b"", name=NAME):
    """With these very bytes for the curve's name, and no flag for UTF-8."""
    buffer, entry = io.BytesIO(), zipfile.ZipInfo("#" * len(stored))
    entry.extra = extra
    with zipfile.ZipFile(buffer, "w") as archive:
        for other, content in others(name).items():
            archive.writestr(other, content)
        archive.writestr(entry, CURVE)
    return {"all.zip": buffer.getvalue().replace(entry.filename.encode(), stored)}


def unicode_path(stored):
    field = struct.pack("<BL", 1, zlib.crc32(stored)) + NAME.encode()
    return struct.pack("<HH", 0x7075, len(field)) + field


UPLOADS = {
    "code page 852": zipped(NAME.encode("cp852")),
    "Unicode path": zipped(b"lozysko.csv", unicode_path(b"lozysko.csv")),
    "UTF-8": zipped(NAME.encode()),
    "macOS": zipped(DECOMPOSED.encode()),
    "loose": others() | {DECOMPOSED: CURVE},
    "decomposed in the dossier": others(DECOMPOSED) | {NAME: CURVE},
    "French": zipped("arrêt.csv".encode("cp850"), name="arrêt.csv"),
    "Czech": zipped("křivka.csv".encode("cp852"), name="křivka.csv"),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", UPLOADS)
def test_an_upload_finds_its_file(client, kind):
    assert verdict(send(client, UPLOADS[kind])) == "pass"


@pytest.mark.slow
def test_an_outdated_unicode_path_is_not_believed(client):
    files = zipped(b"renamed.csv", unicode_path(b"lozysko.csv"))
    assert f"holds no file {NAME}" in words(send(client, files))


@pytest.mark.slow
def test_from_a_zip_to_an_approval_that_verifies(client):
    saved = approve(client, send(client, UPLOADS["code page 852"]).request.path).request.path
    pdf = client.get(f"{saved}/approval.pdf").data
    assert verdict(send(client, {"a.pdf": pdf}, "/verify", "file")) == "pass"


@pytest.mark.slow
def test_from_the_disk_to_an_approval_that_verifies(tmp_path):
    (tmp_path / DECOMPOSED.removesuffix(".csv")).mkdir()
    for name, content in others(f"łożysko/{NAME}").items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / DECOMPOSED.removesuffix(".csv") / DECOMPOSED).write_bytes(CURVE)
    pdf = tmp_path / "a.pdf"
    assert run("approve", tmp_path / "dossier.yaml", "--by", "A", "-o", pdf).exit_code == 0
    assert run("verify", pdf).exit_code == 0


def test_names_that_differ_only_in_composition_are_an_error(client, tmp_path):
    files = others() | {NAME: CURVE, DECOMPOSED: CURVE + b"\n"}
    assert "differ only in how the accents are stored" in words(send(client, files))
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    if (tmp_path / NAME).samefile(tmp_path / DECOMPOSED):
        pytest.skip("this file system takes the two names for one")
    result = run("check", tmp_path / "dossier.yaml")
    assert (result.exit_code, "differ only in how" in result.stderr) == (2, True)
