"""Whether a run's data bears out the series that the engineer said was being driven."""

from contextlib import suppress

from analysis.core.errors import InputError
from analysis.core.recording import Recording
from analysis.core.run_setup import Setup
from analysis.judging.engine import analyze_run
from analysis.judging.likely_scenarios import mismatches
from analysis.procedures import Procedure, Role

# What a microphone that was left on, or whose file has not arrived yet, adds to a mismatch.
_AS_LIKELY = 0.5


def series_taken(recording: Recording, procedure: Procedure, chosen: str, setup: Setup, alone: bool = True) -> str:
    """The series to judge a run under without asking: the chosen one, or that of static runs. Empty if in doubt.

    Some series cannot be told apart, such as a steel trench plate and its baseline. Runs that arrive together may
    include both, so unless this one came `alone`, the chosen series must be the only likely one.
    """
    found = mismatches(recording, procedure, also=[chosen])
    likely = {key for key, mismatch in found.items() if mismatch <= min(found.values()) + _AS_LIKELY}
    if chosen in likely:
        return chosen if alone or len(likely) == 1 else ""
    # A logger that was started by accident also records a standing vehicle, and as a static run it would void others.
    for key in (key for key in likely if procedure.role_of(key) is Role.STATIC):
        with suppress(InputError):
            return key if analyze_run(recording, key, setup).result.valid else ""
    return ""
