"""The work that an approved FCW report with no waivers takes, counted in Chromium.

A click is a link followed, a button pressed or a file chooser opened. A field is a box typed in, a choice selected, a
box checked or a file chosen. Signing in counts. The first vehicle starts from an empty installation. The others start
on the engineer's home page, and all end when the manager has approved. What is typed into the imported spreadsheet is
not counted, so the third vehicle is entered without one.
"""

import re

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.lab import LOGS, PASSWORD, PUBLISHED
from tests.system.servers import serving
from tests.system.test_timeline import fits

SHEET = {
    "Model year": "2026",
    "Make": "Acme",
    "Model": "Roadrunner",
    "VIN": "1M8GDM9AXKP042788",
    "Body style": "Sedan",
    "Color": "Red",
    "Date received": "2026-01-05",
    "Odometer": "52",
    "Manufacturer": "Acme Motors",
    "Month of manufacture": "10/25",
    "Vehicle type": "Passenger car",
    "Tire size, front": "225/50R17",
    "Cold pressure, front": "35",
    "Manufacturer and model": "Grip All-Season",
    "Designation, front": "225/50R17 94V",
    "DOT prefix, front": "AB12 CD34",
}
LIST = """Year,Make,Model,VIN,Body style,Color,Received,Odometer (mi),Manufacturer,Mfg. date,Vehicle type,\
Front tire size,Rear tire size,Front pressure (psi),Rear pressure (psi),Tire make and model,Front designation,\
Rear designation,Front DOT prefix,Rear DOT prefix,Tests,Start,Assignee,Fleet no.
2026,Zenith,Coyote,1M8GDM9A1KP042789,SUV,Blue,1/7/26,18,Zenith Motors,11/25,MPV,235/60R18,235/60R18,36,36,\
Grip Touring,235/60R18 103H,235/60R18 103H,EF56 GH78,EF56 GH78,FCW,10/5/26,ada,17
"""
DAY = {"Air temperature": "68", "Wind speed": "4", "Left front": "1010", "Right front": "990"}
DAY |= {"Left rear": "760", "Right rear": "750"}


class Person:
    def __init__(self, page):
        self.page, self.clicks, self.fields = page, 0, 0

    def count(self):
        counted, self.clicks, self.fields = (self.clicks, self.fields), 0, 0
        return counted

    def click(self, locator):
        self.clicks += 1
        locator.first.click()

    def follow(self, name):
        self.click(self.page.get_by_role("link", name=name, exact=True))

    def press(self, name):
        self.click(self.page.get_by_role("button", name=name, exact=True))

    def field(self, label):
        self.fields += 1
        return self.page.locator("main").get_by_label(re.compile(rf"^\s*{re.escape(label)}[ *:]*$"))

    def type(self, values):
        for label, text in values.items():
            self.field(label).fill(text)

    def choose(self, locator, path):
        self.clicks, self.fields = self.clicks + 1, self.fields + 1
        locator.set_input_files(path)

    def sign_in(self, username, password=PASSWORD):
        if "login" not in self.page.url:
            self.press("Sign out")
        self.type({"Username": username, "Password": password})
        self.press("Sign in")

    def fix(self, finding):
        self.click(self.page.get_by_role("row").filter(has_text=finding).get_by_role("link", name="Fix"))


def look(page, name):
    page.wait_for_load_state()
    fits(page, name)
    found = Axe().run(page).response["violations"]
    assert [each["id"] for each in found if each["impact"] in ("serious", "critical")] == []


def set_up_the_lab(person, server):
    person.sign_in("admin", server.admin_password)
    person.follow("Accounts")
    person.follow("New account")
    person.type({"Username": "ada", "New password": PASSWORD})
    person.press("Save")
    person.follow("Lab")
    person.follow("New instrument")
    person.type({"Type": "Inertial unit", "Serial number": "2176"})
    person.press("Save")
    person.follow("Add a calibration")
    person.type({"Calibrated by": "Metrology Inc.", "Calibrated on": "2020-01-01", "Next due on": "2099-01-01"})
    person.press("Save")
    person.follow("Lab")
    person.follow("New target")
    person.type({"Name": "Midsize sedan"})
    person.press("Save")
    person.follow("Programs")
    person.follow("New program")
    person.type({"Name": "NCAP 2026"})
    person.press("Save")
    person.follow("Members and contract")
    person.follow("Add a member")
    person.field("Person").select_option(label="ada")
    person.press("Save")
    person.sign_in("ada")


def type_a_vehicle_and_its_test(person, sheet, first=False):
    person.follow("NCAP 2026")
    person.follow("New vehicle")
    person.type(sheet)
    person.field("The rear tires are the same as the front").check()
    look(person.page, "new-vehicle")
    person.press("Save")
    person.follow("New test")
    person.field("Procedure").select_option("fcw")
    person.type({"Setting tested": "Far"})
    if first:
        person.field("Target").select_option(label="Midsize sedan")
        person.field("Inertial unit 2176").check()
    look(person.page, "new-test")
    person.press("Save")


def import_a_vehicle_and_its_test(person, path):
    person.follow("NCAP 2026")
    person.follow("Import a list")
    look(person.page, "import")
    person.choose(person.page.get_by_label("List of vehicles and tests"), path)
    person.press("Preview")
    look(person.page, "import-preview")
    person.press("Import")
    person.click(person.page.get_by_role("row").filter(has_text="Coyote").locator("a[href^='/tests/']"))


def report(person, server, imported=False):
    """Each vehicle has another maker's system, so its description is typed afresh."""
    page = person.page
    person.choose(page.locator("#upload [name=uploads]"), PUBLISHED / LOGS["fcw"])
    expect(page.locator("#verdict")).to_contain_text("Fail")  # As published.
    person.follow("Report")
    person.press("Start the report")
    if imported:
        person.fix("Data sheet 1")
        person.type({"Setting tested": "Far"})
        expect(page.get_by_label("Inertial unit 2176")).to_be_checked()
        person.press("Save")
    person.fix("Data sheet 3")
    person.type(DAY)
    person.field("All of the conditions above were met all day").check()
    expect(page.get_by_label("Fluids and fuel were full.")).to_be_checked()
    look(page, "day")
    person.press("Save")
    person.fix("Data sheet 4")
    person.type({"Name of the option or package": "Collision Alert", "Sensor types and locations": "A front radar."})
    person.field("Visual alert").check()
    person.field("Auditory alert").check()
    person.field("Can the system be turned off?").select_option("true")
    person.field("Can the alert timing be adjusted?").select_option("true")
    person.field("Do other modes or conditions reduce its effectiveness?").select_option("false")
    person.type({"Description of the warning": "Beeps and a lamp.", "How the system is turned off": "In a menu."})
    person.type({"How the alert timing is adjusted": "Near or Far."})
    look(page, "system")
    person.press("Save")
    person.press("Submit for approval")
    expect(page.get_by_role("link", name="Open the draft PDF")).to_be_visible()

    person.sign_in("admin", server.admin_password)
    person.follow("Approve the report")
    person.field("Your password").fill(server.admin_password, timeout=90_000)
    person.press("Approve")
    expect(page.get_by_role("link", name="Open the final PDF")).to_be_visible()
    expect(page.get_by_text("Waived findings")).to_have_count(0)
    counted = person.count()
    person.sign_in("ada")
    person.count()
    return counted


def preview_a_list_with_errors(page, path):
    rows = '2026,Acme,Roadrunner,1M8GDM9AXKP042788,Green,FCW,10/5/26\n2026,Zenith,Coyote,,,"CIB, DBS",Oct 12 2026\n'
    path.write_text(f"Year,Make,Model,VIN,Color,Tests,Start\n{rows}2027,Apex,Fox,,,LDW,10/32/26\nTotal: 3\n")
    person = Person(page)
    person.follow("NCAP 2026")
    person.follow("Import a list")
    person.choose(page.get_by_label("List of vehicles and tests"), path)
    person.press("Preview")
    expect(page.get_by_role("alert")).to_contain_text("The list has 2 errors")
    expect(page.get_by_role("button", name="Import", exact=True)).to_have_count(0)
    look(page, "import-errors")


def copy_a_setup(page):
    person = Person(page)
    person.follow("2026 Zenith Coyote")
    person.follow("New test")
    person.field("Procedure").select_option("cib")
    person.field("Copy the setup of an earlier test").select_option(index=1)
    expect(page.get_by_label("Inertial unit 2176")).to_be_hidden()
    person.press("Save")
    person.follow("Details")
    expect(page.locator("#instruments")).to_contain_text("Inertial unit 2176")


def test_the_second_vehicle_takes_few_clicks_and_fields(page, tmp_path):
    (path := tmp_path / "vehicles.csv").write_text(LIST)
    with serving(tmp_path / "data") as server:
        person = Person(page)
        page.goto(server.url)
        set_up_the_lab(person, server)
        type_a_vehicle_and_its_test(person, SHEET, first=True)
        first = report(person, server)
        import_a_vehicle_and_its_test(person, path)
        imported = report(person, server, imported=True)
        type_a_vehicle_and_its_test(person, SHEET | {"Make": "Apex", "Model": "Hare", "VIN": "1M8GDM9AXKP04xxxx"})
        typed = report(person, server)
        preview_a_list_with_errors(page, path)
        copy_a_setup(page)
    print(f"Clicks and fields: first {first}, imported {imported}, typed {typed}")
    assert imported[0] <= 21 and imported[1] <= 31
    assert typed[0] <= 21 and typed[1] <= 40
