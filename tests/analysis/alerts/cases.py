"""A random track with a known onset. A family is a function that makes one from a seeded generator."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.core.run_setup import AlertKind
from tests.analysis.alerts.tracks import listen

TOLERANCE_S = {AlertKind.SOUND: 0.01, AlertKind.HAPTIC: 0.04, AlertKind.LIGHT: 0.01}
FAMILIES = {}


def family(make):
    FAMILIES[make.__name__] = make
    return make


@dataclass(frozen=True)
class Case:
    t: np.ndarray
    values: np.ndarray
    onset: float | None
    hz: float | None = None
    level: float = 1.0
    kind: AlertKind = AlertKind.SOUND

    def plus(self, wave):
        """With another sound, whose amplitude is given as a multiple of the alert's."""
        return replace(self, values=self.values + self.level * wave)

    def heard(self):
        return listen(self.t, self.values, self.hz, self.kind)

    def is_right(self, alert):
        if self.onset is None or alert.onset is None:
            return self.onset is alert.onset
        return abs(alert.onset - self.onset) <= TOLERANCE_S[self.kind]


def spread(rng, low, high):
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))
