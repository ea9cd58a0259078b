"""The check on the GPS fix, which is a state and not a number."""

import re
from dataclasses import dataclass, replace

import numpy as np

from analysis.core.limits import Limit
from analysis.core.results import CheckResult, Status
from analysis.core.signals import INSTANT_S, Signal
from analysis.rules.checks import Check
from analysis.rules.run import Run

RTK_FIXED = "RTK fixed"
_STALE_S = 0.1

# A whole label, without its code, spaces and punctuation. Any further word could say that the fix is not held.
_FIXED = re.compile(
    r"(gps|gnss|ins|3d|dgnss|fix|type|mode|status|solution)*"
    r"(rtk(fix|fixed|int|integer)|(fix|fixed|integer)rtk|(narrow|wide|l1)(lane)?int(eger)?|[gi]x(rtk)?integer)"
    r"(fix|fixed|mode|solution|ambiguity|ambiguities|pp|cm)*"
    r"|fixed|integer|fixed(integer|ambiguity|ambiguities)|3ddgnssfixed"
)
_WORSE = re.compile(
    r"\b(no|not|non|none|false|off|lost|bad|invalid|sps|spp|ppp|2d|3d|dr|manual|estimated|(gps|gnss)( fix)?$)\b"
    r"|\b(no|not|non|un)(rtk|fix)|float|dgps|dgnss|diff|sbas|waas|egnos|omnistar|single|stand ?alone|autonomous"
    r"|search|doppler|reckoning|coast|propagated|psrsp|fixed ?pos"
)


@dataclass(frozen=True)
class RtkFixed(Check):
    """The GPS fix must be RTK fixed throughout the window."""

    code: str = "gps_fix"
    channel: str = "gps_fix"
    limit: Limit = Limit()  # noqa: RUF009
    optional: bool = True
    limit_text: str = RTK_FIXED

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        """Fail on a worse fix, or on any change of an unknown label. A steady unknown label counts as not recorded."""
        signal = run.recording[self.channel]
        # The state at the window's start is that of the sample before it.
        held_from = signal.times[max(int(np.searchsorted(signal.times, span[0] + INSTANT_S)) - 1, 0)]
        inside = signal.samples(held_from, span[1])
        indices, firsts = np.unique(inside.values.astype(int), return_index=True)
        seen = sorted(
            (max(float(inside.times[at]), span[0]), signal.labels[i]) for i, at in zip(indices, firsts, strict=True)
        )
        for time, label in seen:
            if _is_fixed(label) is False:
                return replace(result, status=Status.FAIL, worst_at_s=time, detail=f"{label} at {time:.2f} s")
        if all(_is_fixed(label) for _, label in seen):
            return replace(result, status=Status.PASS, detail=RTK_FIXED)
        # 4 is RTK fixed for one logger and only differential for another, and an unknown word says no more.
        first = seen[0][1]
        named = f"logger code {first}" if _is_code(first) else f"'{first}'"
        for time, label in seen:
            if _state(label) != _state(first):
                detail = f"changed from {named} to {label} at {time:.2f} s"
                return replace(result, status=Status.FAIL, worst_at_s=time, detail=detail)
        return replace(result, status=Status.NOT_RECORDED, detail=f"{named}, whose meaning is unknown")


def worse_fix(sv: Signal | None, pov: Signal, noun: str = "POV") -> Signal:
    """Both units' fixes as one channel: the SV's, except where the target's is worse. Range is as bad as either."""
    sv = sv or Signal(pov.times, np.zeros(len(pov)), ("unknown",))
    times = np.union1d(sv.times, pov.times)
    times = times[np.r_[True, np.diff(times) > INSTANT_S]]
    states, ranks, known = [], [], np.ones(len(times), dtype=bool)
    for fix in (sv, pov):
        latest = np.searchsorted(fix.times, times + INSTANT_S) - 1
        known &= (latest >= 0) & (times - fix.times[latest] < max(2 * fix.step, _STALE_S))
        states.append(fix.values[latest].astype(int))
        ranks.append(np.array([(False, None, True).index(_is_fixed(label)) for label in fix.labels])[states[-1]])
    values = np.where(ranks[1] < ranks[0], len(sv.labels) + states[1], states[0]).astype(float)
    labels = (*sv.labels, *(f"{label} on the {noun}" for label in pov.labels))
    return Signal(times[known], values[known], labels) if np.count_nonzero(known) > 1 else sv


def _is_fixed(label: str) -> bool | None:
    """None for a code or for words that are not known."""
    label = re.sub(r" on the (POV|mannequin)$", "", label)  # As `worse_fix` names the target's.
    # A 0 stays, since beside "RTK fixed" it would mean no.
    words = [word for word in _words(label) if not re.fullmatch(r"[1-9]\d*(cm)?", word)]
    if _FIXED.fullmatch("".join(words)):
        return True
    return False if _WORSE.search(" ".join(words)) else None


def _state(label: str) -> object:
    """A value that is equal for any two labels of the same fix."""
    if _is_code(label):
        return float(label)
    return True if _is_fixed(label) else "".join(_words(label))


def _words(label: str) -> list[str]:
    return re.findall(r"[^\W_]+|!", label.casefold())


def _is_code(label: str) -> bool:
    return label.removeprefix("-").replace(".", "", 1).isdecimal()
