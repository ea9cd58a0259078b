"""The power spectral density in which an engineer checks an alert's frequency."""

import io
from dataclasses import dataclass

import numpy as np
from scipy.signal import welch

from analysis.alerts.spectrogram import MEDIA
from analysis.core.run_setup import AlertKind, Frequency
from analysis.core.signals import Signal
from analysis.figures.figure import Area, Color, Figure, Line, Note, Panel

_ALERT_S = 1.0
_CLIP_S = 1.5
_LEAST_PLAYABLE_HZ = 8000
_FRAMES = 3


@dataclass(frozen=True)
class Listening:
    """An auditory or haptic track, and where its alert is. Without an onset, the whole validity period is used."""

    track: Signal
    onset: float | None
    period: tuple[float, float]

    @property
    def span(self) -> tuple[float, float]:
        return self.period if self.onset is None else (self.onset, self.onset + _ALERT_S)


def spectrum(kind: AlertKind, heard: Listening, frequency: Frequency | None, title: str, simulated: bool) -> Figure:
    """A figure of the power spectral density before and during an alert, with the filter's pass band.

    It uses Welch's method: averaging overlapping segments steadies the noise floor, so that a tone stands out.
    """
    medium, rate, (start, end) = MEDIA[kind], 1 / heard.track.step, heard.span
    during = "In the validity period" if heard.onset is None else "During the alert"
    lines = []
    for label, span, color in (
        ("Before", (start - 2 * _ALERT_S, start - 0.1), Color.MUTED),
        (during, (start, end), Color.SV),
    ):
        values = heard.track.samples(*span).values
        if len(values) >= (length := round(_FRAMES * medium.frame_s * rate)):
            hz, density = welch(values, rate, nperseg=length)
            shown = hz <= medium.highest_hz
            lines.append(Line(hz[shown], 10 * np.log10(density[shown] + 1e-20), color, label=label))
    levels = np.hstack([line.y for line in lines] or [np.zeros(1)])
    y_range = float(np.quantile(levels, 0.02)) - 5, float(levels.max()) + 5
    areas, notes = [], []
    if frequency:
        low, high = frequency.hz * (1 - medium.pass_band), frequency.hz * (1 + medium.pass_band)
        areas.append(Area(np.array([low, high, high, low]), np.repeat(y_range, 2), Color.MEAN_INSIDE))
        lines.append(Line(np.full(2, frequency.hz), np.array(y_range), dashed=True))
        notes = [
            Note(f"{frequency.hz:.0f} Hz", "Identified" if frequency.identified else "Set by an engineer"),
            Note(f"{low:.0f} to {high:.0f} Hz", "Pass band"),
        ]
    panel = Panel("Power spectral density", "dB", y_range, tuple(lines), tuple(areas), notes=tuple(notes))
    return Figure(title, "", (0, min(rate / 2, medium.highest_hz)), (panel,), None, simulated, "Frequency (Hz)")


def clip(heard: Listening) -> bytes:
    """A WAV of the sound around the onset, loud enough to hear."""
    import soundfile

    start, end = heard.period if heard.onset is None else (heard.onset - _CLIP_S, heard.onset + _CLIP_S)
    start, end = max(start, heard.track.start), min(end, heard.track.end)
    rate = max(round(1 / heard.track.step), _LEAST_PLAYABLE_HZ)
    values = heard.track.on(start + np.arange(max(round((end - start) * rate), 1)) / rate)
    values -= values.mean()
    out = io.BytesIO()
    soundfile.write(out, 0.9 * values / (np.abs(values).max() or 1), rate, "PCM_16", format="WAV")
    return out.getvalue()
