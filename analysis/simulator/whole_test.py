"""Whole simulated test days."""

import csv
import io
import zipfile
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import cycle
from pathlib import Path

import numpy as np

from analysis.core.run_setup import BrakeCommand
from analysis.core.tracking import Tracker, untracked
from analysis.core.units import INCH, LBF, MPH
from analysis.procedures import Procedure, Role, Scenario, parameters_beside
from analysis.readers.days.pairing import RUN_SHEET
from analysis.simulator.drive import FAULTS, Drive, is_warning_test, usual_drive
from analysis.simulator.files import run_files
from analysis.simulator.logger import simulate

_CHARACTERIZATION_RUNS = 3
# The share of one-run series that take a second try.
_REPEATED = 0.3


def complete_test(procedure: Procedure, seed: int = 0, failing: Collection[str] = ()) -> list[Drive]:
    """Return the drives of a whole test: full series, static runs and some invalid runs.

    The vehicle fails the series whose keys are in `failing`.
    """
    rng = np.random.default_rng(seed)
    scenarios = procedure.scenarios.values()
    statics = [usual_drive(scenario.id) for scenario in scenarios if scenario.role is Role.STATIC]
    faults = cycle(FAULTS)
    drives: list[Drive] = []
    driven = (scenario for scenario in scenarios if scenario.role is not Role.STATIC)
    for scenario in sorted(driven, key=lambda scenario: scenario.role is not Role.CHARACTERIZATION):
        if scenario.role is Role.CHARACTERIZATION:
            repeats = _CHARACTERIZATION_RUNS if scenario.averages else 1
            drives += [usual_drive(scenario.id)] * repeats
            continue
        count = procedure.series_rule.counted
        weak = rng.permutation(count)[: procedure.series_rule.to_fail + 1] if scenario.id in failing else ()
        series = [_varied(scenario, rng, weak=index in weak) for index in range(count)]
        if scenario.target and scenario.target.solid and (count > 1 or rng.random() < _REPEATED):
            before = rng.integers(1, count) if count > 1 else 0
            series.insert(before, _varied(scenario, rng).with_fault(_next_fault(scenario, faults)))
        if procedure.needs_statics:
            drives += statics
        drives += series
    return [replace(drive, seed=int(rng.integers(2**31))) for drive in drives + statics]


def examples(scenario: Scenario) -> list[Drive]:
    """Return three drives of a scenario: one that passes, one that fails and one that is invalid."""
    rng = np.random.default_rng(0)
    return [_varied(scenario, rng), _varied(scenario, rng, weak=True), _varied(scenario, rng).with_fault("sv_yaw")]


def _next_fault(scenario: Scenario, faults: Iterator[str]) -> str:
    codes = {check.code for check in scenario.checks}
    return next(code for code in faults if code in codes)


def _varied(scenario: Scenario, rng: np.random.Generator, weak: bool = False) -> Drive:
    drive = usual_drive(scenario.id, speed_error=rng.uniform(-0.4, 0.4) * MPH, lateral_error=rng.uniform(-0.08, 0.08))
    if drive.warn_ttc:
        late = 0.75 if weak and is_warning_test(scenario) else 0
        drive = replace(drive, warn_ttc=drive.warn_ttc + rng.uniform(-0.12, 0.12) - late)
    if drive.brake_ttc:
        braking_g = rng.uniform(0.15, 0.25) if weak else rng.uniform(0.95, 1.05)
        # At a walking pace, even weak braking would do if it came in time.
        brake_ttc = drive.brake_ttc * (0.6 if weak and drive.mannequin else 1)
        return replace(drive, brake_ttc=brake_ttc + rng.uniform(-0.02, 0.04), braking_g=braking_g)
    if weak and not drive.warn_ttc:
        return replace(drive, warn_ttc=1.6, brake_ttc=0.9, braking_g=rng.uniform(0.8, 0.9))
    return drive


def day_files(drives: Sequence[Drive], tracker: Tracker = untracked) -> dict[str, bytes]:
    """Simulate the drives and return their files by name: the recordings, numbered from 1, and a run sheet."""
    files: dict[str, bytes] = {}
    sheet = io.StringIO()
    rows = csv.writer(sheet, lineterminator="\n")
    columns = list({each.name: each for drive in drives for each in parameters_beside(drive.scenario.id)}.values())
    headings = [f"{each.name} [{each.unit}]" if each.unit else each.name for each in columns]
    rows.writerow(["run", "scenario", *headings, "brake_mode", "brake_stroke [in]", "brake_force [lbf]", "notes"])
    for number, drive in enumerate(tracker(drives, "Simulating"), 1):
        files |= run_files(simulate(drive), number)
        scenario, robot = drive.scenario, drive.scenario.robot
        given = scenario.conditions
        conditions = [each.written(given[each.json_key]) if each.json_key in given else "" for each in columns]
        command = drive.command if robot and robot.commanded else BrakeCommand()
        stroke = f"{command.stroke_m / INCH:g}" if command.stroke_m else ""
        force = f"{command.force_n / LBF:g}" if command.force_n else ""
        rows.writerow([number, scenario.family, *conditions, command.mode, stroke, force, drive.notes])
    return {RUN_SHEET: sheet.getvalue().encode(), **files}


def zipped(files: Mapping[str, bytes]) -> bytes:
    """Return the files as one zip."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            # A fixed date, so that the same files give the same zip.
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()


def write_day(files: Mapping[str, bytes], out: Path) -> None:
    """Write the files into the folder `out`, or into a zip if its name ends in .zip."""
    if out.suffix.lower() == ".zip":
        out, files = out.parent, {out.name: zipped(files)}
    out.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        (out / name).write_bytes(data)
