"""What the track view, the scoreboard and a run's page put first."""

import json
import re

from runs.services.driving import choose_series
from tests.lab import day, fresh, run, text_of


def test_the_track_view_has_the_last_verdict_with_its_reason_and_the_next_run(cast, cib):
    url, client = f"/tests/{cib.pk}/track/", cast.client()
    assert "None chosen" in cast.page(url) and "Drive next Static Run It opens Stopped POV." in cast.page(url)
    client.post(f"{url}series/", {"series": "cib-stopped-25"})
    cast.drop(cib, day(run(1, "static"), run(2, "cib-stopped-25", "sv_speed"), sheet=False))
    shown = cast.page(url)
    assert re.search(r"Run 2 Stopped POV ! Invalid SV speed was 26\.\d mph", shown)
    assert "SIMULATED Drive next Stopped POV The series needs 7 valid runs." in shown

    poll = re.search(r'hx-get="([^"]+)"', client.get(url).content.decode())[1]
    assert client.get(poll).status_code == 204
    cast.drop(cib, day(run(3, "cib-plate-25"), sheet=False))
    assert "The data does not confirm that this run is Stopped POV. It was STP" in text_of(client.get(poll))
    assert "It was" not in cast.page(url, cast.viewer)
    assert client.post(f"/tests/{cib.pk}/scenarios/", {"run-3": "cib-plate-25", "track": 1}).url == url
    assert "Run 3 STP False Positive, 25 mph … Analyzing" in cast.page(url)


def test_the_track_view_gives_the_brake_command_and_never_shows_a_held_run_as_a_pass(cast, dbs, cib):
    vars(dbs).update(brake_mode="hybrid", brake_stroke_m=0.0508, brake_force_n=44.48)
    dbs.save()
    choose_series(cast.engineer, dbs, "dbs-stopped-25")
    cast.drop(dbs, day(run(1, "static")))
    assert "Brake controller command: hybrid 2.00 in, 10.00 lbf." in cast.page(f"/tests/{dbs.pk}/track/")

    cast.drop(cib, day(run(1, "cib-stopped-25")))
    result = cib.runs.get().result
    result.data["flags"] = [{"code": "contact", "message": "The sensors disagree.", "holds": True}]
    result.save()
    shown = cast.page(f"/tests/{cib.pk}/track/")
    assert "! Held The recording leaves this result in doubt" in shown and "Pass" not in shown


def plotted_first(cast, test, number):
    page = cast.client().get(test.runs.get(number=number).get_absolute_url()).content.decode()
    figures = [json.loads(each) for each in re.findall(r'class="excerpt"[^>]*><script[^>]*>(.*?)</script>', page)]
    return [each["layout"]["annotations"][0]["text"].partition("</b>")[0][3:] for each in figures]


def test_a_runs_page_starts_with_what_failed_and_an_overruled_run_is_marked(cast, cib):
    stopped = "cib-stopped-25"
    cast.drop(cib, day(run(1, stopped), run(2, stopped, "sv_speed"), run(3, stopped, brake_ttc=0.2)))
    assert [plotted_first(cast, cib, number) for number in (1, 2, 3)] == [[], ["SV speed"], ["Speed"]]
    assert "Worst Margin SV speed" in cast.page(cib.runs.get(number=2))

    cast.decide(cib, 2, "overrule", check="SV speed")
    assert "In run 2, an engineer overruled a failed check: SV speed." in cast.page(fresh(cib))
    slots = re.findall(r'aria-label="(Run \d: [^"]+)', cast.client().get(cib.get_absolute_url()).content.decode())
    assert slots == ["Run 1: pass", "Run 2: pass, with an overruled check", "Run 3: fail"]
