"""The brake characterization of a test, as its page and its appendix show it."""

from dataclasses import dataclass, replace

from analysis.core import units
from analysis.core.run_setup import BrakeCommand, BrakeMode
from analysis.core.units import System
from analysis.procedures import Role
from analysis.procedures.ncap.brake_robot import FORCE_AT_TARGET, STROKE_AT_TARGET
from analysis.scoring.run_score import RunScore
from analysis.scoring.scores import Score


@dataclass(frozen=True)
class Sheet:
    """A table in which each row is a run with its cells. `summary` is a last row without a run."""

    headings: tuple[str, ...]
    rows: tuple[tuple[RunScore, tuple[str, ...]], ...]
    summary: tuple[str, ...] = ()


@dataclass(frozen=True)
class Characterization:
    """The two characterization tables, and the brake command to use next.

    `confirmed` means that the last determination run was in tolerance, so `next_command` is that run's own command.
    """

    initial: Sheet
    determination: Sheet
    next_command: BrakeCommand | None
    confirmed: bool


def command_text(command: BrakeCommand, system: System = "us") -> str:
    """The stroke and force of a command, as far as its mode uses them, as text with units."""
    parts = []
    if command.mode is not BrakeMode.FORCE and command.stroke_m:
        parts.append(units.TRAVEL.text(command.stroke_m, system))
    if command.mode is not BrakeMode.DISPLACEMENT and command.force_n:
        parts.append(units.FORCE.text(command.force_n, system))
    return ", ".join(parts)


def characterization(score: Score, system: System = "us") -> Characterization:
    """The brake characterization of a scored test."""
    series = [each for each in score.series if each.scenario.role is Role.CHARACTERIZATION]
    first = next((each for each in series if each.scenario.averages), None)
    tries = sorted((run for each in series if each is not first for run in each.runs), key=lambda run: run.number)

    initial, command = Sheet((), ()), None
    if first:
        metrics = first.scenario.metrics
        initial = Sheet(
            ("Valid", *(metric.label for metric in metrics), "Notes"),
            tuple(
                (run, (_valid(run), *(m.text(run.metrics.get(m.key), system) for m in metrics), _notes(run, system)))
                for run in first.runs
            ),
            ("", *(metric.text(first.means.get(metric.key), system) for metric in metrics), ""),
        )
        if first.counted:
            command = BrakeCommand(None, first.means[STROKE_AT_TARGET.key], first.means[FORCE_AT_TARGET.key])

    measured = [run for run in tries if run.result and run.metrics.get("mean_decel_g") and _was_driven_well(run)]
    if measured and (last := measured[-1]).result:
        command = last.result.setup.command if last.valid else _next(last)
    headings = ("Mode", "Speed", "Valid", "Mean deceleration", "Command", "Next command", "Notes")
    determination = Sheet(headings, tuple((run, _determination_row(score, run, system)) for run in tries))
    return Characterization(initial, determination, command, bool(measured and measured[-1].valid))


def _was_driven_well(run: RunScore) -> bool:
    """A stop that only missed the deceleration still says what to try next; one on cold brakes does not."""
    return set(run.invalid_reasons) <= {"deceleration"}


def _next(run: RunScore) -> BrakeCommand | None:
    stroke, force = run.metrics.get("next_stroke_m"), run.metrics.get("next_force_n")
    if run.result is None or not (stroke or force):
        return None
    used = run.result.setup.command
    return replace(used, stroke_m=stroke or used.stroke_m, force_n=force or used.force_n)


def _valid(run: RunScore) -> str:
    return {True: "Y", False: "N", None: ""}[run.valid]


def _notes(run: RunScore, system: System) -> str:
    return ". ".join(filter(None, [run.sentence(system), run.notes]))


def _determination_row(score: Score, run: RunScore, system: System) -> tuple[str, ...]:
    used, following = run.result.setup.command if run.result else BrakeCommand(), _next(run)
    mean = run.metrics.get("mean_decel_g")
    return (
        (used.mode or "").capitalize(),
        units.SPEED.text(score.procedure.scenarios[run.scenario].sv_speed, system),
        _valid(run),
        "" if mean is None else f"{mean:.3f} g",
        command_text(used, system),
        command_text(following, system) if following else "",
        _notes(run, system),
    )
