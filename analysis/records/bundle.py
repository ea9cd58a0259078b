"""The evidence bundle of an approved report: a zip that anyone can check without Headway's database."""

import hashlib
import io
import json
import re
import zipfile
from collections.abc import Callable, Iterator, Mapping
from typing import IO, Any

from analysis.readers.files.size_limits import MB
from analysis.readers.maps import ChannelMap
from analysis.records.evidence import Evidence, FileEvidence, RunEvidence
from analysis.records.export import log_csv
from analysis.records.serialize import dump, score_json
from analysis.records.signatures import Identity, detached_signature

# In the form that `sha256sum --check` reads.
MANIFEST = "SHA256SUMS"
SIGNATURE = "SHA256SUMS.p7s"
REPORT = "report.pdf"
SNAPSHOT = "snapshot.json"
RESULTS = "results.json"

_README = """\
The evidence behind an approved report.

report.pdf       the report; its closing page gives the SHA-256 of snapshot.json
snapshot.json    all the data that was approved, with the SHA-256 of each recording
recordings/      the files as they were uploaded, by run; a continuous recording is there once, for all of its runs
channel-maps/    the maps through which loggers' files were read; `headway analyze --map` takes them
run-logs/        imported run logs, for runs that have no recordings
results.json     every run, series and verdict; results.csv is the run log
settings.json    the lab settings, the alert's frequencies and each run's own settings and stretch
decisions.json   each manual decision, with its reason and author
SHA256SUMS       the hash of every file above
SHA256SUMS.p7s   the lab's digital signature of that list

`headway verify THIS.zip` checks the hashes and signatures, then computes every result again from the recordings.
"""

_READABLE = 0o644 << 16

Loader = Callable[[], bytes]


def path_of(run: RunEvidence, file: FileEvidence) -> str:
    """A file's path in the bundle, safe to unpack anywhere. Its hash keeps two files with the same name apart."""
    name = f"{file.sha256[:8]}-{_safe(file.name)}"
    if run.stretch:
        return f"recordings/continuous/{name}"
    return f"recordings/run-{run.number:03}/{name}" if run.log_row is None else f"run-logs/{name}"


def map_paths(evidence: Evidence) -> dict[str, ChannelMap]:
    """Each channel map once, by its path in the bundle. A number keeps two versions with the same name apart."""
    maps = {each.to_json(): each for run in evidence.runs for each in run.maps}.values()
    return {f"channel-maps/{number}-{_safe(each.name)}.json": each for number, each in enumerate(maps, 1)}


def _safe(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9._-]", "_", name)[-100:]


def write_bundle(
    out: IO[bytes],
    pdf: bytes,
    snapshot: bytes,
    evidence: Evidence,
    decisions: object,
    read: Callable[[str], bytes],
    identity: Identity | None = None,
    opener: Callable[[str], IO[bytes]] | None = None,
) -> None:
    """Write the bundle to `out` as a zip.

    `read` returns a stored file by its SHA-256. With `opener`, which opens one instead, none is ever whole in memory.
    """
    hashes = []
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, load in _contents(pdf, snapshot, evidence, decisions).items():
            data = load()
            hashes.append(f"{hashlib.sha256(data).hexdigest()}  {name}\n")
            archive.writestr(_member(name), data, zipfile.ZIP_DEFLATED, 1)
        for name, sha256 in dict(recorded_hashes(evidence)).items():
            digest = hashlib.sha256()
            file = opener(sha256) if opener else io.BytesIO(read(sha256))
            with file, archive.open(name, "w", force_zip64=True) as member:
                while data := file.read(MB):
                    digest.update(data)
                    member.write(data)
            archive.getinfo(name).external_attr = _READABLE
            hashes.append(f"{digest.hexdigest()}  {name}\n")
        archive.writestr(_member(MANIFEST), "".join(hashes))
        if identity:
            archive.writestr(_member(SIGNATURE), detached_signature("".join(hashes).encode(), identity))


def _member(name: str) -> zipfile.ZipInfo:
    member = zipfile.ZipInfo(name)
    member.external_attr = _READABLE
    return member


def _json(value: Any) -> Loader:
    return lambda: json.dumps(dump(value), indent=1, ensure_ascii=False).encode()


def _contents(pdf: bytes, snapshot: bytes, evidence: Evidence, decisions: object) -> Mapping[str, Loader]:
    scored = evidence.score()
    setups = {run.number: run.setup for run in evidence.runs if run.log_row is None}
    settings: dict[str, object] = {"lab": evidence.lab, "frequencies": evidence.frequencies, "runs": setups}
    if stretches := {run.number: run.stretch for run in evidence.runs if run.stretch}:
        settings["stretches"] = stretches
    return {
        "README.txt": _README.encode,
        REPORT: lambda: pdf,
        SNAPSHOT: lambda: snapshot,
        RESULTS: _json(score_json(scored)),
        "results.csv": lambda: log_csv(scored, evidence.rules.paperwork.system),
        "settings.json": _json(settings),
        "decisions.json": _json(decisions),
        **{path: each.to_json().encode for path, each in map_paths(evidence).items()},
    }


def recorded_hashes(evidence: Evidence) -> Iterator[tuple[str, str]]:
    """The path in the bundle and the SHA-256 of each uploaded file."""
    return ((path_of(run, file), file.sha256) for run in evidence.runs for file in run.files)
