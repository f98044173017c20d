"""Drives the workbench through its test client."""

import html
import io
import re
import zipfile

from railnorm.authoring.examples import example_files

WHEELSET = example_files("freight-wheelset")


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def send(client, files, to="/uploads", field="files", **typed):
    """Posts files, given by name, and follows the redirect."""
    data = {field: [(io.BytesIO(content), name) for name, content in files.items()], **typed}
    return client.post(to, data=data, follow_redirects=True)


def words(response):
    """The text of a page, without its markup."""
    return " ".join(html.unescape(re.sub(r"<[^>]+>", "", response.text)).split())


def verdict(response):
    """The verdict that a result page shows, or None."""
    found = re.search(r'class="verdict (\w+)"', response.text)
    return found and found[1]


def naming(path):
    """The wheelset's files, with a dossier that names its left curve by this path."""
    return WHEELSET | {"dossier.yaml": WHEELSET["dossier.yaml"].replace(b"left.csv", path.encode())}


def example(client, name="freight-wheelset"):
    """The address of an example's result."""
    return client.get(f"/examples/{name}").location


def approve(client, address, **typed):
    typed = {"by": "Example Auditor", "date": "2024-05-06"} | typed
    return client.post(f"{address}/approve", data=typed, follow_redirects=True)
