"""Checking a bundle: first its hashes, then, apart from those, its results."""

import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, cast

import msgspec

from analysis import VERSION
from analysis.core.errors import InputError
from analysis.core.tracking import Tracker, untracked
from analysis.readers.files.archive import open_member, require_within_limits
from analysis.readers.files.source import Source, Stream
from analysis.readers.maps import ChannelMap, read_map
from analysis.readers.runs.run_files import LastOpened
from analysis.records.bundle import MANIFEST, REPORT, RESULTS, SIGNATURE, SNAPSHOT, map_paths, path_of, recorded_hashes
from analysis.records.evidence import Evidence, RunEvidence
from analysis.records.recomputing import doubts_text, newly_held, recomputed
from analysis.records.serialize import load, score_json
from analysis.records.signatures import Signature, check_detached, check_pdf
from analysis.scoring.scores import Score

# By the unit suffix of a metric's key: well under instrument accuracy, and well over floating-point differences.
TOLERANCES = {"_s": 1e-3, "_m": 1e-4, "_mps": 1e-3, "_g": 1e-3, "_n": 1e-2}
# A test may have many days, each as large as a zip may be.
_LARGEST_BUNDLE_BYTES = 100 * 2**30
_UNREADABLE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError)


@dataclass(frozen=True)
class Verification:
    """What checking a bundle found: `damage` to its files, and `differences` in its recomputed results.

    `differences` is None when the results could not be computed at all.
    """

    sha256: str
    report_sha256: str
    files: int
    damage: list[str]
    runs: int = 0
    differences: list[str] | None = None
    bundle_version: str = ""
    analysis_version: str = VERSION
    signature: Signature | None = None

    @property
    def ok(self) -> bool:
        return not self.damage and self.differences == []


def verify(path: Path, tracker: Tracker = untracked, fingerprint: str = "") -> Verification:
    """Check a bundle's hashes and signatures, then compute its results again from its recordings and compare them.

    With `fingerprint`, it must have been signed with that certificate. Raises InputError if it is not a readable zip.
    """
    try:
        with path.open("rb") as file:
            sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        archive = zipfile.ZipFile(path)
    except _UNREADABLE as error:
        raise InputError(f"it is not a bundle, or is damaged ({error})", path.name, "directory") from error
    with archive:
        require_within_limits(archive, path.name, _LARGEST_BUNDLE_BYTES)
        found = {name: _digest(archive, name) for name in archive.namelist() if not name.endswith("/")}
        signature, unsound = _signature(archive, found, fingerprint)
        problems = [*_damage(archive, found), *unsound]
        checked = Verification(sha256, found.get(REPORT, ""), len(found), problems, signature=signature)
        try:
            snapshot = json.loads(_read(archive, SNAPSHOT))
            evidence, approved = load(snapshot["evidence"], Evidence), snapshot["results"]
            published = json.loads(_read(archive, RESULTS))
        except (KeyError, TypeError, ValueError, msgspec.ValidationError) as error:
            return replace(checked, damage=[*checked.damage, f"The approved data cannot be read: {error}"])
        damage = [
            *(
                f"{name} is not the file that was approved."
                for name, sha in recorded_hashes(evidence)
                if found.get(name) != sha
            ),
            *(
                f"{name} is not the map that was approved."
                for name, approved_map in map_paths(evidence).items()
                if not _contains_map(archive, name, approved_map)
            ),
        ]
        if summary(published) != approved:
            damage.append(f"{RESULTS} is not what was approved.")
        last = LastOpened()
        runs = tuple(_recomputed(run, evidence, archive, last) for run in tracker(evidence.runs, "Computing again"))
        now = replace(evidence, runs=runs).score()
    differences = [*_no_longer_standing(evidence, now), *_differences(approved, summary(score_json(now)))]
    return replace(
        checked,
        damage=[*checked.damage, *dict.fromkeys(damage)],
        runs=len(evidence.runs),
        differences=differences,
        bundle_version=evidence.analysis_version,
    )


def summary(results: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """What a report states of the test, each series and each run, by name."""
    of_series = ("verdict", "counted", "passed")
    of_run = ("valid", "invalid_reasons", "verdict", "counted")
    return {
        "The test": {"verdict": results["verdict"]},
        **{f"Series {_series(each)}": {key: each[key] for key in of_series} for each in results["series"]},
        **{
            f"Run {run['number']}": {"scenario": _series(run)} | {key: run[key] for key in of_run} | run["metrics"]
            for run in results["runs"]
        },
        **_sounds(results),
    }


def _sounds(results: dict[str, Any]) -> dict[str, dict[str, Any]]:
    """What a report states of the warning's sound. One in which no run has a finding states nothing to check."""
    found = {f"The sound in run {run['number']}": run["sound"] for run in results["runs"] if "sound" in run}
    if found and "sound" in results:
        found["The sound in the test"] = results["sound"]
    return {
        name: {"outcome": sound["outcome"]} | {each["key"]: each["value"] for each in sound["measures"]}
        for name, sound in found.items()
    }


def _series(stated: dict[str, Any]) -> Any:
    """Its key. Results without one are of a procedure whose keys are its scenarios' ids."""
    return stated.get("series", stated["scenario"])


def _read(archive: zipfile.ZipFile, name: str) -> bytes:
    try:
        return archive.read(name)
    except (KeyError, *_UNREADABLE) as error:
        raise InputError("it is missing or damaged", name) from error


def _contains_map(archive: zipfile.ZipFile, name: str, approved: ChannelMap) -> bool:
    try:
        return read_map(Source(name, partial(_read, archive, name))) == approved
    except InputError:
        return False


def _digest(archive: zipfile.ZipFile, name: str) -> str:
    try:
        with archive.open(name) as member:
            return hashlib.file_digest(cast(zipfile.ZipExtFile, member), "sha256").hexdigest()
    except _UNREADABLE:
        return ""


def _damage(archive: zipfile.ZipFile, found: dict[str, str]) -> Iterator[str]:
    if len(set(archive.namelist())) < len(archive.namelist()):
        yield "Two files have the same name."
    if not found.get(MANIFEST):
        yield f"{MANIFEST} is missing or damaged."
        return
    lines = archive.read(MANIFEST).decode(errors="replace").removesuffix("\n").split("\n")
    listed = {name: sha256 for sha256, _, name in (line.partition("  ") for line in lines)}
    for name in sorted({*listed, *found, REPORT, SNAPSHOT} - {MANIFEST, SIGNATURE}):
        if name not in found:
            yield f"{name} is missing."
        elif name not in listed:
            yield f"{name} is not in {MANIFEST}."
        elif listed[name] != found[name]:
            yield f"{name} has been altered."


def _signature(archive: zipfile.ZipFile, found: dict[str, str], expected: str) -> tuple[Signature | None, list[str]]:
    """The bundle's signature, or None for an unsigned bundle, and whatever is wrong with it."""
    on_report = check_pdf(archive.read(REPORT)) if found.get(REPORT) else None
    if on_report is None and SIGNATURE not in found:
        return None, ["The bundle is not signed, but a fingerprint was expected."] if expected else []
    readable = found.get(SIGNATURE) and found.get(MANIFEST)
    on_list = check_detached(archive.read(MANIFEST), archive.read(SIGNATURE)) if readable else Signature(intact=False)
    problems = [
        f"The signature of {name} is missing or does not match."
        for name, signature in ((MANIFEST, on_list), (REPORT, on_report))
        if not (signature and signature.intact)
    ]
    if on_report and not problems and on_report.fingerprint != on_list.fingerprint:
        problems.append(f"{REPORT} and {MANIFEST} were signed with different certificates.")
    if expected and _hex_digits(expected) != _hex_digits(on_list.fingerprint):
        problems.append("The bundle was not signed with the certificate that has the expected fingerprint.")
    return replace(on_list, intact=not problems, approver=on_report.approver if on_report else ""), problems


def _hex_digits(fingerprint: str) -> str:
    return "".join(fingerprint.replace(":", " ").split()).upper()


def _recomputed(run: RunEvidence, evidence: Evidence, archive: zipfile.ZipFile, last: LastOpened) -> RunEvidence:
    if run.result is None:  # It was never analyzed, and the report says so.
        return run
    sources = [Source.of_stream(file.name, partial(_open, archive, path_of(run, file))) for file in run.files]
    return recomputed(run, evidence, sources, last)


def _open(archive: zipfile.ZipFile, name: str) -> Stream:
    try:
        return open_member(archive, archive.getinfo(name), "the bundle")
    except KeyError as error:
        raise InputError("it is missing or damaged", name) from error


def _no_longer_standing(evidence: Evidence, now: Score) -> Iterator[str]:
    """What the figures alone do not show."""
    judged = {run.number for run in evidence.score().runs if run.result}
    for run in now.runs:
        if run.error and run.number in judged:
            yield f"Run {run.number} cannot be judged now: {run.error}."
    for run in newly_held(evidence, now):
        yield f"Run {run.number} would now be held for an engineer to confirm. {doubts_text(run)}"


def _differences(approved: dict[str, dict[str, Any]], now: dict[str, dict[str, Any]]) -> Iterator[str]:
    for name, stated in approved.items():
        # A result that a later version adds is no difference.
        for key, was in stated.items():
            if not _agrees(key, was, value := now.get(name, {}).get(key)):
                yield f"{name}: {key} is {json.dumps(was)} in the report, and {json.dumps(value)} now."


def _agrees(key: str, was: object, now: object) -> bool:
    if isinstance(was, float) and isinstance(now, float):
        by_unit = (tolerance for ending, tolerance in TOLERANCES.items() if key.endswith(ending) and "_per_" not in key)
        return abs(was - now) <= next(by_unit, 1e-3 * abs(was))
    return was == now
