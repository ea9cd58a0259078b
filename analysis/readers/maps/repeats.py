"""Rows that repeat an earlier row's time: which can be dropped, and which show that the clock cannot be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from analysis.core.signals import Array, Mask, median, stretches
from analysis.readers.clock import Blame
from analysis.readers.logfile import Series

Rows = NDArray[np.intp]

# More disputed times than both of these mean a coarse clock, not an occasional logger fault.
_FEW_TIMES = 3
_SHARE_OF_TIMES = 0.01
# A clock that stands still and does not catch up makes every later row early.
_MOST_LOST_STEPS = 3


@dataclass(frozen=True, eq=False)
class Timeline:
    """Every row's time, and whether the row is used. The times of those that are `kept` rise."""

    times: Array
    kept: Mask
    notes: tuple[str, ...] = ()


def timeline(times: Array, columns: Sequence[Series], written: Series, blame: Blame) -> Timeline:
    """Drop exact copies of a row, and all rows of a time for which `columns` give different values.

    `written` is the clock as the file shows it. Raises `blame`'s error if time runs backward or repeats too often.
    """
    kept, timed = np.ones(len(times), dtype=bool), np.flatnonzero(np.isfinite(times))
    if (np.diff(times[timed]) > 0).all():
        return Timeline(times, kept)

    copies = _copies(times, timed, columns)
    rows = _with_strays_in_order(times, np.setdiff1d(timed, copies))
    steps = np.diff(times[rows])
    stalls = stretches(steps == 0)
    disputed = rows[np.append(steps == 0, False) | np.append(False, steps == 0)]

    def fault(pair: Rows, how: str) -> Exception:
        before, at = map(int, pair[:2])
        return blame(f"time must rise, but {written.written(at)} follows {written.written(before)}. It {how}", at)

    if (steps < 0).any():
        raise fault(rows[np.argmax(steps < 0) :], "runs backward")
    too_many = len(stalls) > max(_FEW_TIMES, _SHARE_OF_TIMES * len(rows)) or len(disputed) > len(rows) / 2
    if too_many or len(rows) < 2:
        raise fault(disputed if len(disputed) else timed, "repeats and may have too few digits; export it with more")
    for first, last in stalls:
        if _lost_steps(times[rows], first, last) > _MOST_LOST_STEPS:
            raise fault(rows[first:], f"stands still for {last - first + 1} rows, so later rows cannot be timed")

    kept[copies] = kept[disputed] = False
    notes = []
    if len(copies) == 1:
        notes.append(f"1 row repeats an earlier one and was dropped ({_where(times, copies)}).")
    elif len(copies):
        notes.append(f"{len(copies)} rows repeat earlier ones and were dropped ({_where(times, copies)}).")
    if len(disputed):
        notes.append(
            f"{len(disputed)} rows give different values for the same time ({_where(times, disputed)}). "
            "They were dropped, which leaves a gap."
        )
    return Timeline(times, kept, tuple(notes))


def _copies(times: Array, timed: Rows, columns: Sequence[Series]) -> Rows:
    """A logger may write a whole buffer again, so a copy need not follow its original."""
    _, firsts, which = np.unique(times[timed], return_index=True, return_inverse=True)
    originals = timed[firsts[which]]
    same = originals != timed
    for column in columns:
        own, original = column.values[timed], column.values[originals]
        same &= (own == original) | (np.isnan(own) & np.isnan(original))
        if column.words is not None:
            same &= column.words[timed] == column.words[originals]
    return np.asarray(timed[same])


def _with_strays_in_order(times: Array, rows: Rows) -> Rows:
    """A few rows that repeat an earlier time go beside the row that has it. More mean that the clock was set back."""
    behind = times[rows] < np.maximum.accumulate(times[rows])
    if behind.sum() > _MOST_LOST_STEPS or not np.isin(times[rows[behind]], times[rows[~behind]]).all():
        return rows
    return rows[np.argsort(times[rows], kind="stable")]


def _lost_steps(times: Array, first: int, last: int) -> float:
    """How many of the rows from `first` to `last` the clock never makes room for."""
    if last == len(times) - 1:
        return 0
    steps, before = np.diff(times), max(first - 1, 0)
    return round(last + 1 - before - float(times[last + 1] - times[before]) / median(steps[steps > 0]))


def _where(times: Array, rows: Rows) -> str:
    first, last = times[rows].min() - np.nanmin(times), times[rows].max() - np.nanmin(times)
    return f"{first:.2f} s into the file" if first == last else f"{first:.2f} to {last:.2f} s into the file"
