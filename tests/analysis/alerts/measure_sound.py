"""Prints how well random synthetic alerts are measured: python -m tests.analysis.alerts.measure_sound"""

import time

import numpy as np

from tests.analysis.alerts.pulse_trains import cabin, clock, heard, reverberant, train

KINDS = {
    "pure tone": {},
    "noisy cabin": {"hiss": 0.03},
    "very noisy cabin": {"hiss": 0.08},
    "weak fundamental": {"partials": {1: 0.1, 2: 1, 3: 0.5}},
    "missing fundamental": {"partials": {2: 1, 3: 0.7, 4: 0.5}},
    "odd harmonics": {"partials": {1: 0.4, 3: 1, 5: 0.4}},
    "tempered chord": {"partials": {1: 0.8, 1.26: 1, 1.498: 0.8}},
    "echoes at half the amplitude": {"share": 0.5},
    "echoes as loud as the alert": {"share": 1.0},
    "missing fundamental with echoes": {"partials": {2: 1, 3: 0.7, 4: 0.5}, "share": 0.5},
}
KEYS = ("fundamental_hz", "pulses_per_s", "duty_cycle")


def trial(seed, hiss=0.006, partials=None, share=0.0):
    """The true values, the measurements and the seconds that they took."""
    rng = np.random.default_rng(seed)
    truth = rng.uniform(500, 1400), rng.uniform(4, 14), rng.choice([rng.uniform(0.2, 0.9), rng.uniform(0.9, 0.96)])
    t = clock(rng.choice([16000, 22050, 44100, 48000]))
    alert = train(t, *truth, partials=partials, count=rng.integers(4, 16), restart=seed % 2)
    values = (reverberant(t, alert, seed, share=share) if share else alert) + cabin(t, seed, hiss)
    began = time.process_time()
    sound = heard(t, values, truth[0] * (max(partials, key=partials.get) if partials else 1))
    return truth, [getattr(sound, key) for key in KEYS], time.process_time() - began


def cell(pairs):
    """Measured, read in two ways, wrong by more than the uncertainty, and the worst error of those read in one way."""
    errors = [(abs(m.value - true), m.uncertainty) for true, m in pairs if m.value is not None and not m.alternative]
    twofold = sum(m.alternative is not None for _, m in pairs)
    worst = max((error for error, _ in errors), default=0)
    return (
        f"{len(errors)} / {twofold} / {sum(error > allowed for error, allowed in errors)} / {float(f'{worst:.2g}'):g}"
    )


if __name__ == "__main__":
    seconds = []
    for name, options in KINDS.items():
        trials = [trial(seed, **options) for seed in range(30000, 30200)]
        seconds += [each[2] for each in trials]
        cells = [cell([(truth[index], found[index]) for truth, found, _ in trials]) for index in range(3)]
        print(f"| {name} | {' | '.join(cells)} |")
    print(f"Median time: {1000 * np.median(seconds):.1f} ms")
