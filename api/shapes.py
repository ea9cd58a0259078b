"""The documents that are no rows of a table, as types from which their schema is made."""

from dataclasses import dataclass
from typing import Literal, NotRequired, TypedDict

from analysis.core.geometry import Positioning
from analysis.core.limits import Limit
from analysis.core.results import Answers, CheckResult, Flag, Metrics, Verdict, Witness
from analysis.core.run_setup import BrakeCommand, Setup
from analysis.scoring.next_run import NextRun
from analysis.scoring.sound_finding import SoundFinding


class RunScore(TypedDict):
    number: int
    scenario: str | None
    conditions: dict[str, float | bool | str]
    series: str | None
    valid: bool | None
    invalid_reasons: list[str]
    verdict: Literal["pass", "fail"] | None
    metrics: Metrics
    counted: bool
    summary: str
    limit: Limit | None
    marginal: bool
    needs_confirmation: bool
    held: bool
    flags: list[Flag]
    disagreements: list[str]
    notes: str
    recording_start_s: NotRequired[float]
    checks: NotRequired[list[CheckResult]]
    instants: NotRequired[dict[str, float]]
    simulated: NotRequired[bool]
    contact_evidence: NotRequired[list[Witness]]
    positioning: NotRequired[Positioning | None]
    sound: NotRequired[SoundFinding]
    setup: NotRequired[Setup]
    logged: NotRequired[Answers]
    error: NotRequired[str]


class SeriesScore(TypedDict):
    scenario: str
    conditions: dict[str, float | bool | str]
    series: str
    verdict: Verdict | None
    counted: list[int]
    passed: int
    failed: int
    means: Metrics


class Score(TypedDict):
    """As `headway analyze --json` prints it."""

    procedure: str
    verdict: Verdict
    series: list[SeriesScore]
    not_driven: list[str]
    runs: list[RunScore]
    open_points: list[str]
    simulated: bool
    analysis_version: str
    sound: NotRequired[SoundFinding]


@dataclass(frozen=True)
class Trace:
    unit: str
    time_s: list[float]
    values: list[float]


@dataclass(frozen=True)
class TimeHistory:
    """The signals as the rules read them, around the validity period. Alerts are normalized to 0–1."""

    simulated: bool
    instants: dict[str, float]
    traces: dict[str, Trace]


@dataclass(frozen=True)
class Finding:
    blocks: bool
    waived: bool
    message: str
    url: str


@dataclass(frozen=True)
class Change:
    what: str
    before: str
    after: str


@dataclass(frozen=True)
class Changes:
    """The first two are null where there is nothing to compare with. `from_default` has the lab's own text."""

    since_submission: list[Change] | None
    since_revision: list[Change] | None
    from_default: list[Change]


@dataclass(frozen=True)
class Progress:
    """`steps` are by the series' key, and `recurring` has the runs of each fault that keeps making runs invalid."""

    steps: dict[str, list[str]]
    recurring: dict[str, list[int]]
    next_command: BrakeCommand | None
    command_confirmed: bool
    next_run: NextRun | None = None


@dataclass(frozen=True)
class CheckRule:
    """`limit` is in `unit`, and null where it depends on the run."""

    code: str
    channel: str
    label: str
    limit: Limit | None
    unit: str
    limit_text: str
    when: str
    paragraph: str


@dataclass(frozen=True)
class ScenarioRules:
    """`id` is the key of its series."""

    id: str
    scenario: str
    conditions: dict[str, float | bool | str]
    title: str
    role: str
    sv_speed_mps: float
    pov_speed_mps: float | None
    criterion: str
    needs: list[str]
    metrics: list[str]
    checks: list[CheckRule]


@dataclass(frozen=True)
class FamilyRules:
    """A scenario whose conditions the lab chooses, with what is allowed for each. They are in a key in this order."""

    id: str
    title: str
    parameters: dict[str, str]


@dataclass(frozen=True)
class ProcedureRules:
    id: str
    title: str
    basis: str
    series_rule: str
    wind_limit_mps: float
    confirmations: dict[str, str]
    photographs: list[str]
    scenarios: list[ScenarioRules]
    families: list[FamilyRules]


@dataclass(frozen=True)
class ErrorDetail:
    """`code` is such as `invalid`, `stale`, `refused`, `not_found` or `throttled`."""

    code: str
    message: str
    fields: dict[str, list[str]]


@dataclass(frozen=True)
class Error:
    error: ErrorDetail
