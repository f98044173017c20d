"""Opens a few pages of the installed workbench. Its register goes into the current folder."""

from pathlib import Path

from railnorm.web.app import create_app
from railnorm.web.workbench import Workbench

client = create_app(Workbench(Path("data"))).test_client()
for address in ("/examples/freight-wheelset", "/static/workbench.js", "/report.css"):
    assert client.get(address, follow_redirects=True).status_code == 200, address
