"""One vehicle's tests and checklist, summed up against a standard. It never states that the vehicle complies."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from analysis.core.results import Verdict
from analysis.procedures import Role
from analysis.rules.standard import Conformity, Standard, TrackRequirement
from analysis.scoring.scores import Score
from analysis.scoring.sound_finding import sound_of_test

_DISCLAIMER = (
    "This summary lists what the lab found in the conditions that it tested. It is not a statement that the vehicle "
    "complies with {}."
)


@dataclass(frozen=True)
class ChecklistAnswer:
    """An item of a standard's checklist, with what the lab found."""

    item: str
    paragraph: str
    text: str
    outcome: Conformity = Conformity.NOT_EXAMINED
    note: str = ""


@dataclass(frozen=True)
class ScoredTest:
    """One test of the vehicle. With `unsettled`, it has runs that are still to be judged."""

    id: int
    score: Score
    approved: bool
    unsettled: bool = False


@dataclass(frozen=True)
class RequirementSummary:
    """What one test found of one requirement. `test` is null for the checklist, and where there is no test.

    A result that is not `approved` is provisional.
    """

    title: str
    paragraph: str
    outcome: Conformity
    detail: str
    test: int | None = None
    procedure: str | None = None
    approved: bool = False
    simulated: bool = False
    marginal: bool = False


@dataclass(frozen=True)
class StandardSummary:
    """A vehicle against one standard. It has no overall outcome, because the tests cannot establish compliance."""

    standard: str
    title: str
    disclaimer: str
    requirements: list[RequirementSummary]
    checklist: list[ChecklistAnswer]
    not_examined: list[str]


def answered(standard: Standard, answers: Mapping[str, tuple[str, str]]) -> list[ChecklistAnswer]:
    """The whole checklist, from the outcome and note of each item that has an answer."""
    listed = []
    for item in standard.checklist:
        outcome, note = answers.get(item.key, (Conformity.NOT_EXAMINED, ""))
        listed.append(ChecklistAnswer(item.key, item.paragraph, item.text, Conformity(outcome), note))
    return listed


def summarize(
    standard: Standard, tests: Sequence[ScoredTest], checklist: list[ChecklistAnswer], checklist_approved: bool = False
) -> StandardSummary:
    """Sum up a vehicle. A requirement has a row for each test of it, so that a later test hides no earlier one."""
    rows: list[RequirementSummary] = []
    gaps: list[str] = []
    for required in standard.on_track:
        own = [test for test in tests if test.score.procedure.id == required.procedure]
        rows += [_on_track(required, test) for test in own] or [
            RequirementSummary(required.title, required.paragraph, Conformity.NOT_EXAMINED, "There is no test of it.")
        ]
        gaps += _not_driven(required, own)
    sounds = [row for test in tests if (row := _sound(standard, test))]
    if sounds and not any(_is_evidence(row) for row in sounds):
        gaps.append(f"The warning's sound ({standard.sound_paragraph}) has not been measured in full on the vehicle.")
    rows += sounds
    if checklist:
        rows.append(checklist_summary(checklist, checklist_approved))
    if skipped := [each.paragraph for each in checklist if each.outcome is Conformity.NOT_EXAMINED]:
        gaps.append(f"The checklist has items that were not examined, under {', '.join(dict.fromkeys(skipped))}.")
    disclaimer = _DISCLAIMER.format(standard.title)
    return StandardSummary(standard.id, standard.title, disclaimer, rows, checklist, [*gaps, *standard.never_examined])


def _is_evidence(row: RequirementSummary) -> bool:
    return row.outcome in (Conformity.MEETS, Conformity.DOES_NOT_MEET) and not row.simulated


def _families(required: TrackRequirement, test: ScoredTest) -> dict[str, str]:
    families = test.score.procedure.families
    return {each.id: each.title for each in families if required.families is None or each.id in required.families}


def _on_track(required: TrackRequirement, test: ScoredTest) -> RequirementSummary:
    families = _families(required, test)
    series = [s for s in test.score.series if s.scenario.role is Role.SCORED and s.scenario.family in families]
    verdicts = [each.verdict for each in series]
    passed, failed = verdicts.count(Verdict.PASS), verdicts.count(Verdict.FAIL)
    left_out = [title for key, title in families.items() if all(each.scenario.family != key for each in series)]
    unjudged = test.unsettled or any(run.result is None for each in series for run in each.runs)
    undecided = len(series) - passed - failed
    detail = f"Of {len(series)} series, {passed} passed, {failed} failed and {undecided} had no verdict."
    if not any(each.runs for each in series):
        outcome, detail = Conformity.NOT_EXAMINED, "No series has been driven."
    elif failed:
        outcome = Conformity.DOES_NOT_MEET
    elif passed < len(series) or left_out or unjudged:
        outcome = Conformity.INCOMPLETE
    else:
        outcome, detail = Conformity.MEETS, f"Every series of the plan passed ({passed} of {len(series)})."
    if left_out and series:
        detail += f" The plan leaves out the following: {'; '.join(left_out)}."
    if unjudged:
        detail += " Some runs have not been judged."
    marginal = any(run.counted and run.marginal for each in series for run in each.runs)
    return _of_test(test, required.title, required.paragraph, outcome, detail, marginal and not failed)


def _not_driven(required: TrackRequirement, tests: Sequence[ScoredTest]) -> Iterator[str]:
    """Simulated runs examine no vehicle."""
    real = [test for test in tests if not test.score.simulated]
    driven = {series.scenario.family for test in real for series in test.score.series if series.counted}
    families = _families(required, tests[0]) if tests else {}
    name = f"{required.title} ({required.paragraph})"
    if not driven & families.keys():
        yield f"{name}: the vehicle has no valid run on a track."
    elif missing := [title for key, title in families.items() if key not in driven]:
        yield f"{name}: the vehicle has no valid run of the following: {'; '.join(missing)}."


def _sound(standard: Standard, test: ScoredTest) -> RequirementSummary | None:
    if (found := sound_of_test(test.score)) is None:
        return None
    measured = [f"{m.label}: {m.value_text}; {m.outcome_text.lower()}." for m in found.measures if m.value_text]
    detail = " ".join([*measured, *found.explanations])
    return _of_test(test, "Sound of the warning", standard.sound_paragraph, found.outcome, detail, found.marginal)


def _of_test(
    test: ScoredTest, title: str, paragraph: str, outcome: Conformity, detail: str, marginal: bool
) -> RequirementSummary:
    score = test.score
    return RequirementSummary(
        title, paragraph, outcome, detail, test.id, score.procedure.id, test.approved, score.simulated, marginal
    )


def checklist_summary(checklist: Sequence[ChecklistAnswer], approved: bool = False) -> RequirementSummary:
    """The checklist as one row. It meets the requirements only if every item was examined and does."""
    outcomes = [each.outcome for each in checklist]
    met, unmet = outcomes.count(Conformity.MEETS), outcomes.count(Conformity.DOES_NOT_MEET)
    if unmet:
        outcome = Conformity.DOES_NOT_MEET
    elif met == len(outcomes):
        outcome = Conformity.MEETS
    else:
        outcome = Conformity.INCOMPLETE if met else Conformity.NOT_EXAMINED
    detail = f"The lab examined {met + unmet} of {len(outcomes)} items."
    if met or unmet:
        detail += f" The vehicle meets {met}" + (f", and does not meet {unmet}." if unmet else ".")
    paragraphs = ", ".join(dict.fromkeys(each.paragraph.partition("(")[0] for each in checklist))
    return RequirementSummary("Checklist", paragraphs, outcome, detail, approved=approved)
