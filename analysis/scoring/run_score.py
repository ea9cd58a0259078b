"""One run as it stands in its test: its outcome, and whether it counts."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from analysis.core.results import VOIDED, Flag, Metrics, RunResult, Status, Verdict
from analysis.core.units import System
from analysis.rules.checks import RECORDING
from analysis.rules.metrics import Metric
from analysis.rules.pass_rules import Judgement, barely_decided_contact


@dataclass(frozen=True)
class Entry:
    """A run as far as it is known: with a result, with an error, or with neither while it waits.

    For a run from a continuous recording, `recording_start_s` is the time of its first sample in that recording.
    """

    number: int
    scenario: str
    result: RunResult | None = None
    error: str = ""
    notes: str = ""
    recording_start_s: float | None = field(default=None, kw_only=True)


@dataclass(frozen=True)
class RunScore(Entry):
    """A run in its test, where static runs can void it and a baseline can set its limit."""

    judgement: Judgement | None = None
    counted: bool = False
    disagreements: tuple[str, ...] = ()

    @property
    def valid(self) -> bool | None:
        return self.result.valid if self.result else None

    @property
    def invalid_reasons(self) -> list[str]:
        return self.result.invalid_reasons if self.result else []

    @property
    def verdict(self) -> Verdict | None:
        return self.judgement.verdict if self.judgement else None

    @property
    def outcome(self) -> str:
        """The run in one word."""
        if self.result is None:
            return "error" if self.error else "waiting"
        if not self.valid:
            return VOIDED if VOIDED in self.invalid_reasons else "invalid"
        return str(self.verdict or "valid")

    @property
    def metrics(self) -> Metrics:
        return self.result.metrics if self.result else {}

    @property
    def flags(self) -> tuple[Flag, ...]:
        return (*(self.result.flags if self.result else ()), *self._marginal_flags())

    @property
    def marginal(self) -> bool:
        return any(self._marginal_flags())

    @property
    def held(self) -> bool:
        """Whether its channels disagree about something that decides it. A held run decides no series."""
        if self.result is None or {VOIDED, RECORDING} & set(self.invalid_reasons):
            return False
        return any(flag.holds for flag in self.result.flags)

    @property
    def overruled(self) -> list[str]:
        """The labels of the failed checks that an engineer has overruled."""
        checks = self.result.checks if self.result else ()
        return list(dict.fromkeys(check.label for check in checks if check.status is Status.OVERRULED))

    @property
    def needs_confirmation(self) -> bool:
        """Whether an engineer must confirm or void it: it is held, or is a fail that the equipment may have caused."""
        return self.held or (self.verdict is Verdict.FAIL and any(flag.doubt for flag in self.flags))

    def sentence(self, system: System = "us") -> str:
        """Why the run passed, failed, is invalid or could not be judged, without a final period."""
        if self.result and not self.valid:
            return ". ".join(check.sentence(system) for check in self.result.failed_checks)
        return self.judgement.sentence(system) if self.judgement else self.error

    def limits_on(self, metric: Metric) -> tuple[float, ...]:
        """The limits whose side rounding must not hide."""
        if self.judgement and self.judgement.limit and self.judgement.metric.key in (metric.key, metric.decides):
            return self.judgement.limit.bounds
        return ()

    def text_of(self, metric: Metric, system: System = "us") -> str:
        """One metric of the run as text with its unit, rounded so that it stays on its side of the limit."""
        return metric.text(self.metrics.get(metric.key), system, self.limits_on(metric))

    def _marginal_flags(self) -> Iterator[Flag]:
        near = [check.label for check in self.result.checks if check.marginal] if self.result else []
        if self.judgement and self.judgement.marginal:
            near.append(self.judgement.metric.label)
        elif self.valid and barely_decided_contact(self.metrics):
            near.append("Contact")
        for label in dict.fromkeys(near):
            yield Flag("marginal", f"{label} is within instrument accuracy of its limit.")
