"""The check on the GPS fix, which is a state and not a number."""

from dataclasses import dataclass, replace

import numpy as np

from analysis.limits import Limit
from analysis.procedures.parts.checks import Check
from analysis.results import CheckResult, Status
from analysis.run import Run
from analysis.signals import INSTANT_S

_RTK_FIXED = {"rtkfixed", "rtkfix", "fixedrtk", "rtkinteger", "rtkint", "fixed"}


@dataclass(frozen=True)
class RtkFixed(Check):
    code: str = "gps_fix"
    channel: str = "gps_fix"
    limit: Limit = Limit()  # noqa: RUF009
    optional: bool = True
    limit_text: str = "RTK fixed"

    def judge(self, run: Run, result: CheckResult, span: tuple[float, float], limit: Limit) -> CheckResult:
        signal = run.recording[self.channel]
        # The state at the window's start is that of the sample before it.
        held_from = signal.times[max(int(np.searchsorted(signal.times, span[0] + INSTANT_S)) - 1, 0)]
        inside = signal.samples(held_from, span[1])
        indices, firsts = np.unique(inside.values.astype(int), return_index=True)
        seen = sorted(
            (max(float(inside.times[at]), span[0]), signal.labels[i]) for i, at in zip(indices, firsts, strict=True)
        )
        if all(_is_code(label) for _, label in seen):
            # 4 is RTK fixed for one logger and only differential for another.
            changes = [(time, label) for time, label in seen if float(label) != float(seen[0][1])]
            if not changes:
                return replace(result, status=Status.NOT_RECORDED, detail=f"logger code {seen[0][1]}, meaning unknown")
            detail = f"changed from logger code {seen[0][1]} to {changes[0][1]} at {changes[0][0]:.2f} s"
            return replace(result, status=Status.FAIL, worst_at_s=changes[0][0], detail=detail)
        for time, label in seen:
            if "".join(filter(str.isalnum, label.casefold())) not in _RTK_FIXED:
                return replace(result, status=Status.FAIL, worst_at_s=time, detail=f"{label} at {time:.2f} s")
        return replace(result, status=Status.PASS, detail="RTK fixed")


def _is_code(label: str) -> bool:
    return label.removeprefix("-").replace(".", "", 1).isdecimal()
