"""What the microphone, the accelerometer and the light sensor pick up."""

import numpy as np
from scipy.signal import lfilter

from analysis.core.signals import Array, Signal
from analysis.simulator.drive import Drive
from analysis.simulator.motion import Motion

HAPTIC_RATE_HZ = 1000
_PULSES = 4
_PULSE_PERIOD_S = 0.2
_LAMP_ON_S = 1.5


def pulses(times: Array, onset: float, hz: float, count: int = _PULSES, period_s: float = _PULSE_PERIOD_S) -> Array:
    """Return a pulsed tone of amplitude 1 that starts at `onset` seconds and is on for 60 % of each period."""
    since = times - onset
    within = since % period_s
    level = np.minimum(within, 0.6 * period_s - within).clip(0, 0.002) / 0.002
    return np.asarray(level * ((since >= 0) & (since < count * period_s)) * np.sin(2 * np.pi * hz * since))


def _rumble(rng: np.random.Generator, count: int, rate: float, corner_hz: float) -> Array:
    """Return low-frequency noise of unit variance: white noise through a first-order low-pass."""
    memory = np.exp(-2 * np.pi * corner_hz / rate)
    return np.asarray(lfilter([np.sqrt(1 - memory**2)], [1, -memory], rng.standard_normal(count)))


def _bang(rng: np.random.Generator, times: Array, at: float) -> Array:
    since = times - at
    return np.asarray(rng.standard_normal(len(times)) * np.exp(-since.clip(0) / 0.06) * (since >= 0))


def microphone(drive: Drive, motion: Motion, rng: np.random.Generator) -> Signal:
    """Return the cabin's sound from -1 to 1: road and engine noise, the auditory alert and any impact."""
    rate = drive.audio_rate_hz
    times = np.arange(round(motion.end * rate) + 1) / rate
    engine = sum(np.sin(2 * np.pi * 58 * order * times + order) / order for order in (1, 2, 3, 4))
    road = 0.04 * _rumble(rng, len(times), rate, 150) + 0.006 * rng.standard_normal(len(times))
    # Even an ideal microphone hears the road; a silent one would be taken for dead.
    sound = max(drive.noise, 0.05) * (road + 0.03 * engine) + 0.5 * _bang(rng, times, motion.events.contact)
    if drive.sound_hz:
        sound += 0.2 * pulses(times, motion.events.alert, drive.sound_hz)
    if drive.other_chime_hz:
        sound += 0.25 * pulses(times, rng.uniform(0.2, 1.0), drive.other_chime_hz, count=8, period_s=1.1)
    return Signal(times, sound.clip(-1, 1))


def accelerometer(drive: Drive, motion: Motion, rng: np.random.Generator) -> Signal:
    """Return the vibration from -1 to 1: road noise, the haptic alert and any impact."""
    assert drive.haptic_hz
    times = np.arange(round(motion.end * HAPTIC_RATE_HZ) + 1) / HAPTIC_RATE_HZ
    road = max(drive.noise, 0.05) * 0.03 * _rumble(rng, len(times), HAPTIC_RATE_HZ, 15)
    shaking = 0.25 * pulses(times, motion.events.alert, drive.haptic_hz, count=3, period_s=0.4)
    return Signal(times, (road + shaking + 0.4 * _bang(rng, times, motion.events.contact)).clip(-1, 1))


def light_sensor(drive: Drive, motion: Motion, times: Array, rng: np.random.Generator) -> Array:
    """Return the light sensor's output in volts: the visual alert on top of drifting daylight."""
    since = times - motion.events.alert - (drive.light_lag_s or 0)
    lamp = (since / 0.02 + 0.5).clip(0, 1) * (since < _LAMP_ON_S)
    return np.asarray(0.4 + 2.5 * lamp + drive.noise * (0.03 * np.sin(0.3 * times) + rng.normal(0, 0.01, len(times))))
