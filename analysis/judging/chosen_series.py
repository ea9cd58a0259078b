"""Whether a run's data bears out the series that the engineer said was being driven."""

from contextlib import suppress

from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.run_setup import Setup
from analysis.judging.engine import analyze_run
from analysis.judging.likely_scenarios import mismatches, was_driven_over, was_shoved
from analysis.procedures import Procedure, Role

# What a microphone that was left on, or whose file has not arrived yet, adds to a mismatch.
_AS_LIKELY = 0.5


def logs_pov(recording: Recording) -> bool:
    """Whether a recording has the speed of a POV."""
    return "pov_speed" in recording


def series_taken(
    recording: Recording, procedure: Procedure, chosen: str, setup: Setup, alone: bool = True, precedent: bool = False
) -> str:
    """The series to judge a run under without asking: the chosen one, or that of static runs. Empty if in doubt.

    Some series cannot be told apart, such as a steel trench plate and its baseline. Runs that arrive together may
    include both, so unless this one came `alone`, the chosen series must be the only likely one.

    An SV that stops short of a stopped POV moves just like one that stops short of a plate. What tells them apart is
    whether a POV was logged, unless there is a `precedent`: a run of the chosen series that was logged like this one.
    """
    found = mismatches(recording, procedure, also=[chosen], sv_width=setup.sv_width_m)
    solid = {key: target.solid for key in found if (target := procedure.scenarios[key].target)}
    if chosen in solid and len(set(solid.values())) > 1:
        is_logged_as_expected = solid[chosen] == logs_pov(recording) or (precedent and alone)
        if not is_logged_as_expected or (was_driven_over if solid[chosen] else was_shoved)(recording):
            return ""
        found = {key: found[key] for key in solid if solid[key] == solid[chosen]}
    likely = {key for key, mismatch in found.items() if mismatch <= min(found.values()) + _AS_LIKELY}
    if chosen in likely:
        return chosen if alone or len(likely) == 1 else ""
    # A logger that was started by accident also records a standing vehicle, and as a static run it would void others.
    for key in (key for key in likely if procedure.role_of(key) is Role.STATIC):
        with suppress(InputError):
            return key if analyze_run(recording, key, setup).result.valid else ""
    return ""
