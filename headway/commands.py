"""`headway analyze`, `inspect`, `score`, `verify`, `simulate` and `watch`, which need no database."""

import argparse
import datetime
import json
import math
import os
import re
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from pathlib import Path
from urllib.parse import urlsplit

from analysis.core.errors import InputError
from analysis.core.run_setup import AlertKind, BrakeMode
from analysis.judging.seen_walk import has_mannequins
from analysis.procedures import get_procedure, parameters, procedures
from analysis.readers.days.pairing import open_day
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.maps import suggest_map
from analysis.records.serialize import dump
from headway import functions
from headway.printing import inspection_text
from headway.results import Score

REFUSED = 1


def run_command(words: Sequence[str]) -> int:
    """Run the command that these words name, and return its exit status."""
    options = _parser().parse_args(words)
    try:
        status: int = options.handle(options)
        sys.stdout.flush()
    except functions.UsageError as error:
        options.refuse(str(error))  # As argparse does, it exits with status 2.
        raise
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
    analyze.set_defaults(handle=_analyze)
    analyze.add_argument(
        "paths", nargs="+", type=_existing, metavar="PATH", help="a day's folder or zip, or a run's files"
    )
    analyze.add_argument("--scenario", type=str.lower, metavar="ID", help="the scenario of a single run")
    analyze.add_argument("--continuous", action="store_true", help="the files are one recording of many runs")
    analyze.add_argument(
        "--procedure", type=str.lower, choices=procedures(), help="that of a continuous recording with no run sheet"
    )
    analyze.add_argument(
        "--map",
        action="append",
        default=[],
        type=_existing,
        metavar="FILE",
        help="a channel map, once for each logger; each file uses the one that fits it",
    )
    analyze.add_argument(
        "--sound-hz", type=_positive, metavar="HZ", help="the auditory alert's frequency (default: identified)"
    )
    analyze.add_argument("--haptic-hz", type=_positive, metavar="HZ", help="the haptic alert's (default: identified)")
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
        elif each.choices:
            conditions.add_argument(option, metavar="WORDS", help=each.allowed)
        else:
            unit = "PERCENT" if each.unit == "%" else each.unit.upper()
            conditions.add_argument(option, type=_positive, metavar=unit, help=each.label)
    size = analyze.add_argument_group("the SV's size")
    size.add_argument("--sv-width", type=_positive, metavar="M", help="its overall width, for runs toward a mannequin")
    size.add_argument("--sv-length", type=_positive, metavar="M", help="its overall length, for a pass-through")
    robot = analyze.add_argument_group("the brake controller's command, where no run sheet gives it")
    robot.add_argument("--brake-mode", type=BrakeMode, choices=BrakeMode)
    robot.add_argument("--brake-stroke", type=_positive, metavar="IN")
    robot.add_argument("--brake-force", type=_positive, metavar="LBF")
    _add_geometry(analyze)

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
    bundle.add_argument("--fingerprint", default="", metavar="SHA256", help="require this signing certificate")
    for command in (analyze, file, log, bundle):
        command.add_argument("--json", action="store_true", help="print JSON instead of a table")

    simulate = commands.add_parser("simulate", description="Write a SIMULATED test day to try Headway with.")
    simulate.set_defaults(handle=_simulate)
    simulate.add_argument("out", type=Path, metavar="OUT", help="a new folder, or a name that ends in .zip")
    simulate.add_argument("--seed", type=_whole, default=0, help="the same seed gives the same files")
    for command in (log, simulate):
        command.add_argument("--procedure", required=True, type=str.lower, choices=procedures())

    watch = commands.add_parser(
        "watch",
        description="Upload each run as the logger finishes it, and print its verdict and what to drive next.",
        epilog="Set HEADWAY_TOKEN to an engineer's API token that may make changes.",
    )
    watch.set_defaults(handle=_watch)
    watch.add_argument("folder", type=_existing, metavar="FOLDER", help="the folder that the logger writes to")
    watch.add_argument("--url", required=True, type=_address, help="the server, such as https://headway.example.com")
    watch.add_argument("--test", required=True, type=_whole, metavar="ID", help="the number in the test's address")
    watch.add_argument("--date", type=_date, help="the test day, as YYYY-MM-DD (default: the day a run was written)")
    watch.add_argument(
        "--settle", type=_positive, default=5.0, metavar="S", help="how long files must stay unchanged (default: 5 s)"
    )
    for command in commands.choices.values():
        command.set_defaults(refuse=command.error)
    return parser


def _add_geometry(analyze: argparse.ArgumentParser) -> None:
    group = analyze.add_argument_group("range and lateral offset from GNSS positions, where they were not recorded")
    group.add_argument("--sv-front", type=float, metavar="M", help="from the SV's antenna forward to its front")
    text = "from the POV's antenna back to its rear, or from a mannequin's back to its contact plane"
    group.add_argument("--pov-rear", type=float, metavar="M", help=text)
    for vehicle in ("SV", "POV"):
        text = f"how far the {vehicle}'s antenna is to the left of its centerline (default: 0)"
        group.add_argument(f"--{vehicle.lower()}-left", type=float, default=0.0, metavar="M", help=text)
    text = "the lane's direction, clockwise from true north (default: the SV's own track in the approach)"
    group.add_argument("--lane-heading", type=float, metavar="DEG", help=text)
    for option, text in (
        ("--lane-point", "any point on the lane's centerline, in degrees; runs toward a mannequin need it"),
        ("--target-point", "the middle of the rear of a standing target or mannequin that has no GNSS unit"),
        ("--plate-point", "the middle of the steel trench plate's near edge"),
    ):
        group.add_argument(option, type=float, nargs=2, metavar=("LAT", "LON"), help=text)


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


def _whole(text: str) -> int:
    if not text.isdecimal():
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 0 up")
    return int(text)


def _date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date such as 2026-04-08") from None


def _address(text: str) -> str:
    """The address of the test's page or of the API will do too."""
    with suppress(ValueError):
        parts = urlsplit(text)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return f"{parts.scheme}://{parts.netloc}{re.sub(r'/(api/v1|tests)(/.*)?$', '', parts.path)}"
    raise argparse.ArgumentTypeError(f"{text!r} is not an address that starts with http:// or https://")


def _analyze(options: argparse.Namespace) -> int:
    scored = functions.analyze(
        options.paths,
        scenario=options.scenario,
        continuous=options.continuous,
        procedure=options.procedure,
        map=options.map,
        sound_hz=options.sound_hz,
        haptic_hz=options.haptic_hz,
        warns_by=options.warns_by,
        brake_mode=options.brake_mode,
        brake_stroke=options.brake_stroke,
        brake_force=options.brake_force,
        sv_width=options.sv_width,
        sv_length=options.sv_length,
        sv_front=options.sv_front,
        pov_rear=options.pov_rear,
        sv_left=options.sv_left,
        pov_left=options.pov_left,
        lane_heading=options.lane_heading,
        lane_point=options.lane_point,
        target_point=options.target_point,
        plate_point=options.plate_point,
        progress=sys.stderr.isatty(),
        **{each.name: getattr(options, each.name) for each in parameters()},
    )
    return _print(scored, options.json)


def _inspect(options: argparse.Namespace) -> int:
    with redirect_stdout(sys.stderr):
        found = inspect(Source.of_path(options.file))
    if options.suggest_map:
        print(json.dumps(dump(suggest_map(found)), indent=1))
    else:
        print(json.dumps(dump(found), indent=1) if options.json else _printable(inspection_text(found)))
    return 0


def _score(options: argparse.Namespace) -> int:
    return _print(functions.score(options.log, options.procedure), options.json)


def _verify(options: argparse.Namespace) -> int:
    found = functions.verify(options.bundle, fingerprint=options.fingerprint, progress=sys.stderr.isatty())
    print(json.dumps(found.to_dict(), indent=1) if options.json else _printable(str(found)))
    return 0 if found.ok else REFUSED


def _simulate(options: argparse.Namespace) -> int:
    out = functions.simulate(options.out, options.procedure, seed=options.seed, progress=sys.stderr.isatty())
    print(f"Wrote {len(open_day(out).runs)} SIMULATED runs to {out}")
    if has_mannequins(get_procedure(options.procedure)):
        from analysis.simulator import Drive

        print(f"The simulated SV is {Drive.sv_width_m:g} m wide, so analyze them with --sv-width {Drive.sv_width_m:g}")
    return 0


def _watch(options: argparse.Namespace) -> int:
    # Only this command needs an HTTP library.
    from headway.watching.folder import Folder
    from headway.watching.server import Refusal, Server
    from headway.watching.watcher import Watcher

    token = os.environ.get("HEADWAY_TOKEN", "").strip().strip('"')  # Windows' `set` keeps the quotes.
    if not re.fullmatch(r"[!-~]+", token):
        raise functions.UsageError("set HEADWAY_TOKEN to an API token; to make one, choose your name on any page")
    if not options.folder.is_dir():
        raise functions.UsageError(f"{options.folder} is not a folder")

    def say(text: str) -> None:
        print(_printable(f"{datetime.datetime.now():%H:%M:%S}  {text}"), flush=True)

    folder = Folder(options.folder.resolve(), options.settle)
    try:
        Watcher(folder, Server(options.url, token), options.test, say, options.date).run()
    except Refusal as refusal:
        _tell("error", f"test {options.test} at {options.url}: {refusal}")
        return REFUSED
    except KeyboardInterrupt:
        say("Stopped. Anything that has not been sent yet will be sent the next time.")
    return 0


def _print(scored: Score, as_json: bool) -> int:
    for warning in scored.warnings:
        _tell("warning", warning)
    refused = [run for run in scored.runs if run.error]
    for run in refused:
        _tell("error", f"run {run.number}: {run.error}")
    print(json.dumps(scored.to_dict(), indent=1, allow_nan=False) if as_json else _printable(str(scored)))
    return REFUSED if refused else 0


def _tell(level: str, message: str) -> None:
    print(_printable(f"headway: {level}: {message}"), file=sys.stderr)


def _printable(text: str) -> str:
    """Notes and file names must neither steer the terminal nor trip over its encoding."""
    harmless = "".join(c if c.isprintable() or c == "\n" else " " for c in text)
    encoding = sys.stdout.encoding or "utf-8"
    return harmless.encode(encoding, "replace").decode(encoding)
