"""What a run's result depends on."""

import hashlib
from dataclasses import dataclass
from functools import cache, partial
from typing import IO

import msgspec
from msgspec import UNSET, UnsetType

from analysis import VERSION
from analysis.alerts.frequency import Survey
from analysis.core.recording import LONGEST_STRETCH_S, Recording, Stretch
from analysis.core.run_setup import BrakeCommand, Setup
from analysis.readers.files.size_limits import MB
from analysis.readers.files.source import Source
from analysis.readers.formats.catalog import beginning_of
from analysis.readers.maps import ChannelMap
from analysis.readers.runs.run_files import LastOpened, open_recording
from analysis.records.serialize import load
from analysis.scoring.decisions import Ruling, onsets_by_hand, scenario_after
from programs import files
from programs.models import StoredFile
from runs import models
from runs.models import Run

_CONTINUOUS = LastOpened()
# Of a text file that is long or large, a page reads only this much.
_LARGE_BYTES, _PAGE_BYTES = 16 * MB, 4 * MB


@dataclass(frozen=True)
class Surveyed:
    """A first look at a run's files: the scenarios they fit, best first, and the tones in them."""

    of: str
    survey: Survey
    suggestions: tuple[str, ...] = ()
    error: str = ""
    needs_map: str = ""  # The file's name.
    taken_for: str = ""  # The series that it can join without anyone being asked.
    logs_pov: bool | None = None
    has_positions: bool = False
    duration_s: float = 0.0


@dataclass(frozen=True)
class Inputs:
    """`files` are pairs of name and SHA-256."""

    scenario: str
    files: tuple[tuple[str, str], ...]
    setup: Setup
    maps: tuple[ChannelMap, ...] = ()
    version: str = VERSION
    # Unset is left out of the key, so that the keys of other runs are what they were.
    stretch: Stretch | UnsetType = UNSET

    @property
    def key(self) -> str:
        return key_of(self)

    @property
    def survey_key(self) -> str:
        optional = filter(None, [self.setup.geometry, self.stretch])
        return key_of((self.scenario, self.files, self.maps, self.setup.lab, self.version, *optional))

    def read(self) -> Recording:
        """The run's recording, which is its stretch if it has one. Long audio is left to be read by window."""
        return self.open(keep=True).cut(self.stretch) if self.stretch else self.open()

    def open(self, keep: bool = False) -> Recording:
        """The whole of its files. With `keep`, this process decodes them only once for all the runs in them."""
        sources = [stored_source(name, sha256) for name, sha256 in self.files]
        return _CONTINUOUS.open(self.files, sources, self.maps) if keep else open_recording(sources, self.maps)


def key_of(value: object) -> str:
    return hashlib.sha256(msgspec.json.encode(value, order="deterministic")).hexdigest()


class StorageFault(Exception):
    """Not an OSError, which a reader would blame on the file; this is the installation's fault."""


def stored_source(name: str, sha256: str) -> Source:
    """Its hash is checked the first time that it is opened."""
    file = StoredFile(sha256)
    is_intact = cache(partial(files.is_intact, file))

    def open_file() -> IO[bytes]:
        try:
            if is_intact():
                return file.open()
        except OSError as error:
            raise StorageFault(f"the stored file of {name} cannot be read: {error.strerror or error}") from error
        raise StorageFault(f"the stored file of {name} is missing or has been altered")

    return Source.of_stream(name, open_file)


def rulings_of(run: Run) -> list[Ruling]:
    return [decision.ruling for decision in run.decisions.all() if decision.in_force]


def scenario_of(run: Run) -> str:
    return scenario_after(run.scenario, rulings_of(run))


def inputs_of(run: Run, has_positions: bool | None = None) -> Inputs:
    """Only what the run reads, so that a new frequency does not analyze the static runs again.

    Likewise, antennas and the lane matter only to a run that `has_positions`, which its survey says unless it is given.
    """
    if has_positions is None:
        has_positions = bool(run.survey and run.survey.get("has_positions"))
    test, scenario_id = run.test, scenario_of(run)
    scenario = test.rules.scenarios.get(scenario_id)
    listens, commanded = scenario and scenario.alert, scenario and scenario.robot and scenario.robot.commanded
    target = scenario.target if scenario else None
    setup = Setup(
        lab=test.lab_settings,
        frequencies=test.frequencies if listens else {},
        warns_by=test.system.warns_by if listens and test.system else (),
        command=run.command if commanded else BrakeCommand(),
        brake_temperature_c=run.brake_temperature_c,
        onsets_by_hand=onsets_by_hand(rulings_of(run)),
        sv_width_m=test.vehicle.width_m if target and target.mannequin else None,
        sv_length_m=test.vehicle.length_m if target and (target.mannequin or target.passage) else None,
        geometry=run.day.geometry(test) if has_positions else None,
    )
    recordings = sorted(run.current_recordings, key=lambda each: (each.name, each.pk))
    maps = tuple(rules for each in recordings if (rules := each.rules))
    named = tuple((each.name, each.file_id) for each in recordings)
    return Inputs(scenario_id, named, setup, maps, stretch=run.stretch or UNSET)


def is_long(run: Run) -> bool:
    """Whether its files are too long for a page to read."""
    return run.timeline_id is not None or (run.survey or {}).get("duration_s", 0) > LONGEST_STRETCH_S


def is_sampled(recording: models.Recording) -> bool:
    """Whether a page may see only the beginning of this file."""
    return is_long(recording.run) or recording.file.size > _LARGE_BYTES


def source_for_a_page(recording: models.Recording) -> Source:
    """Enough of a file to map its columns. A fault further on is found by the worker that reads it all."""
    source = stored_source(recording.name, recording.file_id)
    return beginning_of(source, _PAGE_BYTES) if is_sampled(recording) else source


def survey_of(run: Run, inputs: Inputs) -> Surveyed | None:
    """An approved test keeps the surveys that it has, whichever version of the analysis made them."""
    current = run.survey and (run.survey["of"] == inputs.survey_key or run.test.is_frozen)
    return load(run.survey, Surveyed) if current else None
