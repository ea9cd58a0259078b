"""What an engineer may rule about a run, and what each ruling does.

A move and an onset change what is analyzed. The others change what is made of the result.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum

from analysis.core.results import VOIDED, CheckResult, RunResult, Status
from analysis.core.run_setup import AlertKind
from analysis.procedures import Procedure, get_scenario
from analysis.scoring.run_score import Entry, RunScore

# An onset that moves by a sample moves the worst value a little too.
_MOST_GROWTH = 1.1

# A stored overrule names its check by its label, as do programs that call the API. So a label that changes goes here.
_FORMER_LABELS = {
    "SV to lane centre": "SV to lane center",  # codespell:ignore centre
    "POV to lane centre": "POV to lane center",  # codespell:ignore centre
    "Greatest brake pedal force": "Maximum brake pedal force",
    "Least brake pedal force": "Minimum brake pedal force",
    "Greatest pedal travel": "Maximum pedal travel",
    "Overshoot left": "Remaining overshoot",
    "Delay of the brake pedal": "Brake application delay",
    "Headway against the plan": "Headway relative to plan",
    "Time of the POV's first peak above 0.375 g": "Duration of the POV's first peak above 0.375 g",
}


def current_label(label: str) -> str:
    """Today's label of a check that may have been stored under an earlier one."""
    return _FORMER_LABELS.get(label, label)


class Kind(StrEnum):
    """The kinds of decision that an engineer can make about a run."""

    VOID = "void"
    OVERRULE = "overrule"
    MOVE = "move"
    ONSET = "onset"
    CONFIRM = "confirm"


@dataclass(frozen=True)
class Ruling:
    """One decision about a run, with its reason. `check` is a check's label. An onset of None means no such alert."""

    kind: Kind
    reason: str
    check: str = ""
    scenario: str = ""
    alert: AlertKind | None = None
    onset_s: float | None = None

    def is_about(self, check: CheckResult) -> bool:
        """Whether it names that check, by any label that the check has had."""
        return current_label(self.check) == current_label(check.label)

    def text(self) -> str:
        """What was decided, in words."""
        alert = f"{self.alert.label} alert" if self.alert else "alert"
        match self.kind:
            case Kind.VOID:
                return "Voided"
            case Kind.OVERRULE:
                return f"Overruled the check “{current_label(self.check)}”"
            case Kind.MOVE:
                return f"Moved to {get_scenario(self.scenario).title}"
            case Kind.ONSET if self.onset_s is None:
                return f"Ruled that there was no {alert}"
            case Kind.ONSET:
                return f"Set the {alert} onset to {self.onset_s:.3f} s"
            case Kind.CONFIRM:
                return "Confirmed the result"

    def supersedes(self, earlier: "Ruling") -> bool:
        """Whether this decision replaces an earlier one about the same run."""
        # A move cancels overrules: a check with the same label in the new series is a different check.
        moved_from_under = self.kind is Kind.MOVE and earlier.kind is Kind.OVERRULE
        same_check = current_label(self.check) == current_label(earlier.check)
        return moved_from_under or (same_check and (self.kind, self.alert) == (earlier.kind, earlier.alert))

    def outlasts(self, then: RunResult | None, now: RunResult | None) -> bool:
        """Whether the decision still applies after the run is analyzed again.

        A confirmation never does. An overrule does unless the limit is now exceeded by over 10% more than before.
        """
        if self.kind is not Kind.OVERRULE or then is None or now is None:
            return self.kind is not Kind.CONFIRM
        seen, present = (min((c.margin or 0 for c in r.checks if self.is_about(c)), default=0) for r in (then, now))
        return then.scenario == now.scenario and present >= _MOST_GROWTH * min(seen, 0)


def scenario_after(driven: str, rulings: Iterable[Ruling]) -> str:
    """The scenario that a run belongs to after any moves."""
    return [driven, *(ruling.scenario for ruling in rulings if ruling.kind is Kind.MOVE)][-1]


def onsets_by_hand(rulings: Iterable[Ruling]) -> dict[AlertKind, float | None]:
    """The alert onsets that engineers set, in seconds. None means that there was no such alert."""
    return {ruling.alert: ruling.onset_s for ruling in rulings if ruling.kind is Kind.ONSET and ruling.alert}


def after_rulings(entry: Entry, rulings: Sequence[Ruling]) -> Entry:
    """A run's entry with its overrules, confirmation and voiding applied."""
    result = entry.result
    if result:
        overrules = [ruling for ruling in rulings if ruling.kind is Kind.OVERRULE]
        overruled = [check for check in overrulable(result) if any(ruling.is_about(check) for ruling in overrules)]
        checks = (replace(check, status=Status.OVERRULED) if check in overruled else check for check in result.checks)
        result = replace(result, checks=tuple(checks))
        if any(ruling.kind is Kind.CONFIRM for ruling in rulings):
            result = replace(result, flags=tuple(replace(flag, doubt=False, holds=False) for flag in result.flags))
    if void := next((ruling for ruling in rulings if ruling.kind is Kind.VOID), None):
        # Voiding also closes out a run that cannot be analyzed.
        result = result or RunResult(entry.scenario)
        voided = CheckResult(VOIDED, "Voided", Status.FAIL, detail=void.reason)
        return replace(entry, result=replace(result, checks=(voided, *result.checks)), error="")
    return replace(entry, result=result)


def overrulable(result: RunResult) -> list[CheckResult]:
    """The failed checks that can be overruled: those of a channel. A faulty recording has no results to accept."""
    return [check for check in result.failed_checks if check.channel]


def possible(run: RunScore, procedure: Procedure, recorded: bool) -> list[Kind]:
    """The kinds of decision that can be made about a run. `recorded` is False for a run from a run log."""
    scenario = procedure.scenarios.get(run.scenario)
    applies = {
        Kind.CONFIRM: run.needs_confirmation,
        Kind.OVERRULE: run.result and overrulable(run.result),
        Kind.ONSET: recorded and scenario and scenario.alert,
        Kind.MOVE: recorded and scenario,
        Kind.VOID: VOIDED not in run.invalid_reasons,
    }
    return [kind for kind, does in applies.items() if does]


_IMPOSSIBLE = {
    Kind.CONFIRM: "This run is not a doubtful fail and is not held, so there is nothing to confirm.",
    Kind.OVERRULE: "This run has no failed check that can be overruled.",
    Kind.ONSET: "Only a recorded run in which an alert counts can have its onset set.",
    Kind.MOVE: "Only a recorded run that has a series can be moved.",
    Kind.VOID: "This run is already voided.",
}


def objection(ruling: Ruling, run: RunScore, procedure: Procedure, recorded: bool) -> str:
    """Why the ruling cannot be made; empty when it can."""
    if not ruling.reason.strip():
        return "A decision needs a reason."
    if ruling.kind not in possible(run, procedure, recorded):
        return _IMPOSSIBLE[ruling.kind]
    if ruling.kind is Kind.OVERRULE and run.result:
        checks = overrulable(run.result)
        labels = "; ".join(check.label for check in checks)
        return "" if any(map(ruling.is_about, checks)) else f"The checks that can be overruled are: {labels}."
    if ruling.kind is Kind.MOVE and (ruling.scenario == run.scenario or ruling.scenario not in procedure.scenarios):
        return f"Choose another scenario of {procedure.abbreviation}."
    if ruling.kind is Kind.ONSET and ruling.alert is None:
        return "Choose the type of alert."
    if ruling.kind is Kind.ONSET and not (ruling.onset_s is None or 0 <= ruling.onset_s < math.inf):
        return "Enter the onset in seconds from the first sample."
    return ""
