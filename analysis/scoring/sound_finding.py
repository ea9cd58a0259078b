"""The warning's sound against a standard's limits, for a run and for a test. It changes no verdict."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from analysis.core.limits import Limit
from analysis.core.measurements import Measurement, Sound
from analysis.core.results import VOIDED
from analysis.procedures import procedures_with
from analysis.rules.standard import Conformity, SoundLimit
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score

# Two runs disagree if their values are further apart than their uncertainties and this share of each.
_SAME_SOUND = 0.01
_DOUBTED = "The alert was flagged as doubtful, so this may be another sound."
_NO_RUN = "No run has a measurement of an auditory alert."


@dataclass(frozen=True, kw_only=True)
class SoundResult:
    """One measure against its limit. It is `marginal` if the value is within its uncertainty of the limit.

    A sound that can be read in two ways has an `alternative`, and is judged only if both readings give one outcome.
    `reason` explains that, or why there is no value. For a test, `runs` are those in which it was judged.
    """

    key: str
    label: str
    paragraph: str
    limit: Limit
    limit_text: str
    outcome: Conformity = Conformity.NOT_MEASURED
    marginal: bool = False
    value: float | None = None
    uncertainty: float | None = None
    alternative: float | None = None
    value_text: str = ""
    reason: str = ""
    runs: tuple[int, ...] = ()

    @property
    def outcome_text(self) -> str:
        return self.outcome.label + (" (marginal)" if self.marginal else "")


@dataclass(frozen=True)
class SoundFinding:
    """The warning's sound in a run or a test. It meets the limits only if every measure was found to."""

    outcome: Conformity
    marginal: bool
    measures: tuple[SoundResult, ...]
    remarks: tuple[str, ...] = ()
    runs_disagree: bool = False

    @property
    def outcome_text(self) -> str:
        notes = [note for note, holds in (("marginal", self.marginal), ("runs disagree", self.runs_disagree)) if holds]
        return self.outcome.label + (f" ({'; '.join(notes)})" if notes else "")

    @property
    def explanations(self) -> list[str]:
        """The measures' reasons, each once, and then the remarks."""
        return list(dict.fromkeys([*(each.reason for each in self.measures if each.reason), *self.remarks]))


def judge_sound(sound: Sound, limits: Sequence[SoundLimit]) -> SoundFinding:
    """Compare one run's measurements with the limits."""
    measures = [_judged(getattr(sound, limit.measure.key), limit) for limit in limits]
    return _finding(measures, (*sound.remarks, *([_DOUBTED] if sound.doubted else [])))


def sound_of_run(run: RunScore) -> SoundFinding | None:
    """The finding for one run, or None if its procedure sets no limits or there was no warning to measure."""
    if not (run.result and run.result.sound):
        return None
    limits = next((procedure.sound_limits for procedure in procedures_with(run.scenario)), ())
    return judge_sound(run.result.sound, limits) if limits else None


def sounds_of_runs(score: Score) -> dict[int, SoundFinding]:
    """The findings by run number. An invalid run still has the vehicle's sound, but a voided one may not."""
    kept = (run for run in score.runs if VOIDED not in run.invalid_reasons)
    return {run.number: finding for run in kept if (finding := sound_of_run(run))}


def sound_of_test(score: Score) -> SoundFinding | None:
    """The finding for a whole test, or None if its procedure sets no limits on the sound."""
    if not score.procedure.sound_limits:
        return None
    found = sounds_of_runs(score)
    doubted = [number for number, finding in found.items() if _DOUBTED in finding.remarks]
    remarks = []
    if doubted and len(doubted) < len(found):
        found = {number: finding for number, finding in found.items() if number not in doubted}
        remarks.append(f"The finding leaves out {_runs(doubted)}, in which the alert was flagged as doubtful.")
    # What is said of one run describes the test's sound only if most runs share it.
    said = [remark for finding in found.values() for remark in finding.remarks]
    remarks += [remark for remark in dict.fromkeys(said) if 2 * said.count(remark) > len(found)]
    measures: list[SoundResult] = []
    disagreements: list[str] = []
    for index, limit in enumerate(score.procedure.sound_limits):
        results = {number: finding.measures[index] for number, finding in found.items()}
        measures.append(_of_all_runs(results, limit))
        disagreements += _disagreement({number: results[number] for number in measures[-1].runs}, limit)
    return replace(_finding(measures, (*disagreements, *remarks)), runs_disagree=bool(disagreements))


def _judged(measured: Measurement, rule: SoundLimit) -> SoundResult:
    limit, value, uncertainty = rule.limit, measured.value, measured.uncertainty or 0.0
    result = SoundResult(
        key=rule.measure.key,
        label=rule.measure.label,
        paragraph=rule.paragraph,
        limit=limit,
        limit_text=rule.text,
        reason=measured.reason,
    )
    if value is None:
        return result
    text = rule.measure.text(value, uncertainty)
    result = replace(result, value=value, uncertainty=uncertainty, alternative=measured.alternative, value_text=text)
    if measured.alternative is not None:
        result = replace(result, value_text=f"{text}, or {measured.alternative:g}")
        low, high = sorted((value, measured.alternative))
        if limit.holds(low) != limit.holds(high) or any(low < bound < high for bound in limit.bounds):
            return result
    outcome = Conformity.MEETS if limit.holds(value) else Conformity.DOES_NOT_MEET
    return replace(result, outcome=outcome, marginal=limit.is_near(value, uncertainty))


def _finding(measures: Sequence[SoundResult], remarks: tuple[str, ...]) -> SoundFinding:
    if failed := [each for each in measures if each.outcome is Conformity.DOES_NOT_MEET]:
        return SoundFinding(Conformity.DOES_NOT_MEET, all(each.marginal for each in failed), tuple(measures), remarks)
    if all(each.outcome is Conformity.MEETS for each in measures):
        return SoundFinding(Conformity.MEETS, any(each.marginal for each in measures), tuple(measures), remarks)
    return SoundFinding(Conformity.NOT_MEASURED, False, tuple(measures), remarks)


def _of_all_runs(results: Mapping[int, SoundResult], limit: SoundLimit) -> SoundResult:
    """The median run's result. If any runs are clearly outside the limit, it is the median of those."""
    judged = {number: each for number, each in results.items() if each.outcome is not Conformity.NOT_MEASURED}
    twofold = [each for number, each in results.items() if number not in judged and each.value is not None]
    outside = [each for each in judged.values() if each.outcome is Conformity.DOES_NOT_MEET and not each.marginal]
    # Noise can hide what makes a sound ambiguous, so a few plain readings do not outvote the rest.
    if twofold and len(twofold) >= len(judged) and not outside:
        return _median(twofold)
    if not judged:
        reasons = [each.reason for each in results.values()]
        return _judged(Measurement(reason=max(reasons, key=reasons.count, default=_NO_RUN)), limit)
    middle = _median(outside or list(judged.values()))
    split = not outside and any(each.outcome is not middle.outcome for each in judged.values())
    return replace(middle, marginal=middle.marginal or split, runs=tuple(judged))


def _median(results: Sequence[SoundResult]) -> SoundResult:
    return sorted(results, key=lambda each: each.value or 0)[(len(results) - 1) // 2]


def _disagreement(results: Mapping[int, SoundResult], limit: SoundLimit) -> Iterator[str]:
    opening = f"The runs disagree about the {limit.measure.label.lower()}"
    outside = [number for number, each in results.items() if each.outcome is Conformity.DOES_NOT_MEET]
    values = [(r.value, (r.uncertainty or 0) + _SAME_SOUND * r.value) for r in results.values() if r.value is not None]
    if 0 < len(outside) < len(results):
        inside = len(results) - len(outside)
        yield f"{opening}: it is outside the limit in {_runs(outside)}, and within it in {inside} of {len(results)}."
    elif values and max(value - slack for value, slack in values) > min(value + slack for value, slack in values):
        extent = f"{min(values)[0]:g} to {max(values)[0]:g} {limit.measure.unit}".strip()
        yield f"{opening}, which ranges from {extent}."


def _runs(numbers: Sequence[int]) -> str:
    *others, last = map(str, numbers)
    return f"runs {', '.join(others)} and {last}" if others else f"run {last}"
