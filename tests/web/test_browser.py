"""The main paths through the workbench, in Chromium."""

import pytest
from playwright.sync_api import expect

from support import ROOT

pytestmark = pytest.mark.slow

_DROP = """files => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of files)
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def drop(tab, paths):
    tab.evaluate(_DROP, [[path.name, list(path.read_bytes())] for path in paths])


def press(tab, name):
    """With the keyboard alone."""
    for _ in range(100):
        tab.keyboard.press("Tab")
        if (
            tab.evaluate(
                "document.activeElement.matches('a, button') && document.activeElement.textContent"
            )
            == name
        ):
            return tab.keyboard.press("Enter")
    pytest.fail(f"the keyboard does not reach {name}")


def test_from_a_failure_to_its_formula_input_and_clause(tab):
    tab.goto("/")
    press(tab, "faulty-wheelset")
    expect(tab.locator(".verdict strong")).to_have_text("fail")
    expect(tab.locator("tr.remarks.fail").first).to_contain_text("pass")
    tab.locator("tr.fail a").first.click()
    expect(tab.locator(":target")).to_contain_text("3.1.2")
    expect(tab.locator(":target math").first).to_be_in_viewport()
    tab.locator(':target a[href$="en13260.j"]').first.click()
    expect(tab.locator(":target")).to_contain_text("dossier.yaml")


def test_from_dropped_files_to_a_verified_approval(tab, tmp_path):
    tab.goto("/")
    drop(tab, (ROOT / "examples/freight-wheelset").iterdir())
    expect(tab.locator(".verdict strong")).to_have_text("pass")
    press(tab, "Issue an approval")
    tab.get_by_label("Approved by").fill("Example Auditor")
    tab.keyboard.press("Enter")
    expect(tab.locator(".standing")).to_contain_text("by Example Auditor")
    with tab.expect_download() as download:
        press(tab, "Download the approval")
    download.value.save_as(tmp_path / "approval.pdf")
    tab.get_by_role("link", name="Verify").click()
    tab.wait_for_load_state()
    drop(tab, [tmp_path / "approval.pdf"])
    expect(tab.locator(".verdict strong")).to_have_text("VERIFIED")


def test_a_changed_dossier_is_saved_and_found_in_the_register(tab):
    tab.goto("/examples/freight-wheelset")
    press(tab, "Change the dossier")
    editor = tab.get_by_label("dossier.yaml")
    editor.fill(editor.input_value().replace("252 µm", "152 µm").replace("WS-0042", "WS-CHANGED"))
    tab.get_by_role("button", name="Assess").click()
    expect(tab.locator(".verdict strong")).to_have_text("fail")
    press(tab, "Save to the register")
    expect(tab.locator(".standing")).to_contain_text("in the register")
    tab.goto("/register?product=ws-changed")
    expect(tab.get_by_role("row").filter(has_text="WS-CHANGED")).to_contain_text("fail")


@pytest.mark.parametrize(
    "path",
    [
        "/",
        "/examples/faulty-wheelset",
        "/checks/wheel-material",
        "/register",
        "/standards",
        "/verify",
    ],
)
def test_a_page_fits_a_phone_and_names_its_fields(tab, path):
    tab.set_viewport_size({"width": 380, "height": 800})
    tab.goto(path)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 380
    unnamed = """[...document.querySelectorAll("input:not([type=hidden]), select, textarea")]
        .filter(f => !f.labels.length && !f.matches("[aria-label], [aria-labelledby]")).length"""
    assert tab.evaluate(unnamed) == 0


def test_what_scrolls_sideways_is_a_tab_stop(tab):
    tab.set_viewport_size({"width": 380, "height": 800})
    tab.goto("/examples/freight-wheelset")
    tab.wait_for_function("""() => {
        const all = [...document.querySelectorAll(".scrolls, .equation")];
        const wide = all.filter((one) => one.scrollWidth > one.clientWidth);
        return wide.length && wide.every((one) => one.tabIndex === 0);
    }""")
