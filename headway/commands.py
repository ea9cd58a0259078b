"""`headway analyze`, `inspect`, `score`, `verify` and `simulate`, which need no database or server."""

import argparse
import json
import math
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import redirect_stdout
from pathlib import Path
from typing import NoReturn

from analysis.core.errors import InputError
from analysis.core.run_setup import AlertKind, BrakeCommand, BrakeMode, Frequency, Setup
from analysis.core.units import INCH, LBF
from analysis.procedures import get_procedure, parameters, procedures, series_key
from analysis.readers.days.logged_runs import read_run_log
from analysis.readers.days.pairing import open_day, single_run
from analysis.readers.days.run_sheet import SheetRow
from analysis.readers.files.archive import is_archive
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import read_map, suggest_map
from analysis.records.serialize import dump, score_json
from analysis.records.verify import verify
from analysis.scoring.scores import Score, score
from analysis.whole_day import analyze_day, day_warnings
from headway.printing import inspection_text, score_text, verification_text

REFUSED = 1


def run_command(words: Sequence[str]) -> int:
    options = _parser().parse_args(words)
    try:
        status: int = options.handle(options)
        sys.stdout.flush()
    except InputError as error:
        _tell("error", str(error))
        return REFUSED
    except BrokenPipeError:  # As after `| head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return REFUSED
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="headway")
    commands = parser.add_subparsers(required=True)

    analyze = commands.add_parser("analyze", description="Judge a test day, or one run, from its recordings.")
    analyze.set_defaults(handle=_analyze, refuse=analyze.error)
    analyze.add_argument(
        "paths", nargs="+", type=_existing, metavar="PATH", help="a day's folder or zip, or a run's files"
    )
    analyze.add_argument("--scenario", type=str.lower, metavar="ID", help="the scenario of a single run")
    analyze.add_argument(
        "--map",
        action="append",
        default=[],
        type=_existing,
        metavar="FILE",
        help="a channel map, once for each logger; each file uses the one that fits it",
    )
    analyze.add_argument("--sound-hz", type=_positive, metavar="HZ", help="the alert's tone (default: identified)")
    analyze.add_argument("--haptic-hz", type=_positive, metavar="HZ", help="its vibration (default: identified)")
    analyze.add_argument(
        "--warns-by",
        action="append",
        default=[],
        type=AlertKind,
        choices=AlertKind,
        help="how the vehicle warns, once for each way; a run cannot fail while that channel is missing or dead",
    )
    conditions = analyze.add_argument_group("the conditions of a single run, where its scenario has any")
    for each in parameters():
        option = f"--{each.name.replace('_', '-')}"
        if each.is_switch:
            conditions.add_argument(option, action="store_true", help=f"with {each.label.lower()}")
        else:
            conditions.add_argument(option, type=_positive, metavar=each.unit.upper(), help=each.label)
    robot = analyze.add_argument_group("the brake robot's command, where no run sheet gives it")
    robot.add_argument("--brake-mode", type=BrakeMode, choices=BrakeMode)
    robot.add_argument("--brake-stroke", type=_positive, metavar="IN")
    robot.add_argument("--brake-force", type=_positive, metavar="LBF")

    file = commands.add_parser("inspect", description="List what a logger's file holds.")
    file.set_defaults(handle=_inspect)
    file.add_argument("file", type=_existing, metavar="FILE")
    file.add_argument("--suggest-map", action="store_true", help="print a draft channel map, to check and complete")

    log = commands.add_parser("score", description="Recompute the verdicts of a run log.")
    log.set_defaults(handle=_score)
    log.add_argument("log", type=_existing, metavar="LOG", help="a CSV or XLSX with a row for each run")

    bundle = commands.add_parser("verify", description="Check a report's bundle, and compute its results again.")
    bundle.set_defaults(handle=_verify)
    bundle.add_argument("bundle", type=_existing, metavar="BUNDLE", help="the zip of an approved report")
    for command in (analyze, file, log, bundle):
        command.add_argument("--json", action="store_true", help="print JSON instead of a table")

    simulate = commands.add_parser("simulate", description="Write a SIMULATED test day to try Headway with.")
    simulate.set_defaults(handle=_simulate, refuse=simulate.error)
    simulate.add_argument("out", type=Path, metavar="OUT", help="a new folder, or a name that ends in .zip")
    simulate.add_argument("--seed", type=_seed, default=0, help="the same seed gives the same files")
    for command in (log, simulate):
        command.add_argument("--procedure", required=True, type=str.lower, choices=procedures())
    return parser


def _existing(text: str) -> Path:
    if not Path(text).exists():
        raise argparse.ArgumentTypeError(f"{text}: there is no such file or folder")
    return Path(text)


def _positive(text: str) -> float:
    try:
        if math.isfinite(value := float(text)) and value > 0:
            return value
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above zero")


def _seed(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")
    return int(text)


def _series(options: argparse.Namespace) -> str:
    """The key of a single run's series; empty for a day."""
    conditions = {each.name: value for each in parameters() if (value := getattr(options, each.name))}
    refuse: Callable[[str], NoReturn] = options.refuse
    if conditions and not options.scenario:
        refuse("conditions go with --scenario; a day's are in its run sheet")
    try:
        return series_key(options.scenario, conditions) if options.scenario else ""
    except InputError as error:
        refuse(str(error))


def _analyze(options: argparse.Namespace) -> int:
    paths: list[Path] = options.paths
    days = [path for path in paths if path.is_dir() or is_archive(Source.of_path(path))]
    series = _series(options)
    if series and days:
        options.refuse("--scenario is for one run's files; a day's scenarios are in its run sheet")
    if series:
        day = single_run([Source.of_path(path) for path in paths], SheetRow(series))
    elif len(paths) == 1 and days:
        day = open_day(paths[0])
    else:
        options.refuse("give one folder or zip, or one run's files with --scenario")

    given = {AlertKind.SOUND: options.sound_hz, AlertKind.HAPTIC: options.haptic_hz}
    setup = Setup(
        frequencies={kind: Frequency(hz) for kind, hz in given.items() if hz},
        warns_by=tuple(dict.fromkeys(options.warns_by)),
        command=BrakeCommand(
            options.brake_mode,
            options.brake_stroke and options.brake_stroke * INCH,
            options.brake_force and options.brake_force * LBF,
        ),
    )
    maps = [read_map(Source.of_path(path)) for path in options.map]
    with redirect_stdout(sys.stderr):  # asammdf prints what it finds in a damaged file, which would spoil the JSON.
        scored, warnings = analyze_day(day, setup, maps), day_warnings(day)
    return _print(scored, warnings, options.json)


def _inspect(options: argparse.Namespace) -> int:
    with redirect_stdout(sys.stderr):
        found = inspect(Source.of_path(options.file))
    if options.suggest_map:
        print(json.dumps(dump(suggest_map(found)), indent=1))
    else:
        print(json.dumps(dump(found), indent=1) if options.json else _printable(inspection_text(found)))
    return 0


def _score(options: argparse.Namespace) -> int:
    procedure = get_procedure(options.procedure)
    scored = score(procedure, read_run_log(Source.of_path(options.log), procedure))
    warnings = [f"run {run.number}: {disagreement}" for run in scored.runs for disagreement in run.disagreements]
    return _print(scored, warnings, options.json)


def _verify(options: argparse.Namespace) -> int:
    found = verify(options.bundle)
    print(
        json.dumps(dump(found) | {"ok": found.ok}, indent=1) if options.json else _printable(verification_text(found))
    )
    return 0 if found.ok else REFUSED


def _simulate(options: argparse.Namespace) -> int:
    from analysis.simulator.whole_test import complete_test, day_files, write_day

    out: Path = options.out
    if out.exists() and not (out.is_dir() and not any(out.iterdir())):
        options.refuse(f"{out} exists already, and would be overwritten")
    drives = complete_test(get_procedure(options.procedure), options.seed)
    try:
        write_day(day_files(drives), out)
    except OSError as error:
        raise InputError(f"it cannot be written: {error.strerror}", str(out)) from error
    print(f"Wrote {len(drives)} SIMULATED runs to {out}")
    return 0


def _print(scored: Score, warnings: list[str], as_json: bool) -> int:
    for warning in warnings:
        _tell("warning", warning)
    refused = [run for run in scored.runs if run.error]
    for run in refused:
        _tell("error", f"run {run.number}: {run.error}")
    if as_json:
        print(json.dumps(score_json(scored) | {"warnings": warnings}, indent=1, allow_nan=False))
    else:
        print(_printable(score_text(scored)))
    return REFUSED if refused else 0


def _tell(level: str, message: str) -> None:
    print(_printable(f"headway: {level}: {message}"), file=sys.stderr)


def _printable(text: str) -> str:
    """Notes and file names must neither steer the terminal nor trip over its encoding."""
    harmless = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    encoding = sys.stdout.encoding or "utf-8"
    return harmless.encode(encoding, "replace").decode(encoding)
