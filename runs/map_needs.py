"""What the map form says about the channels that its test needs."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass

from django.utils.text import get_text_list

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.judging.needs import Need, needs_of
from analysis.procedures import Role, Scenario
from analysis.readers.runs.run_files import open_recording
from runs.inputs import scenario_of, source_for_a_page
from runs.models import Recording
from runs.scores import score_of

_STAND_INS = {
    "range": "The latitude and longitude of both vehicles can take its place.",
    "lateral_offset": "Both vehicles' distances to the lane center, or their positions, can take its place.",
    "sv_lateral": "The positions of the SV and its target can take its place, if the day's lane is entered.",
    "ped_lateral": "The positions of the SV and the mannequin can take its place, if the day's lane is entered.",
}
_MOST_NAMED = 3


@dataclass(frozen=True)
class Checklist:
    """`marks` has a tone and a few words for each channel that is needed. `missing` has a sentence for each need."""

    marks: dict[str, tuple[str, str]]
    missing: dict[str, str]


def in_other_files(recording: Recording) -> list[str]:
    """The channels of the run's other files, as far as those can be read yet."""
    others = [each for each in recording.run.current_recordings if each != recording]
    # Together if possible, since only then can it be told which vehicle a GNSS unit's file is from.
    return sorted(_channels(others) or {name for each in others for name in _channels([each])})


def _channels(recordings: Sequence[Recording]) -> set[str]:
    sounds = {f"alert_{each.kind}" for each in recordings if not each.rules} & CHANNELS.keys()
    tables = [each for each in recordings if each.rules or each.kind == "table"]
    with suppress(InputError):
        maps = [each.rules for each in tables if each.rules]
        if not tables:
            return sounds
        read = open_recording([source_for_a_page(each) for each in tables], maps)
        return {*sounds, *read.channels, *(name for each in maps for name in each.channels)} & CHANNELS.keys()
    return set()


def checklist(recording: Recording, mapped: Collection[str], elsewhere: Collection[str]) -> Checklist:
    run = recording.run
    test, own = run.test, run.test.rules.scenarios.get(scenario_of(run))
    scenarios = list({each.id: each for each in (*score_of(test, []).scenarios, *filter(None, [own]))}.values())
    needs = needs_of(
        scenarios,
        {*mapped, *elsewhere},
        run.day.geometry(test),
        run.command.or_else(test.command).mode,
        test.system.warns_by if test.system else (),
    )
    marks: dict[str, tuple[str, str]] = {}
    for need in sorted(needs, key=lambda need: bool(need.lacking)):
        marks |= {name: mark for name in need.channels if (mark := _mark(need, name, mapped, elsewhere))}
    missing = {"|".join(need.channels): _sentence(need, scenarios) for need in needs if need.lacking}
    return Checklist(marks, missing)


def _mark(need: Need, channel: str, mapped: Collection[str], elsewhere: Collection[str]) -> tuple[str, str] | None:
    if need.lacking:
        return "warn", "Needed" if len(need.channels) == 1 else "One alert needed"
    if channel in mapped:
        return "good", "✓ Needed"
    if channel in elsewhere:
        return "good", "✓ In another file"
    return ("good", "✓ Computed") if len(need.channels) == 1 else None


def _sentence(need: Need, scenarios: Sequence[Scenario]) -> str:
    labels = [CHANNELS[name].label for name in need.channels]
    what = get_text_list([labels[0], *(label.lower() for label in labels[1:])], "or")
    scored = [each for each in scenarios if each.role is Role.SCORED]
    if all(each in need.lacking for each in scored):
        which = "every scored series"
    elif len(need.lacking) > _MOST_NAMED:
        which = f"{len(need.lacking)} series, such as “{need.lacking[0].title}”"
    else:
        which = get_text_list([f"“{each.title}”" for each in need.lacking], "and")
    return f"{what}, for {which}. {_STAND_INS.get(need.channels[0], '')}".strip()
