"""From an empty installation to an approved report, in Chromium, with the real broker and workers."""

import base64
import re
import subprocess

from playwright.sync_api import expect

from tests.lab import PASSWORD, day, run
from tests.reports.pdfs import flat, pages_of
from tests.system.servers import HEADWAY, serving

_TRANSFER = """files => {
  const transfer = new DataTransfer();
  for (const [name, data] of files) {
    transfer.items.add(new File([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], name));
  }
  return transfer;
}"""


def sign_in(page, server, username, password=PASSWORD):
    page.context.clear_cookies()
    page.goto(f"{server.url}/accounts/login/")
    page.get_by_label("Username").fill(username)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")


def follow(page, name):
    page.get_by_role("link", name=name, exact=True).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def drop(page, files):
    transfer = page.evaluate_handle(
        _TRANSFER, [[name, base64.b64encode(data).decode()] for name, data in files.items()]
    )
    page.dispatch_event("#upload", "drop", {"dataTransfer": transfer})


def set_up_the_lab(page, server):
    sign_in(page, server, "admin", server.admin_password)
    follow(page, "Accounts")
    follow(page, "New account")
    page.get_by_label("Username").fill("ada")
    page.get_by_label("New password").fill(PASSWORD)
    press(page, "Save")
    follow(page, "Home")
    follow(page, "Create a program")
    page.get_by_label("Name").fill("NCAP 2026")
    press(page, "Save")
    follow(page, "Members and contract")
    follow(page, "Add a member")
    page.get_by_label("Person").select_option(label="ada")
    press(page, "Save")


def start_a_test(page, server):
    sign_in(page, server, "ada")
    follow(page, "NCAP 2026")
    follow(page, "New vehicle")
    for label, text in {"Model year *": "2026", "Make *": "Acme", "Model *": "Roadrunner"}.items():
        page.get_by_label(label, exact=True).fill(text)
    press(page, "Save")
    follow(page, "New test")
    page.get_by_label("Procedure").select_option("fcw")
    press(page, "Save")


def read_and_overrule(page):
    page.get_by_role("link", name="Run 2: fail").click()
    page.wait_for_load_state()
    page.keyboard.press("ArrowRight")
    expect(page.locator("#sentence")).to_contain_text(re.compile(r"Invalid:\s+SV speed was 46\.\d mph at"))
    expect(page.locator(".plot .scatterlayer .js-line").first).to_be_attached()
    expect(page.locator(".plot")).to_contain_text("SIMULATED")

    press(page, "SV speed")
    window = page.evaluate("document.querySelector('.plot > div').layout.shapes.at(-1)")
    assert window["name"] == "window" and round(window["x1"] - window["x0"], 3) == 3
    page.locator(".plot .nsewdrag").nth(2).hover(force=True)
    expect(page.locator(".plot .hoverlayer")).to_contain_text(re.compile("(?=.*TTC)(?=.*SV speed)(?=.*Lateral offset)"))

    follow(page, "Overrule a check")
    page.get_by_label("Reason").fill("The speed sensor read high")
    press(page, "Overrule a check")
    expect(page.locator("#sentence")).to_contain_text("Fail")


def waive_submit_and_approve(page, server):
    report_url = page.url

    sign_in(page, server, "admin", server.admin_password)
    page.goto(report_url)
    for _ in range(page.get_by_role("link", name="Waive", exact=True).count()):
        follow(page, "Waive")
        page.get_by_label("Reason").fill("Agreed with the sponsor")
        press(page, "Waive")
    sign_in(page, server, "ada")
    page.goto(report_url)
    press(page, "Submit for approval")

    sign_in(page, server, "admin", server.admin_password)
    follow(page, "Approve the report")
    page.get_by_label("Your password").fill(server.admin_password, timeout=90_000)
    press(page, "Approve")
    expect(page.get_by_role("link", name="Open the final PDF")).to_be_visible()


def test_from_an_empty_installation_to_an_approved_report(page, tmp_path):
    late = {"warn_ttc": 1.95}
    runs = run(1, "fcw-stopped", **late), run(2, "fcw-stopped", **late), run(3, "fcw-stopped", "sv_speed", **late)
    (folder := tmp_path / "day").mkdir()
    for name, data in day(run(4, "fcw-slower"), sheet=False).items():
        (folder / name).write_bytes(data)

    with serving(tmp_path / "data") as server:
        set_up_the_lab(page, server)
        start_a_test(page, server)
        test_url = page.url
        page.evaluate("window.sameDocument = true")
        drop(page, day(*runs))
        expect(page.locator(".transfers li")).to_have_text([re.compile("✓ stored")] * 7)
        expect(page.locator("#run-row-3")).to_contain_text("Invalid")
        expect(page.locator("#scoreboard")).to_contain_text("5 more valid runs")
        page.get_by_label("Outcome").select_option("invalid")
        expect(page.locator("#log tbody tr")).to_have_count(1)
        assert page.evaluate("window.sameDocument"), "results came without a reload"

        page.locator("#folder").set_input_files(folder)
        expect(page.get_by_label("Run 4", exact=True)).to_have_value("fcw-slower")
        press(page, "Confirm and analyze")
        expect(page.locator("#run-row-4")).to_contain_text("Pass")

        read_and_overrule(page)
        page.goto(test_url)
        expect(page.locator("#verdict")).to_contain_text("Fail")
        expect(page.locator("#scoreboard")).to_contain_text("Decided: 3 fails")
        follow(page, "Alert")
        expect(page.locator(".plot")).to_contain_text("2122 Hz")
        assert page.locator("audio").evaluate("async (a) => { a.muted = true; await a.play(); return a.duration }") > 2

        follow(page, "Report")
        press(page, "Start the report")
        expect(page.get_by_role("link", name="Open the draft PDF")).to_be_visible()
        waive_submit_and_approve(page, server)
        final = page.get_by_role("link", name="Open the final PDF")
        text = flat(" ".join(pages_of(page.request.get(server.url + final.get_attribute("href")).body()).values()))
        assert "Final Report" in text and "Approved by admin" in text and "The speed sensor read high" in text
        with page.expect_download() as bundle:
            follow(page, "Download the evidence")
        assert subprocess.run([*HEADWAY, "verify", bundle.value.path()], capture_output=True).returncode == 0
        assert "ERROR" not in server.log.read_text()
