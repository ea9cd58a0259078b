"""The functions of the Python API. Each takes its command's options as keywords, in the same units."""

import math
import os
import sys
from collections.abc import Iterable, Sequence
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path
from typing import Any

from analysis.continuous_day import judge_continuous
from analysis.core.errors import InputError
from analysis.core.geodesy import Point
from analysis.core.geometry import Geometry
from analysis.core.run_setup import LENGTHS_M, WIDTHS_M, AlertKind, BrakeCommand, BrakeMode, Frequency, Setup
from analysis.core.tracking import T, Tracker, untracked
from analysis.core.units import INCH, LBF
from analysis.judging.positions import located
from analysis.procedures import get_procedure, parameters, procedures, series_key
from analysis.readers.days.continuous_files import ContinuousFiles, continuous_files
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.pairing import Day, files_in, open_day, single_run
from analysis.readers.days.run_sheet import SheetRow
from analysis.readers.files.archive import is_archive
from analysis.readers.files.source import Source
from analysis.readers.maps import ChannelMap, read_map
from analysis.readers.runs.run_files import read_recording
from analysis.records import verify as bundles
from analysis.scoring import scores
from analysis.whole_day import day_warnings, judge_day
from headway.results import Recording, Score, Verification

PathLike = str | os.PathLike[str]
Paths = PathLike | Iterable[PathLike]


class UsageError(ValueError):
    """A call whose arguments make no sense together. The commands exit with status 2 for it."""


def read(*files: Paths, map: Paths = (), **geometry: Any) -> Recording:
    """Read the files of one run into one recording, in SI units.

    `map` is a channel map's file, or several. Each file is read through the one that fits it. With `sv_front`,
    `pov_rear` or the other keywords that `analyze` has for positions, range and lateral offset are computed too.
    Raises InputError for a file that cannot be read.
    """
    if not (paths := _existing(*files)):
        raise UsageError("give the files of one run")
    setup = Setup(geometry=_geometry(**geometry))
    with redirect_stdout(sys.stderr):
        recording = read_recording([Source.of_path(path) for path in paths], _maps(map))
    if setup.geometry:
        found = located(recording, setup)
        if "range" not in found.recording:
            raise InputError(found.why_not, ", ".join(recording.files))
        notes = (*recording.notes, *(flag.message for flag in found.flags))
        recording = replace(recording, channels={**found.recording.channels, **recording.channels}, notes=notes)
    return Recording(recording)


def analyze(
    *paths: Paths,
    scenario: str | None = None,
    map: Paths = (),
    sound_hz: float | None = None,
    haptic_hz: float | None = None,
    warns_by: str | Iterable[str] = (),
    brake_mode: str | None = None,
    brake_stroke: float | None = None,
    brake_force: float | None = None,
    sv_front: float | None = None,
    pov_rear: float | None = None,
    sv_left: float = 0.0,
    pov_left: float = 0.0,
    lane_heading: float | None = None,
    lane_point: tuple[float, float] | None = None,
    target_point: tuple[float, float] | None = None,
    plate_point: tuple[float, float] | None = None,
    continuous: bool = False,
    procedure: str | None = None,
    progress: bool = False,
    sv_width: float | None = None,
    sv_length: float | None = None,
    **conditions: float | bool | str,
) -> Score:
    """Judge a test day (a folder or zip with a run sheet), or with `scenario` the files of one run.

    `map` is a channel map's file, or several. `sound_hz` and `haptic_hz` give the alert's frequency, which is otherwise
    identified from the recordings. `warns_by` names the kinds of alert that the vehicle gives. `brake_mode`,
    `brake_stroke` (in) and `brake_force` (lbf) give the brake controller's command where no run sheet does.
    `conditions` are those of a single run, such as `sv_speed` (km/h). `progress` shows a progress bar.
    `sv_width`, which runs toward a mannequin need, and `sv_length` are the SV's overall size in meters.

    Where range must be computed from positions, `sv_front` is from the SV's antenna forward to its front and
    `pov_rear` from the POV's antenna back to its rear, in meters. `sv_left` and `pov_left` are how far each antenna is
    left of its centerline. `lane_heading` is in degrees clockwise from true north; without it, the SV's own track is
    used. `lane_point` (on the lane's centerline), `target_point` (a standing target's rear) and `plate_point` (the
    plate's near edge) are each a surveyed latitude and longitude in degrees. Runs toward a mannequin need `lane_point`,
    and its contact plane takes the place of the POV's rear.

    With `continuous`, the files are one recording of many runs, and its completed approaches become the runs. Without a
    run sheet it needs a `procedure`, such as "cib", and each scenario is suggested.

    A run that cannot be read gets an `error` and does not stop the others. Raises InputError if the day cannot be read.
    """
    if unknown := conditions.keys() - {each.name for each in parameters()}:
        raise TypeError(f"analyze() got an unexpected keyword argument {min(unknown)!r}")
    conditions = {name: value for name, value in conditions.items() if value is not None and value is not False}
    if continuous and (scenario or conditions):
        raise UsageError("a continuous recording takes its scenarios from a run sheet, or has them suggested")
    if procedure and not continuous:
        raise UsageError("a procedure goes with a continuous recording; otherwise the scenarios say which it is")
    day = _continuous(_existing(*paths), procedure) if continuous else _day(_existing(*paths), scenario, conditions)
    tones = {AlertKind.SOUND: _positive("sound_hz", sound_hz), AlertKind.HAPTIC: _positive("haptic_hz", haptic_hz)}
    stroke, force = _positive("brake_stroke", brake_stroke), _positive("brake_force", brake_force)
    try:
        kinds = [AlertKind(kind) for kind in ([warns_by] if isinstance(warns_by, str) else warns_by)]
        mode = None if brake_mode is None else BrakeMode(brake_mode)
    except ValueError as error:
        choices = f"warns_by takes {', '.join(AlertKind)}; brake_mode takes {', '.join(BrakeMode)}"
        raise UsageError(f"{error} ({choices})") from error
    setup = Setup(
        geometry=_geometry(sv_front, pov_rear, sv_left, pov_left, lane_heading, lane_point, target_point, plate_point),
        sv_width_m=_within("sv_width", sv_width, WIDTHS_M),
        sv_length_m=_within("sv_length", sv_length, LENGTHS_M),
        frequencies={kind: Frequency(hz) for kind, hz in tones.items() if hz},
        warns_by=tuple(dict.fromkeys(kinds)),
        command=BrakeCommand(mode, None if stroke is None else stroke * INCH, None if force is None else force * LBF),
    )
    maps = _maps(map)
    with redirect_stdout(sys.stderr):  # asammdf prints what it finds in a damaged file, which would spoil the JSON.
        if isinstance(day, ContinuousFiles):
            rules = get_procedure(procedure.lower()) if procedure else None
            found = judge_continuous(day, rules, setup, maps, _tracker(progress))
            return Score(found.score, found.warnings, found.histories, found.timeline)
        scored, histories = judge_day(day, setup, maps, _tracker(progress))
        return Score(scored, day_warnings(day), histories)


def score(log: PathLike, procedure: str) -> Score:
    """Compute the verdicts of a run log (CSV or XLSX) from its figures. `procedure` is an id such as "cib".

    Where the log's own verdict differs, the score has a warning. Raises InputError if the log cannot be read.
    """
    (path,), rules = _existing(log), get_procedure(procedure.lower())
    scored = scores.score(rules, read_run_log(Source.of_path(path), rules))
    return Score(scored, [f"run {run.number}: {text}" for run in scored.runs for text in run.disagreements])


def verify(bundle: PathLike, *, fingerprint: str = "", progress: bool = False) -> Verification:
    """Check the hashes and signatures of an approved report's bundle, and compute its results again.

    With `fingerprint`, the bundle must have been signed with the certificate that has that SHA-256.
    Raises InputError if the file is not a bundle.
    """
    (path,) = _existing(bundle)
    with redirect_stdout(sys.stderr):
        return Verification(**vars(bundles.verify(path, _tracker(progress), fingerprint)))


def simulate(out: PathLike, procedure: str, *, seed: int = 0, progress: bool = False) -> Path:
    """Write a complete SIMULATED test day to a new folder, or to a name that ends in .zip, and return its path.

    The same `seed` gives the same files. Nothing that exists is overwritten.
    """
    from analysis.simulator.whole_test import complete_test, day_files, write_day

    path = Path(out)
    if path.exists() and not (path.is_dir() and not any(path.iterdir())):
        raise UsageError(f"{path} exists already, and would be overwritten")
    drives = complete_test(get_procedure(procedure.lower()), seed)
    try:
        write_day(day_files(drives, _tracker(progress)), path)
    except OSError as error:
        raise InputError(f"it cannot be written: {error.strerror}", str(path)) from error
    return path


def _existing(*given: Paths) -> list[Path]:
    groups = ([each] if isinstance(each, str | os.PathLike) else each for each in given)
    paths = [Path(path) for group in groups for path in group]
    for path in paths:
        if not path.exists():
            raise UsageError(f"{path}: there is no such file or folder")
    return paths


def _maps(given: Paths) -> list[ChannelMap]:
    return [read_map(Source.of_path(path)) for path in _existing(given)]


def _geometry(
    sv_front: float | None = None,
    pov_rear: float | None = None,
    sv_left: float = 0.0,
    pov_left: float = 0.0,
    lane_heading: float | None = None,
    lane_point: tuple[float, float] | None = None,
    target_point: tuple[float, float] | None = None,
    plate_point: tuple[float, float] | None = None,
) -> Geometry | None:
    try:
        points = [None if each is None else Point(*each) for each in (lane_point, target_point, plate_point)]
        geometry = Geometry(sv_front, pov_rear, sv_left, pov_left, lane_heading, *points)
    except InputError as error:
        raise UsageError(str(error)) from error
    return None if geometry == Geometry() else geometry


def _positive(name: str, value: float | None) -> float | None:
    if value is not None and not (math.isfinite(value) and value > 0):
        raise UsageError(f"{name} must be a number above zero, not {value!r}")
    return value


def _continuous(paths: list[Path], procedure: str | None) -> ContinuousFiles:
    if not paths:
        raise UsageError("give the folder, the zip or the files of the recording")
    files = continuous_files(file for path in paths for file in files_in(path))
    if not (files.rows or procedure):
        raise UsageError(f"without a run sheet, a continuous recording needs a procedure: {', '.join(procedures())}")
    return files


def _within(name: str, size: float | None, believable: tuple[float, float]) -> float | None:
    if size is not None and not believable[0] <= size <= believable[1]:
        raise UsageError(f"{name} must be from {believable[0]:g} to {believable[1]:g} m, not {size:g}")
    return size


def _day(paths: list[Path], scenario: str | None, conditions: dict[str, float | bool | str]) -> Day:
    days = [path for path in paths if path.is_dir() or is_archive(Source.of_path(path))]
    if not scenario:
        if conditions:
            raise UsageError("conditions go with a scenario; a day's conditions are in its run sheet")
        if len(paths) != 1 or not days:
            raise UsageError("give one folder or zip, or one run's files with a scenario")
        return open_day(paths[0])
    try:
        series = series_key(scenario.lower(), conditions)
    except InputError as error:
        raise UsageError(str(error)) from error
    if days or not paths:
        raise UsageError("a scenario is for one run's files; a day's scenarios are in its run sheet")
    return single_run([Source.of_path(path) for path in paths], SheetRow(series))


def _tracker(progress: bool) -> Tracker:
    if not progress:
        return untracked
    from tqdm import tqdm

    def with_bar(items: Sequence[T], doing: str) -> Iterable[T]:
        return tqdm(items, doing, unit="run", leave=False)

    return with_bar
