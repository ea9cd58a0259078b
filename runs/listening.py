"""The few seconds of a run's audio that the Alert tab plays and plots."""

import io
from collections.abc import Mapping

import numpy as np

from analysis.alerts.spectrogram import MEDIA
from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.run_setup import AlertKind
from analysis.core.signals import Signal
from analysis.figures.spectrum import Listening
from programs import files
from runs.inputs import inputs_of
from runs.models import Run
from runs.scores import computed_entry

_BEFORE_S = 2.1
_AFTER_S = 1.6


def instants_of(run: Run) -> dict[str, float]:
    result = computed_entry(run).result
    return result.instants if result else {}


def listen(run: Run) -> dict[AlertKind, Listening]:
    """A run of a long recording has an excerpt stored with its result, so that the page need not read its files."""
    if not (at := instants_of(run)):
        return {}
    try:
        stored = run.result.excerpt_id if run.result else None
        tracks = _from_bytes(files.read(stored)) if stored else _around_the_alert(inputs_of(run).read(), at)
    except InputError:
        return {}
    period = at["period_start"], at["period_end"]
    return {
        kind: Listening(tracks[kind.channel], at.get(kind.channel), period) for kind in MEDIA if kind.channel in tracks
    }


def excerpt_of(recording: Recording, instants: Mapping[str, float]) -> bytes:
    """The excerpt to store, as a NumPy archive."""
    arrays: dict[str, np.ndarray] = {}
    for name, track in _around_the_alert(recording, instants).items():
        even = track.evenly_sampled()
        arrays |= {name: even.values.astype(np.float32), f"span:{name}": np.array([even.start, even.end])}
    np.savez_compressed(buffer := io.BytesIO(), allow_pickle=False, **arrays)
    return buffer.getvalue()


def _from_bytes(data: bytes) -> dict[str, Signal]:
    with np.load(io.BytesIO(data), allow_pickle=False) as stored:
        tracks = {}
        for name in (kind.channel for kind in MEDIA if kind.channel in stored):
            (start, end), values = stored[f"span:{name}"], stored[name].astype(float)
            tracks[name] = Signal(np.linspace(start, end, len(values)), values)
    return tracks


def _around_the_alert(recording: Recording, instants: Mapping[str, float]) -> dict[str, Signal]:
    """Without an onset, that is the whole validity period."""
    tracks = {}
    for name in (kind.channel for kind in MEDIA if instants):
        start = instants.get(name, instants["period_start"]) - _BEFORE_S
        end = instants.get(name, instants["period_end"]) + _AFTER_S
        heard = recording.loaded(start, end)
        if name in heard and len(track := heard[name].samples(start, end)) > 1:
            tracks[name] = track
    return tracks
