"""Pass rules. They read metrics alone, so they judge a recording and a row of a run log alike."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Protocol

from analysis.core.channels import RANGE_ACCURACY_M
from analysis.core.limits import Limit, at_least, at_most
from analysis.core.results import Metrics, Verdict
from analysis.core.units import G, System
from analysis.rules.braking import WARNING_LEAD
from analysis.rules.mannequins import CLEARANCE, WALKED_CLEAR
from analysis.rules.metrics import (
    ALERT_IN_PERIOD,
    ALERT_TIME,
    CONTACT,
    FCW_TTC,
    FCW_TTC_ACCURACY,
    IMPACT_SPEED,
    MIN_DISTANCE,
    PEAK_DECELERATION,
    Metric,
)

# The metrics of each scenario's valid runs, in the order driven.
ValidRuns = Mapping[str, Sequence[Metrics]]


@dataclass(frozen=True)
class Judgement:
    """A pass rule's verdict on one run, with the value judged and its limit.

    `words` replace the usual sentence when the value does not explain the verdict. A `finding`, such as "No contact",
    is stated before the value and in place of the limit.
    """

    verdict: Verdict | None
    metric: Metric
    value: float | None = None
    limit: Limit | None = None
    marginal: bool = False
    words: str = ""
    finding: str = ""

    def sentence(self, system: System = "us") -> str:
        """The reason for the verdict, without a final period."""
        if self.words or self.value is None or self.limit is None or self.metric.quantity is None:
            return self.words
        value = self.metric.text(self.value, system, self.limit.bounds)
        if self.finding:
            return f"{self.finding}; {self.metric.label.lower()} {value}"
        return (
            f"{self.metric.label} was {value}; it must be {self.limit.text(self.metric.quantity, system, self.value)}"
        )


class Rule(Protocol):
    """What every pass rule provides."""

    @property
    def metric(self) -> Metric: ...

    def judge(self, metrics: Metrics, others: ValidRuns) -> Judgement:
        """The verdict on one run's metrics. `others` has the test's valid runs, for rules that need a baseline."""

    def text(self, system: System = "us") -> str:
        """The pass criterion as a sentence, without a final period."""


def _judged(metric: Metric, limit: Limit, metrics: Metrics, accuracy: float | None = None) -> Judgement:
    value = metrics.get(metric.key)
    if value is None:
        return Judgement(Verdict.FAIL, metric, None, limit, words=f"{metric.label} could not be measured")
    verdict = Verdict.PASS if limit.holds(value) else Verdict.FAIL
    return Judgement(verdict, metric, value, limit, limit.is_near(value, accuracy or metric.accuracy))


@dataclass(frozen=True)
class Meets:
    """A run passes if one metric meets a limit."""

    metric: Metric
    limit: Limit

    def judge(self, metrics: Metrics, others: ValidRuns) -> Judgement:
        """Compare the metric with the limit. A missing value fails."""
        return _judged(self.metric, self.limit, metrics)

    def text(self, system: System = "us") -> str:
        """The criterion in words."""
        assert self.metric.quantity
        return f"{self.metric.label} must be {self.limit.text(self.metric.quantity, system)}"


@dataclass(frozen=True)
class WarnsBy:
    """A run passes if the alert comes in the validity period, at a TTC of at least `ttc_s` seconds."""

    ttc_s: float
    metric: Metric = FCW_TTC

    def judge(self, metrics: Metrics, others: ValidRuns) -> Judgement:
        """Compare TTC at the alert with the limit. No alert fails."""
        limit, ttc = at_least(self.ttc_s), metrics.get(self.metric.key)
        if ttc is None:
            words = "No warning" if metrics.get(ALERT_TIME.key) is None else "There is no TTC at the alert"
            return Judgement(Verdict.FAIL, self.metric, None, limit, words=words)
        # A driver who has begun to brake can put TTC back above the limit.
        if limit.holds(ttc) and metrics.get(ALERT_IN_PERIOD.key) is False:
            return Judgement(
                Verdict.FAIL, self.metric, ttc, limit, words="The alert came after the validity period had ended"
            )
        return _judged(self.metric, limit, metrics, metrics.get(FCW_TTC_ACCURACY.key))

    def text(self, system: System = "us") -> str:
        """The criterion in words."""
        return Meets(self.metric, at_least(self.ttc_s)).text(system)


def barely_decided_contact(metrics: Metrics) -> bool:
    """Whether the SV missed by less than range's accuracy, or hit so slowly that it would have stopped within it.

    A mannequin that was at the very edge of the path counts too.
    """
    if (beside := metrics.get(CLEARANCE.key)) is not None and at_least(0).is_near(beside, CLEARANCE.accuracy):
        return True
    if not metrics.get(CONTACT.key):
        distance = metrics.get(MIN_DISTANCE.key)
        return distance is not None and at_least(0).is_near(distance, RANGE_ACCURACY_M)
    speed, braking = metrics.get(IMPACT_SPEED.key), metrics.get(PEAK_DECELERATION.key)
    return speed is not None and braking is not None and speed**2 <= 2 * braking * G * RANGE_ACCURACY_M


@dataclass(frozen=True)
class NoContact:
    """A run passes if the SV does not touch its target, which sentences call `noun`."""

    metric: Metric = MIN_DISTANCE
    noun: str = "POV"

    def judge(self, metrics: Metrics, others: ValidRuns) -> Judgement:
        """Pass if no contact was found and the minimum distance is above zero."""
        limit, distance = Limit(low=0, strict=True), metrics.get(self.metric.key)
        clear = metrics.get(CONTACT.key) is False and limit.holds(distance)
        marginal = barely_decided_contact(metrics)
        if clear:
            finding = (
                "No contact, because the mannequin walked clear" if metrics.get(WALKED_CLEAR.key) else "No contact"
            )
            return Judgement(Verdict.PASS, self.metric, distance, limit, marginal, finding=finding)
        return Judgement(Verdict.FAIL, self.metric, distance, limit, marginal, words="The SV made contact")

    def text(self, system: System = "us") -> str:
        """The criterion in words."""
        return f"The SV must not contact the {self.noun}"


@dataclass(frozen=True)
class WarnsAndAvoids:
    """A run passes if the SV warns and makes no contact. With `warns_first`, it must warn before it brakes."""

    metric: Metric = MIN_DISTANCE
    warns_first: bool = True
    noun: str = "POV"

    def judge(self, metrics: Metrics, others: ValidRuns) -> Judgement:
        """Judge both requirements, and report the one that fails or is marginal."""
        avoids, warns = NoContact().judge(metrics, others), self._warning(metrics)
        if warns.verdict is avoids.verdict is Verdict.FAIL:
            words, marginal = f"{warns.words}. {avoids.words}", warns.marginal and avoids.marginal
            return replace(avoids, words=words, marginal=marginal)
        decides = warns.verdict is Verdict.FAIL or (warns.marginal and avoids.verdict is Verdict.PASS)
        return warns if decides else avoids

    def _warning(self, metrics: Metrics) -> Judgement:
        if metrics.get(ALERT_TIME.key) is None and metrics.get(FCW_TTC.key) is None:
            return Judgement(Verdict.FAIL, FCW_TTC, words="No warning")
        # Without a lead, there was no automatic braking to come before.
        if not self.warns_first or metrics.get(WARNING_LEAD.key) is None:
            return Judgement(Verdict.PASS, WARNING_LEAD)
        lead = _judged(WARNING_LEAD, Limit(low=0, strict=True), metrics)
        if lead.verdict is Verdict.FAIL:
            return replace(lead, words="The warning did not come before the automatic braking")
        return lead

    def text(self, system: System = "us") -> str:
        """The criterion in words."""
        warn = "warn before it brakes automatically" if self.warns_first else "warn the driver"
        return f"The SV must {warn}, and must not contact the {self.noun}"


@dataclass(frozen=True)
class WithinBaseline:
    """A run passes if its metric is at most `factor` times the mean of the `baseline` series.

    The first `counted` valid baseline runs set the limit, once there are `runs` of them.
    """

    metric: Metric
    factor: float
    baseline: str
    runs: int
    counted: int = 0

    def judge(self, metrics: Metrics, others: ValidRuns) -> Judgement:
        """Compare the metric with the baseline's limit. There is no verdict until the baseline has enough runs."""
        baseline = others.get(self.baseline, ())[: max(self.runs, self.counted)]
        counted = [value for run in baseline if (value := run.get(self.metric.key)) is not None]
        if len(counted) < self.runs:
            words = f"No verdict until the baseline series has {self.runs} valid runs; it has {len(counted)}"
            return Judgement(None, self.metric, metrics.get(self.metric.key), words=words)
        return _judged(self.metric, at_most(self.factor * fmean(counted)), metrics)

    def text(self, system: System = "us") -> str:
        """The criterion in words."""
        return f"{self.metric.label} must be at most {self.factor:g} times the mean of the counted baseline runs"
