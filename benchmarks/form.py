"""Times the form's round trip over loopback, for each check filled with its example's values.

Each typed number is changed in turn, as a keystroke would change it, so that no answer is one that
the server has just given. The browser's own work is not included.
"""

import http.client
import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import yaml

TARGET_MS = 200
ROUNDS = 3
EXAMPLES = Path(__file__).parent.parent / "examples"
Files = dict[str, tuple[str, bytes]]


def examples() -> dict[str, Path]:
    """For each check, the last example that uses it. A check with parts has no form."""
    by_check = {}
    for path in sorted(EXAMPLES.glob("*/dossier.yaml")):
        content = _content(path)
        check = content.get("check")
        has_parts = any("part" in item for item in content.get("items", []))
        if check and not (has_parts or _is_partial(path)):
            by_check[check] = path
    return by_check


def example_answers(path: Path) -> tuple[dict[str, str], Files]:
    """What one would type for its first item, and the file to choose for each path."""
    content = _content(path)
    files = {}
    answers = {"product.id": content["product"]["id"]}
    for holder in (content, *content.get("items", [])[:1]):
        for name, value in _flattened(holder.get("data", {}), ""):
            if not isinstance(value, dict):
                answers[f"data.{name}"] = "; ".join(value) if isinstance(value, list) else value
            elif "values" in value:
                files[name] = (f"{name}.csv", _as_csv(value))
            elif "rows" in value:
                rows = value["rows"]
                lists = {column: [row[column] for row in rows] for column in rows[0]}
                files[name] = (f"{name}.csv", _as_csv(value | {"values": lists}))
            else:
                files[name] = (value["file"], (path.parent / value["file"]).read_bytes())
                for test, number in value.get("inspections", {}).items():
                    answers[f"option.{name}:inspections:{test}"] = number
    return answers, files


def _is_partial(path: Path) -> bool:
    return path.parent.name in ("incomplete-wheelset", "proof-test-fleet", "wheelset-fleet")


def _content(path: Path) -> Any:
    return yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)


def _flattened(data: dict[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in data.items():
        if isinstance(value, dict) and not {"file", "values", "rows"} & value.keys():
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _as_csv(series: dict[str, Any]) -> bytes:
    columns = series["values"]
    units = series.get("units", {})
    header = [f"{name} [{units[name]}]" if name in units else name for name in columns]
    return "\n".join(map(",".join, [header, *zip(*columns.values(), strict=True)])).encode()


class Client:
    """Talks to the server over one connection, as the form's script does."""

    def __init__(self, port: int) -> None:
        self._connection = http.client.HTTPConnection("127.0.0.1", port)

    def send(self, address: str, body: bytes | None = None, kind: str = "") -> str:
        headers = {"Content-Type": kind} if kind else {}
        self._connection.request("POST" if kind else "GET", address, body, headers)
        response = self._connection.getresponse()
        assert response.status == 200, (address, response.status)
        return response.read().decode()

    def keep(self, name: str, content: bytes) -> str:
        head = f'--cut\r\nContent-Disposition: form-data; name="file"; filename="{name}"\r\n\r\n'
        body = head.encode() + content + b"\r\n--cut--\r\n"
        answer = self.send("/evidence", body, "multipart/form-data; boundary=cut")
        return str(json.loads(answer)["key"])

    def milliseconds(self, check: str, answers: dict[str, str]) -> float:
        kind = "application/x-www-form-urlencoded"
        start = time.perf_counter()
        answer = self.send(f"/checks/{check}/statuses", urlencode(answers).encode(), kind)
        elapsed = time.perf_counter() - start
        assert 'data-live="error"' not in answer, (check, answers)
        return 1000 * elapsed


def times_by_field(client: Client, check: str, example: Path) -> dict[str, float]:
    """The median time of a round trip, in milliseconds, for a change to each number."""
    page = client.send(f"/checks/{check}")
    answers, files = example_answers(example)
    for path, (name, content) in files.items():
        answers |= {f"data.{path}": name, f"key.{path}": client.keep(name, content)}
    times = {}
    for name, text in answers.items():
        is_shown = name.startswith("data.") and f'name="{name}"' in page
        number = re.match(r"\d+(\.\d+)?", text)
        if not (is_shown and number):
            continue
        client.milliseconds(check, answers)
        rounds = []
        for n in range(1, ROUNDS + 1):
            # A whole number may have to stay whole.
            digits = f"{number[0]}00{n}" if number[1] else str(int(number[0]) + n)
            edited = answers | {name: digits + text[number.end() :]}
            rounds.append(client.milliseconds(check, edited))
        times[name] = statistics.median(rounds)
    fields = [name for name in answers if name.startswith("data.")]
    if fields and not times:
        name = fields[0]
        # With no number to type, a choice is taken back and made again.
        client.milliseconds(check, answers | {name: ""})
        times[name] = client.milliseconds(check, answers)
    return times


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "railnorm", "serve", "--port", "0", "--data", folder]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                assert server.stdout
                client = Client(int(re.findall(r":(\d+)/", server.stdout.readline())[0]))
                print(f"{'check':24} {'median':>9} {'slowest':>9}  under {TARGET_MS} ms")
                for check, example in sorted(examples().items()):
                    _print(check, times_by_field(client, check, example))
            finally:
                server.terminate()


def _print(check: str, times: dict[str, float]) -> None:
    slow = sum(time_ >= TARGET_MS for time_ in times.values())
    verdict = f"NOT MET for {slow} of {len(times)} fields" if slow else "met"
    median = statistics.median(times.values())
    most = max(times.values())
    print(f"{check:24} {median:6.0f} ms {most:6.0f} ms  {verdict}", flush=True)


if __name__ == "__main__":
    main()
