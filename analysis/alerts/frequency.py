"""An alert's frequency: the tone that a test's runs share as the target nears."""

from collections.abc import Callable, Sequence
from itertools import dropwhile

import numpy as np

from analysis.alerts.spectrogram import MEDIA, Medium
from analysis.alerts.survey import Approach, Survey, Tone, find_tones
from analysis.core.run_setup import AlertKind, Frequency
from analysis.core.signals import Array

__all__ = ["Approach", "Survey", "find_tones", "identify"]

# A tone with this share of the best one's weight or runs competes with it.
_RIVAL_SHARE = 0.75
# Shares of its runs in which a tone may also sound far from the target, or miss the visual alert and the release.
_FAR_SHARE = 0.25
_CONTRADICTED_SHARE = 1 / 3
# Median deviations, between two tones and between a tone and the approach.
_IN_STEP_S = 0.05
_AT_ANY_TIME_S = 0.5
# A warning is not due in the first second after the target is near, at a TTC above 4 s.
_DUE_S = 1.0
# Between the notes of one alert: the longest time from onset to onset, the longest silence, and the power ratio.
_NOTES_APART_S = 0.3
_NOTES_SILENCE_S = 0.15
_FAINTEST_NOTE = 1 / 100

# One tone, by the runs that have it.
_Shared = dict[int, Tone]


def identify(surveys: Sequence[Survey]) -> dict[AlertKind, Frequency]:
    """Return the frequency of each kind of alert, from the surveys of a test's runs.

    Tones are grouped by frequency across the runs, and ranked by how many runs have them and how well the visual alert
    and the accelerator release line up with them. One run alone cannot tell a warning from another chime. A choice that
    remains uncertain says why in its `doubt`.
    """
    expected = {kind: sum(survey.expects_alert and kind in survey.tones for survey in surveys) for kind in MEDIA}
    heard, ranked = {}, {}
    for kind, medium in MEDIA.items():
        shared = _grouped([survey.tones.get(kind, ()) for survey in surveys], medium)
        heard[kind] = _ranked(shared)
        if groups := _ranked([group for group in shared if not _is_stray(group, expected[kind])]):
            ranked[kind] = groups
    confirmed = [groups[0] for groups in ranked.values() if _is_confirmed(groups[0])]
    kept = {
        kind: rest
        for kind, groups in ranked.items()
        if (rest := list(dropwhile(lambda group: any(_is_unrelated(group, alert) for alert in confirmed), groups)))
    }
    found = {}
    for kind, groups in kept.items():
        others = [ranked[other][0] for other in ranked if other is not kind]
        found[kind] = _frequency(groups, MEDIA[kind], expected[kind], heard[kind], others)
    return found


def _grouped(tones_by_run: Sequence[Sequence[Tone]], medium: Medium) -> list[_Shared]:
    """Cluster the runs' tones by frequency, greedily and best supported first, within half the pass band."""
    groups: list[_Shared] = []
    tones = [(run, tone) for run, tones in enumerate(tones_by_run) for tone in tones]
    for run, tone in sorted(tones, key=lambda pair: (-pair[1].weight, pair[1].onset_s)):
        group = next((g for g in groups if abs(tone.hz / _hz(g) - 1) < medium.pass_band / 2), None)
        if group is None:
            groups.append({run: tone})
        else:
            group.setdefault(run, tone)
    return groups


def _ranked(groups: list[_Shared]) -> list[_Shared]:
    """The likeliest first. Between equals, that is one that comes when a warning is due, and then the earlier."""
    near = filter(None, ({run: tone for run, tone in group.items() if tone.weight} for group in groups))
    ranked = sorted(near, key=lambda g: (-_weight(g), -_share(g, lambda tone: tone.onset_s >= _DUE_S), _onset(g)))
    if ranked and _is_ding(best := ranked[0]) and not _is_confirmed(best):
        # A warning repeats or lasts. A single ding, even in more runs, is more likely a chime set off by each approach.
        ranked.sort(key=lambda group: not _outranks_ding(group, best))
    return ranked


def _outranks_ding(group: _Shared, ding: _Shared) -> bool:
    fits_as_well = _is_contradicted(ding) or not _is_contradicted(group)
    return not _is_ding(group) and len(group) >= min(len(ding), 2) and fits_as_well


def _is_ding(group: _Shared) -> bool:
    return _share(group, lambda tone: tone.ding) > 0.5


def _is_stray(group: _Shared, expected: int) -> bool:
    """Return whether a tone is an unrelated chime that happens to fall within the approach in some runs."""
    if _share(group, lambda tone: tone.confirmed) >= 0.5:
        return False
    at_any_time = _comes_at_any_time(group) and (_is_contradicted(group) or not expected)
    return at_any_time or _share(group, lambda tone: tone.far) > _FAR_SHARE


def _comes_at_any_time(group: _Shared) -> bool:
    scatter = np.median([abs(tone.onset_s - _onset(group)) for tone in group.values()])
    return bool(len(group) > 2 and scatter > _AT_ANY_TIME_S)


def _is_confirmed(group: _Shared) -> bool:
    return _share(group, lambda tone: tone.confirmed) > 0.5


def _is_contradicted(group: _Shared) -> bool:
    return _share(group, lambda tone: tone.contradicted) > _CONTRADICTED_SHARE


def _is_unrelated(group: _Shared, alert: _Shared) -> bool:
    """Return whether a tone is neither confirmed itself nor simultaneous with the confirmed alert."""
    return _is_contradicted(group) and not _is_confirmed(group) and not _comes_with(group, alert)


def _comes_with(group: _Shared, other: _Shared) -> bool:
    """Whether it sounds mostly in the other's runs, and at the same moment."""
    together = np.abs(_lags(group, other)) <= _NOTES_APART_S
    return bool(np.count_nonzero(together) >= _RIVAL_SHARE * len(group))


def _leads(group: _Shared, other: _Shared) -> bool:
    """Whether it comes well before the other, and by the same time in every run, as a warning's first stage would."""
    shared = len(group.keys() & other.keys()) > 1
    return shared and _lag(group, other) < -_NOTES_APART_S and _scatter(group, other) <= _IN_STEP_S


def _frequency(
    groups: list[_Shared], medium: Medium, expected: int, heard: list[_Shared], other_kinds: list[_Shared]
) -> Frequency:
    """Choose the frequency from ranked groups, and say what makes the choice uncertain.

    `heard` also has the tones that were dropped. `other_kinds` has the likeliest tone of each other kind of alert.
    """
    best = groups[0]
    in_step = [group for group in groups if _is_one_sound(group, best, medium)]
    notes = [group for group in in_step if abs(_lag(group, best)) <= _NOTES_APART_S]
    # An alert of several notes or harmonics is timed by the strongest of those that open it.
    strong = [note for note in notes if _power(note) >= _FAINTEST_NOTE * max(map(_power, notes))]
    opening = min(_lag(note, best) for note in strong) + medium.frame_s / 2
    chosen = max((note for note in strong if _lag(note, best) <= opening), key=_power)
    hz = _hz(chosen)

    rivals = [group for group in groups if _weight(group) >= _RIVAL_SHARE * _weight(best) and group not in notes]
    rivals += [group for group in in_step if _lag(group, best) < -_NOTES_APART_S]
    if _is_confirmed(best):
        rivals += [group for group in other_kinds if _is_unrelated(group, best) and _leads(group, best)]
    else:
        # Only its number of runs favors this tone, so any other that recurs is a rival.
        apart = [group for group in heard if group not in in_step] + other_kinds
        rivals += [group for group in apart if len(group) > 1 and not _comes_with(group, best)]
    doubt = ""
    if len(chosen) == 1:
        doubt = f"its frequency, {hz:.0f} Hz, comes from a single run and may belong to another chime"
    elif rivals:
        doubt = f"its frequency was taken to be {hz:.0f} Hz, but the runs also share {_hz(rivals[0]):.0f} Hz"
    elif len(chosen) < expected / 2:
        doubt = f"its frequency, {hz:.0f} Hz, is in fewer than half of the runs and may belong to another chime"
    elif _is_contradicted(best):
        doubt = (
            f"neither the visual alert nor the accelerator release coincides with its tone, {hz:.0f} Hz, "
            "so it may be another chime"
        )
    elif _comes_at_any_time(best) and not _is_confirmed(best):
        doubt = f"its tone, {hz:.0f} Hz, comes at a different point in each approach and may be another chime"
    elif not expected and not _is_confirmed(best):
        doubt = f"its frequency, {hz:.0f} Hz, comes from runs that need no warning and may belong to another chime"
    return Frequency(hz, identified=True, doubt=doubt)


def _is_one_sound(group: _Shared, best: _Shared, medium: Medium) -> bool:
    """Notes of one alert follow each other closely, and by the same time in every run."""
    pairs = [(group[run], best[run]) for run in group.keys() & best.keys()]
    if len(pairs) < _RIVAL_SHARE * len(best):
        return False
    silence = np.median([max(a.onset_s - b.end_s, b.onset_s - a.end_s) for a, b in pairs])
    return bool(silence <= _NOTES_SILENCE_S and _scatter(group, best) <= medium.accuracy_s)


def _share(group: _Shared, holds: Callable[[Tone], bool]) -> float:
    return sum(map(holds, group.values())) / len(group)


def _weight(group: _Shared) -> float:
    return sum(tone.weight for tone in group.values())


def _hz(group: _Shared) -> float:
    return round(float(np.median([tone.hz for tone in group.values()])), 1)


def _power(group: _Shared) -> float:
    return float(np.median([tone.power for tone in group.values()]))


def _onset(group: _Shared) -> float:
    return float(np.median([tone.onset_s for tone in group.values()]))


def _lags(group: _Shared, reference: _Shared) -> Array:
    return np.array([group[run].onset_s - reference[run].onset_s for run in group.keys() & reference.keys()])


def _lag(group: _Shared, reference: _Shared) -> float:
    return float(np.median(_lags(group, reference)))


def _scatter(group: _Shared, reference: _Shared) -> float:
    return float(np.median(np.abs(_lags(group, reference) - _lag(group, reference))))
