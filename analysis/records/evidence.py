"""All that a test's verdicts rest on, as plain data that needs no database."""

from dataclasses import dataclass, field

from msgspec import UNSET, UnsetType

from analysis import VERSION
from analysis.core.recording import Stretch
from analysis.core.results import RunResult
from analysis.core.run_setup import AlertKind, Frequency, Setup
from analysis.core.settings import LabSettings
from analysis.procedures import Procedure, get_procedure
from analysis.readers.maps import ChannelMap
from analysis.scoring.decisions import Ruling, after_rulings
from analysis.scoring.run_score import Entry
from analysis.scoring.scores import Score, score


@dataclass(frozen=True)
class FileEvidence:
    """An uploaded file's name and SHA-256."""

    name: str
    sha256: str


@dataclass(frozen=True)
class RunEvidence:
    """One run's files, setup, result and decisions.

    `result` is as computed, before the `rulings`. A run from a log is on row `log_row` of its one file.
    A run from a continuous recording is its `stretch` of the files.
    """

    number: int
    scenario: str
    files: tuple[FileEvidence, ...]
    setup: Setup
    result: RunResult | None
    error: str = ""
    notes: str = ""
    rulings: tuple[Ruling, ...] = ()
    log_row: int | None = None
    history: str = ""
    maps: tuple[ChannelMap, ...] = ()
    # Unset is left out of the JSON, so that a snapshot from before this field keeps its hash.
    stretch: Stretch | UnsetType = UNSET

    @property
    def entry(self) -> Entry:
        start = self.stretch.start_s if self.stretch else None
        entry = Entry(self.number, self.scenario, self.result, self.error, self.notes, recording_start_s=start)
        return after_rulings(entry, self.rulings)


@dataclass(frozen=True)
class Evidence:
    """A test's procedure, lab settings and runs: enough to score it again."""

    procedure: str
    lab: LabSettings
    runs: tuple[RunEvidence, ...]
    frequencies: dict[AlertKind, Frequency] = field(default_factory=dict)
    analysis_version: str = VERSION
    plan: tuple[str, ...] | None = None

    @property
    def rules(self) -> Procedure:
        return get_procedure(self.procedure, self.lab, self.plan)

    def score(self) -> Score:
        """Score the test from the stored results, with the decisions applied."""
        return score(self.rules, (run.entry for run in self.runs))
