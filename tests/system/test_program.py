"""A program from an imported list to an accepted report, in Chromium, with the real broker and workers."""

from playwright.sync_api import expect

from tests.lab import LOGS, PASSWORD, PUBLISHED
from tests.reports.pdfs import flat, pages_of
from tests.system.servers import serving
from tests.system.test_browser import follow, press, set_up_the_lab, sign_in, waive_submit_and_approve
from tests.system.test_timeline import fits

LIST = """Year,Make,Model,Tests,Start,Report due
2026,Acme,Roadrunner,"FCW, CIB",3/2/26,3/20/26
2026,Zenith,Coyote,FCW,Oct 12 2099,
"""


def add_a_sponsor(page):
    follow(page, "Accounts")
    follow(page, "New account")
    page.get_by_label("Username").fill("sam")
    page.get_by_label("New password").fill(PASSWORD)
    press(page, "Save")
    follow(page, "Home")
    follow(page, "NCAP 2026")
    follow(page, "Members and contract")
    follow(page, "Add a member")
    page.get_by_label("Person").select_option(label="sam")
    page.get_by_label("Role").select_option("sponsor")
    press(page, "Save")


def import_and_assign(page, path):
    follow(page, "Board")
    follow(page, "Import a list")
    page.get_by_label("List of vehicles and tests").set_input_files(path)
    press(page, "Preview")
    press(page, "Import")
    page.get_by_role("link", name="2 Overdue").click()
    expect(page.locator(".board tbody tr")).to_have_count(1)
    page.get_by_label("Select every test on this page").check()
    page.get_by_label("Assign to").select_option(label="ada")
    fits(page, "board-selection")
    press(page, "Update the selected tests")
    expect(page.get_by_text("2 tests were updated.")).to_be_visible()
    assert page.url.endswith("?overdue=true")


def test_from_an_imported_list_to_an_accepted_report(page, tmp_path):
    (path := tmp_path / "list.csv").write_text(LIST)
    with serving(tmp_path / "data") as server:
        set_up_the_lab(page, server)
        add_a_sponsor(page)
        import_and_assign(page, path)

        sign_in(page, server, "ada")
        expect(page.locator("#notices")).to_contain_text("admin assigned FCW test")
        page.locator("#mine").get_by_role("link", name="FCW").click()
        page.locator("#upload [name=uploads]").set_input_files(PUBLISHED / LOGS["fcw"])
        expect(page.locator("#verdict")).to_contain_text("Fail")
        follow(page, "Report")
        press(page, "Start the report")
        expect(page.get_by_role("link", name="Open the draft PDF")).to_be_visible()
        waive_submit_and_approve(page, server)
        follow(page, "Deliver to the sponsor")
        press(page, "Deliver")

        sign_in(page, server, "sam")
        fits(page, "sponsor-home")
        follow(page, "Review the delivered report")
        pdf = page.request.get(server.url + page.get_by_role("link", name="Open the final PDF").get_attribute("href"))
        assert "Approved by admin" in flat(" ".join(pages_of(pdf.body()).values()))
        page.get_by_text("Write a comment").click()
        page.get_by_role("textbox", name="Comment").fill("Which setting was tested?")
        page.get_by_label("Page number").fill("5")
        press(page, "Add comment")
        report_url = page.url

        sign_in(page, server, "ada")
        page.goto(report_url)
        page.get_by_label("Your answer").fill("Far.")
        press(page, "Resolve")

        sign_in(page, server, "sam")
        page.get_by_role("button", name="ada answered a comment").click()
        expect(page.locator("#comments")).to_contain_text("Resolved by ada")
        fits(page, "sponsor-report")
        follow(page, "Accept the report")
        press(page, "Accept the report")
        page.locator(".trail a").click()
        for total in ("1 Accepted", "2 Planned", "1 Overdue"):
            expect(page.get_by_role("link", name=total)).to_be_visible()
        fits(page, "sponsor-board")
        assert "ERROR" not in server.log.read_text()
