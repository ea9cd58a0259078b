"""What the Python API returns. Each object shows as a table in Jupyter."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

from analysis.core import recording
from analysis.core.channels import CHANNELS, Form
from analysis.core.results import CheckResult, Flag, Metrics, Verdict
from analysis.core.settings import LabSettings
from analysis.core.signals import Signal
from analysis.core.tracks import separation
from analysis.core.units import System
from analysis.figures.figure import Figure
from analysis.figures.from_above import from_above
from analysis.figures.plotly import plotly_figure
from analysis.figures.raw import recording_figure
from analysis.figures.scene_plotly import plotly_view
from analysis.figures.time_history import time_history
from analysis.judging.continuous.events import Event
from analysis.judging.history import History
from analysis.procedures import Procedure
from analysis.records import verify
from analysis.records.serialize import dump, event_json, run_json, score_json
from analysis.scoring import scores
from analysis.scoring.run_score import RunScore
from analysis.scoring.sound_finding import SoundFinding, sound_of_run, sound_of_test
from headway.printing import log_rows, score_text, sound_rows, verification_text

if TYPE_CHECKING:  # Both are slow to import, so they are loaded only when asked for.
    import pandas
    import plotly.graph_objects


class Recording:
    """The channels of one run. `recording["range"]` has `times` in seconds and `values` in SI units."""

    def __init__(self, read: recording.Recording) -> None:
        self._read = read
        self.channels: Mapping[str, Signal] = read.channels
        self.files: tuple[str, ...] = read.files
        self.notes: tuple[str, ...] = read.notes
        self.simulated: bool = read.simulated

    def __getitem__(self, name: str) -> Signal:
        return self.channels[name]

    def __contains__(self, name: str) -> bool:
        return name in self.channels

    def separation(self) -> Signal:
        """The straight-line distance between the SV's and the POV's GNSS antennas on WGS 84, in meters."""
        return separation(self._read, LabSettings().longest_gap_s)

    def to_frame(self, *names: str) -> "pandas.DataFrame":
        """Channels as the columns of a pandas DataFrame, indexed by time. A cell with no sample is NaN.

        Without `names` it leaves out the microphone and the haptic sensor, which are sampled far faster than the rest.
        """
        import pandas

        columns = {}
        for name in names or [name for name in self.channels if name not in ("alert_sound", "alert_haptic")]:
            signal = self.channels[name]
            values = [signal.labels[int(index)] for index in signal.values] if signal.labels else signal.values
            columns[name] = pandas.Series(values, index=signal.times)
        return pandas.DataFrame(columns).rename_axis("time_s")

    def plot(self, units: System = "us") -> "plotly.graph_objects.Figure":
        """The channels against time as a Plotly figure, in "us" or "si" units."""
        return _plotly(recording_figure(self._read, ", ".join(self.files), units))

    def __repr__(self) -> str:
        return f"<Recording of {', '.join(self.files)}: {', '.join(self.channels)}>"

    def _repr_html_(self) -> str:
        rows = [
            (
                name,
                CHANNELS[name].label,
                CHANNELS[name].quantity.stored if CHANNELS[name].form is Form.MEASURED else "",
                str(len(signal)),
                f"{1 / signal.step:.0f}",
            )
            for name, signal in self.channels.items()
        ]
        caption = ", ".join(self.files) + (" (SIMULATED)" if self.simulated else "")
        return _html_table(caption, [("Channel", "Label", "Unit", "Samples", "Rate (Hz)"), *rows])


class Run:
    """One run in its test. `metrics` are unrounded, and each key ends in its unit.

    `verdict` is "pass", "fail" or None. A run that could not be judged has an `error`, and `valid` is None.
    A verdict with `needs_confirmation` does not stand until an engineer has looked at the `flags`.
    In a continuous recording, its times count from `recording_start_s`.
    `sound` compares the auditory alert with the procedure's limits on it, and is None where there are none.
    """

    def __init__(self, scored: RunScore, procedure: Procedure, history: History | None = None) -> None:
        self._scored, self._procedure, self._history = scored, procedure, history
        self.number: int = scored.number
        self.scenario: str = scored.scenario
        self.valid: bool | None = scored.valid
        self.invalid_reasons: list[str] = scored.invalid_reasons
        self.verdict: Verdict | None = scored.verdict
        self.counted: bool = scored.counted
        self.needs_confirmation: bool = scored.needs_confirmation
        self.metrics: Metrics = dict(scored.metrics)
        self.checks: tuple[CheckResult, ...] = scored.result.checks if scored.result else ()
        self.flags: tuple[Flag, ...] = scored.flags
        self.recording_start_s: float | None = scored.recording_start_s
        self.sound: SoundFinding | None = sound_of_run(scored)
        self.error: str | None = scored.error or None
        self.summary: str = scored.sentence(procedure.paperwork.system)

    def to_dict(self) -> dict[str, Any]:
        """The run as it stands in the command's JSON."""
        return run_json(self._scored, self._procedure.paperwork.system)

    def plot(self, units: System | None = None) -> "plotly.graph_objects.Figure":
        """The time history with its tolerance bands, as a Plotly figure in "us" or "si" units.

        Raises ValueError for a run that has no signals: one with an error, or one from a run log.
        """
        if self._history is None or self._scored.result is None:
            raise ValueError(f"Run {self.number} cannot be plotted: {self.error or 'it has no recording'}")
        scenario, system = self._procedure.scenarios[self.scenario], units or self._procedure.paperwork.system
        return _plotly(time_history(scenario, self._scored, self._history, "", system))

    def plot_from_above(self, units: System | None = None) -> "plotly.graph_objects.Figure":
        """The view from above of a run toward a mannequin, as a Plotly figure in "us" or "si" units.

        Raises ValueError for any other run, and for one whose recording does not cover it.
        """
        import plotly.graph_objects

        scenario, system = self._procedure.scenarios.get(self.scenario), units or self._procedure.paperwork.system
        view = from_above(scenario, self._scored, self._history, system) if scenario and self._history else None
        if view is None:
            raise ValueError(f"Run {self.number} has no view from above: it is not a recorded run toward a mannequin")
        return plotly.graph_objects.Figure(plotly_view(view)).update_layout(template="plotly_white")

    def __repr__(self) -> str:
        return f"<Run {self.number}, {self.scenario}: {self._outcome}>"

    @property
    def _outcome(self) -> str:
        return self._scored.outcome + (", needs confirmation" if self.needs_confirmation else "")

    def _repr_html_(self) -> str:
        system, scenario = self._procedure.paperwork.system, self._procedure.scenarios.get(self.scenario)
        values = [(each.label, self._scored.text_of(each, system)) for each in (scenario.metrics if scenario else ())]
        checks = [
            (each.label, each.detail or each.limit_text(system), each.worst_text(system), each.status.replace("_", " "))
            for each in self.checks
        ]
        simulated = " (SIMULATED)" if self._scored.result and self._scored.result.simulated else ""
        caption = f"Run {self.number}, {scenario.title if scenario else self.scenario}{simulated}: {self._outcome}"
        return (
            _html_table(caption, [("Result", "Value"), *(row for row in values if row[1])])
            + _paragraphs([self.summary, *(flag.message for flag in self.flags)])
            + _html_table("Checks", [("Check", "Limit", "Worst", "Status"), *checks])
            + _sound_html(self.sound)
        )


class Score:
    """A whole test. `verdict` is "pass", "fail" or "incomplete", and `runs` are in the order driven.

    For a continuous recording, `timeline` lists everything that was found in it, including what is no run.
    `sound` is the finding on the auditory alert over all runs, where the procedure has limits on it.
    """

    def __init__(
        self,
        scored: scores.Score,
        warnings: Sequence[str],
        histories: Mapping[int, History] | None = None,
        timeline: Sequence[tuple[Event, int | None]] = (),
    ) -> None:
        self._scored, self._timeline = scored, timeline
        self.timeline: list[dict[str, Any]] = [event_json(event, number) for event, number in timeline]
        self.procedure: str = scored.procedure.id
        self.verdict: Verdict = scored.verdict
        self.runs: list[Run] = [Run(run, scored.procedure, (histories or {}).get(run.number)) for run in scored.runs]
        self.sound: SoundFinding | None = sound_of_test(scored)
        self.open_points: list[str] = list(scored.open_points)
        self.warnings: list[str] = list(warnings)

    def run(self, number: int) -> Run:
        """The run with that number. Raises KeyError if there is none."""
        return {run.number: run for run in self.runs}[number]

    def to_dict(self) -> dict[str, Any]:
        """Exactly what the command prints with --json."""
        timeline = {"timeline": list(self.timeline)} if self.timeline else {}
        return score_json(self._scored) | timeline | {"warnings": list(self.warnings)}

    def to_frame(self) -> "pandas.DataFrame":
        """A pandas DataFrame with a row for each run, and a column for each metric."""
        import pandas

        keys = ("number", "scenario", "valid", "invalid_reasons", "verdict", "counted", "needs_confirmation", "error")
        runs = (run.to_dict() for run in self.runs)
        return pandas.DataFrame([{key: run.get(key) for key in keys} | run["metrics"] for run in runs])

    def __str__(self) -> str:
        return score_text(self._scored, self._timeline)

    def __repr__(self) -> str:
        return f"<Score of {len(self.runs)} {self._scored.procedure.abbreviation} runs: {self.verdict}>"

    def _repr_html_(self) -> str:
        caption = f"{self._scored.procedure.title}{' (SIMULATED)' if self._scored.simulated else ''}: {self.verdict}"
        notes = _paragraphs([*self.open_points, *self.warnings])
        return _html_table(caption, log_rows(self._scored)) + notes + _sound_html(self.sound)


@dataclass(frozen=True)
class Verification(verify.Verification):
    """What checking a bundle found. It is `ok` if there is no `damage` and there are no `differences`."""

    def to_dict(self) -> dict[str, Any]:
        """Exactly what the command prints with --json."""
        found: dict[str, Any] = dump(self)
        return found | {"ok": self.ok}

    def __str__(self) -> str:
        return verification_text(self)

    def _repr_html_(self) -> str:
        rows = [(line.strip(),) for line in str(self).splitlines() if line]
        return _html_table("The bundle is verified" if self.ok else "The bundle is NOT verified", [("Finding",), *rows])


def _plotly(figure: Figure) -> "plotly.graph_objects.Figure":
    import plotly.graph_objects

    return plotly.graph_objects.Figure(plotly_figure(figure)).update_layout(template="plotly_white")


def _sound_html(finding: SoundFinding | None) -> str:
    if finding is None:
        return ""
    caption = f"Sound of the warning: {finding.outcome_text.lower()}"
    return _html_table(caption, sound_rows(finding)) + _paragraphs(finding.explanations)


def _html_table(caption: str, rows: Sequence[Sequence[str]]) -> str:
    """The first row has the headings."""

    def row(cells: Sequence[str], tag: str) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

    head, body = row(rows[0], "th"), "".join(row(cells, "td") for cells in rows[1:])
    return f"<table><caption>{escape(caption)}</caption><thead>{head}</thead><tbody>{body}</tbody></table>"


def _paragraphs(texts: Iterable[str]) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts if text)
