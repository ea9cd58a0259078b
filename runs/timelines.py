"""How a timeline stands: which of the things found in it are runs, and which still need an engineer."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from analysis.core.recording import Stretch
from analysis.core.run_setup import Setup
from analysis.judging.continuous.events import Event, EventKind
from runs.inputs import Inputs, inputs_of
from runs.models import Dismissal, Run, Test, Timeline, Upload


@dataclass(frozen=True)
class Item:
    """One line of a timeline. It has no `event` if it is a run that an engineer added where nothing was found."""

    span: Stretch
    event: Event | None = None
    run: Run | None = None
    dismissal: Dismissal | None = None

    @property
    def is_open(self) -> bool:
        """Whether it may be a trial that is missing from the test, with no reason on record."""
        counts = self.event is not None and self.event.kind in (EventKind.COMPLETED, EventKind.UNCLEAR)
        return counts and not (self.run or self.dismissal)


def standing_timelines(test: Test) -> list[Timeline]:
    standing = test.timelines.exclude(upload__state=Upload.State.WITHDRAWN)
    return list(standing.select_related("upload__day").prefetch_related("dismissals"))


def items_of(timeline: Timeline, runs: Iterable[Run] | None = None) -> list[Item]:
    """In time order. This is worked out each time, so no change to a run can take an approach out unnoticed."""
    own = timeline.runs.all() if runs is None else (run for run in runs if run.timeline_id == timeline.pk)
    stretches = {run: run.stretch for run in own if run.stretch}
    dismissals = list(timeline.dismissals.all())
    items = [
        Item(
            event.span,
            event,
            next((run for run, stretch in stretches.items() if event.at_s in stretch), None),
            next((each for each in dismissals if each.start_s <= event.at_s <= each.end_s), None),
        )
        for event in timeline.events
    ]
    # A run is judged on one approach, so a second completed one in its stretch is not accounted for by it.
    taken: set[Run] = set()
    for index, item in sorted(enumerate(items), key=lambda pair: not (pair[1].event and pair[1].event.is_run)):
        if item.run in taken and item.event and item.event.kind is not EventKind.UNCLEAR:
            items[index] = replace(item, run=None)
        elif item.run:
            taken.add(item.run)
    items += [Item(stretch, run=run) for run, stretch in stretches.items() if run not in taken]
    return sorted(items, key=lambda item: item.span.start_s)


def search_inputs(run: Run) -> Inputs:
    """What the search of a run's timeline depends on. It identifies by itself any frequency that is not given."""
    inputs = inputs_of(run)
    given = {kind: frequency for kind, frequency in run.test.frequencies.items() if not frequency.identified}
    setup = Setup(inputs.setup.lab, given, geometry=inputs.setup.geometry)
    return Inputs("", inputs.files, setup, inputs.maps)


def unsearched(runs: Iterable[Run]) -> list[Timeline]:
    """The timelines of these runs that have not been searched with their present files and settings."""
    firsts: dict[Timeline, Run] = {}
    for run in runs:
        if run.timeline:
            firsts.setdefault(run.timeline, run)
    return [
        timeline
        for timeline, run in firsts.items()
        if timeline.searched != search_inputs(run).key and not (run.is_uncut and (run.held_by or run.problem))
    ]
