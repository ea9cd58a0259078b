"""What the analysis of one run found: plain data, which is stored as JSON."""

from dataclasses import dataclass, field
from enum import StrEnum

from msgspec import UNSET, UnsetType

from analysis import VERSION
from analysis.core.geometry import Positioning
from analysis.core.limits import Limit
from analysis.core.measurements import Sound
from analysis.core.run_setup import AlertKind, Setup
from analysis.core.units import QUANTITIES, System

Value = float | bool | None
Metrics = dict[str, Value]

# The reasons of runs that a person, not a channel, made invalid.
VOIDED = "voided"
INVALID_IN_LOG = "run_log"


class Verdict(StrEnum):
    """The outcome of a run, a series or a test."""

    PASS = "pass"
    FAIL = "fail"
    INCOMPLETE = "incomplete"


class Status(StrEnum):
    """The outcome of one validity check."""

    PASS = "pass"
    FAIL = "fail"
    OVERRULED = "overruled"
    NOT_RECORDED = "not_recorded"
    NOT_APPLICABLE = "not_applicable"


class Mark(StrEnum):
    """How a check is drawn on its channel."""

    THROUGHOUT = "throughout"
    AT_ENDS = "at_ends"
    MEAN = "mean"
    CROSSING = "crossing"
    FIT = "fit"
    INSTANT = "instant"
    NONE = "none"


@dataclass(frozen=True)
class Flag:
    """Something for the engineer to look at.

    With `doubt`, a fail must be confirmed before it is reported. With `holds`, any outcome must be.
    """

    code: str
    message: str
    doubt: bool = False
    holds: bool = False


class Says(StrEnum):
    """What one source of evidence shows about contact."""

    CONTACT = "contact"
    NO_CONTACT = "no_contact"
    NOT_RECORDED = "not_recorded"


@dataclass(frozen=True)
class Witness:
    """What one source of evidence says about contact. `at_s` is when it shows the contact."""

    name: str
    says: Says
    detail: str
    at_s: float | None = None


@dataclass(frozen=True)
class CheckResult:
    """The result of one validity check.

    Values are in `unit`, and times in seconds from the first sample. `worst` is the value nearest to the limit or
    furthest beyond it. `level` is where a crossing or duration was read.
    """

    code: str
    label: str
    status: Status
    channel: str = ""
    mark: Mark = Mark.NONE
    quantity: str = "level"
    unit: str = ""
    start_s: float | None = None
    end_s: float | None = None
    limit: Limit | None = None
    worst: float | None = None
    worst_at_s: float | None = None
    margin: float | None = None
    marginal: bool = False
    level: float | None = None
    detail: str = ""
    paragraph: str = ""

    def limit_text(self, system: System = "us") -> str:
        """Return the limit with its unit, or "" if the check has none."""
        return self.limit.text(QUANTITIES[self.quantity], system, self.worst) if self.limit else ""

    def worst_text(self, system: System = "us") -> str:
        """Return the worst value with its unit, with enough decimals to show its side of the limit."""
        if self.worst is None:
            return ""
        bounds = self.limit.bounds if self.limit else ()
        return QUANTITIES[self.quantity].showing(bounds).text(self.worst, system, bounds)

    def margin_text(self, system: System = "us") -> str:
        """Return the margin with its unit. It is negative outside the limit."""
        if self.margin is None:
            return ""
        return QUANTITIES[self.quantity].differences().text(self.margin, system, (0,))

    def sentence(self, system: System = "us") -> str:
        """Return a sentence that says what was measured, when, and what is required."""
        cited = f" [{self.paragraph}]" if self.paragraph else ""
        if self.worst is None:
            return f"{self.label}: {self.detail}{cited}"
        when = "" if self.worst_at_s is None else f" at {self.worst_at_s:.2f} s"
        return f"{self.label} was {self.worst_text(system)}{when}; it must be {self.limit_text(system)}{cited}"


@dataclass(frozen=True)
class Answers:
    """The verdict and derived values that a run log states. They are compared with Headway's, never copied."""

    verdict: Verdict | None = None
    metrics: Metrics = field(default_factory=dict)


@dataclass(frozen=True)
class RunResult:
    """The checks, metrics and flags of one run.

    `missing_alerts` are kinds that the vehicle is stated to give, whose channel was missing or dead.

    With `alert_in_doubt`, the alert that counts may be another signal, or mistimed. Where a report plots each kind of
    alert, `by_alert` has the run as each would have made it by itself.

    `positioning` says how range or lateral offset was computed from positions, if it was. `sound` is set only
    where the procedure has limits on the auditory alert.
    """

    scenario: str
    checks: tuple[CheckResult, ...] = ()
    metrics: Metrics = field(default_factory=dict)
    instants: dict[str, float] = field(default_factory=dict)
    flags: tuple[Flag, ...] = ()
    missing_alerts: tuple[AlertKind, ...] = ()
    alert_in_doubt: bool = False
    by_alert: "dict[AlertKind, RunResult]" = field(default_factory=dict)
    answers: Answers | None = None
    simulated: bool = False
    setup: Setup = field(default_factory=Setup)
    analysis_version: str = VERSION
    contact_evidence: tuple[Witness, ...] = ()
    positioning: Positioning | None = None
    # Unset is left out of the JSON, so that a snapshot without it keeps its hash.
    sound: Sound | UnsetType = UNSET

    @property
    def failed_checks(self) -> list[CheckResult]:
        return [check for check in self.checks if check.status is Status.FAIL]

    @property
    def invalid_reasons(self) -> list[str]:
        """The codes of the failed checks, each once."""
        return list(dict.fromkeys(check.code for check in self.failed_checks))

    @property
    def valid(self) -> bool:
        return not self.failed_checks
