"""What each source of evidence (a "witness") says about contact, and where they disagree."""

from collections.abc import Iterator
from dataclasses import dataclass

from analysis.core.channels import RANGE_ACCURACY_M
from analysis.core.results import Says, Witness
from analysis.core.units import DISTANCE, SPEED
from analysis.rules.contact import NEAR_M, SAME_INSTANT_S, TOUCHING_M, Marks
from analysis.rules.impacts import can_hear_bang
from analysis.rules.mannequins import CLEAR, LEVEL
from analysis.rules.run import Run

# Range that reaches zero this soon after the period was still falling when the speeds ended it.
_JUST_AFTER_S = 1.0


@dataclass(frozen=True)
class Dissent:
    """An alternative reading of the evidence: the time of contact in seconds, or None for no contact, and why."""

    contact: float | None
    message: str


def _counted_contact(run: Run) -> float | None:
    return run.contact if run.contact is not None and run.contact <= run.end else None


def _sensor(run: Run) -> float | None:
    time = run.switch("contact")
    # A sensor that closes as the SV passes contradicts a mannequin that walked clear, however much later that is.
    passes = run.when(LEVEL) or run.end
    return time if time is not None and time <= max(run.end, passes) + _JUST_AFTER_S else None


def _marks(run: Run) -> Marks:
    marks = run.encounter.marks
    if not marks.agree and run.encounter.far_marks.times:
        marks = run.encounter.far_marks
    return marks if marks.time is not None and marks.time <= run.end + _JUST_AFTER_S else Marks()


def _noun(run: Run) -> str:
    return run.scenario.target.noun if run.scenario.target else "target"


def _has_mannequin(run: Run) -> bool:
    return bool(run.scenario.target and run.scenario.target.mannequin)


def _range_at(run: Run, time: float) -> str:
    return DISTANCE.in_both(run.recording["range"].at(time))


def contact_evidence(run: Run) -> tuple[Witness, ...]:
    """What range, the speeds, SV acceleration, the audio and the contact sensor each show about contact."""
    marks = _marks(run)
    sound = run.recording.channels.get("alert_sound")
    return (
        _by_range(run),
        _by_speeds(run, marks),
        _by_mark(
            "SV acceleration",
            "sv_ax" in run.recording,
            marks.blow,
            "There is an impact pulse",
            "There is no impact pulse.",
        ),
        _by_mark(
            "Audio",
            bool(sound and can_hear_bang(sound)),
            marks.bang,
            "There is an impact sound",
            "There is no impact sound.",
        ),
        _by_mark("Contact sensor", "contact" in run.recording, _sensor(run), "It closes", "It stays open."),
        *([_by_position(run)] if _has_mannequin(run) else []),
    )


def _by_position(run: Run) -> Witness:
    name, contact = "Mannequin's position", _counted_contact(run)
    time = run.arrival if contact is None else contact
    if time is None or (contact is None and run.in_path(time)):
        return Witness(name, Says.NO_CONTACT, "The SV does not get as far as the mannequin in the validity period.")
    if run.in_path(time):
        return Witness(name, Says.CONTACT, f"It is in the SV's path at {time:.2f} s.", time)
    gap = DISTANCE.in_both(run.clearance.at(time))
    return Witness(name, Says.NO_CONTACT, f"It is {gap} clear of the SV's path at {time:.2f} s.")


def _by_mark(name: str, recorded: bool, time: float | None, seen: str, unseen: str) -> Witness:
    if not recorded:
        return Witness(name, Says.NOT_RECORDED, "")
    if time is None:
        return Witness(name, Says.NO_CONTACT, unseen)
    return Witness(name, Says.CONTACT, f"{seen} at {time:.2f} s.", time)


def _by_range(run: Run) -> Witness:
    encounter, contact = run.encounter, _counted_contact(run)
    zero = encounter.range_zero
    if zero is not None and not run.in_path(zero):
        return Witness("Range", Says.NO_CONTACT, f"It reaches zero at {zero:.2f} s, beside the mannequin.")
    if zero is not None and zero <= run.end + _JUST_AFTER_S:
        return Witness("Range", Says.CONTACT, f"It reaches zero at {zero:.2f} s.", zero)
    seen = run.recording["range"].between(run.start, run.end if contact is None else run.end + SAME_INSTANT_S)
    lowest = float(seen.values.min())
    if contact is not None and lowest <= encounter.touching_m:
        words = f"It stops falling at {DISTANCE.in_both(lowest)}, which is zero within its accuracy."
        return Witness("Range", Says.CONTACT, words, contact)
    return Witness("Range", Says.NO_CONTACT, f"Its minimum is {DISTANCE.in_both(lowest)}.")


def _by_speeds(run: Run, marks: Marks) -> Witness:
    reckoning, noun = run.encounter.reckoning, _noun(run)
    shoved = "" if marks.shove is None else f" The {noun} is knocked forward at {marks.shove:.2f} s."
    if run.arrival is not None and not (shoved or run.in_path(run.arrival)):
        return Witness("Speeds", Says.NO_CONTACT, f"They bring the SV level with the {noun} at {run.arrival:.2f} s.")
    if run.arrival is not None and run.arrival <= run.end + _JUST_AFTER_S:
        if run.encounter.leaps_to_zero:
            gap = DISTANCE.in_both(reckoning.gap.at(run.arrival))
            return Witness("Speeds", Says.NO_CONTACT, f"They still leave a gap of {gap} at {run.arrival:.2f} s.")
        speed = SPEED.in_both(max(run.closing_speed.at(reckoning.since), 0))
        words = f"The SV is still closing at {speed}, and reaches the {noun} at {run.arrival:.2f} s."
        return Witness("Speeds", Says.CONTACT, words + shoved, run.arrival)
    if shoved:
        return Witness("Speeds", Says.CONTACT, shoved.strip(), marks.shove)
    if (run.cutoff is not None and run.cutoff <= run.end) or (_has_mannequin(run) and run.when(CLEAR) == run.end):
        words = f"They show that the SV has not reached the {noun} by {run.end:.2f} s."
        return Witness("Speeds", Says.NO_CONTACT, words)
    return Witness("Speeds", Says.NO_CONTACT, f"The SV stops gaining on the {noun} before reaching it.")


def dissents(run: Run) -> Iterator[Dissent]:
    """The readings of the evidence on contact that differ from the one by which the run was judged."""
    contact, marks = _counted_contact(run), _marks(run)
    if contact is None:
        yield from _for_contact(run, marks)
        return
    if doubt := _against_contact(run, contact, marks):
        yield Dissent(None, doubt)
    elif (zero := run.encounter.range_zero) is not None and contact == marks.time and zero > contact + SAME_INSTANT_S:
        yield Dissent(zero, f"Range reaches zero only at {zero:.2f} s, but {_listed(_described(run, marks))}.")
    elif marks.time is not None and min(abs(time - contact) for time in marks.times) > SAME_INSTANT_S:
        yield Dissent(
            marks.time,
            f"Contact is timed at {contact:.2f} s, but {_listed(_described(run, marks))}, when range reads "
            f"{_range_at(run, marks.time)}.",
        )


def _for_contact(run: Run, marks: Marks) -> Iterator[Dissent]:
    sensor = _sensor(run)
    signs = [*_described(run, marks), *([] if sensor is None else [f"the contact sensor closes at {sensor:.2f} s"])]
    time = sensor if marks.time is None else marks.time
    if time is not None and not run.in_path(time):
        gap = DISTANCE.in_both(run.clearance.at(time))
        yield Dissent(min(time, run.end), f"By its position the mannequin is {gap} clear, but {_listed(signs)}.")
    elif marks.time is not None:
        yield Dissent(
            min(marks.time, run.end),
            f"Range shows no contact, but {_listed(_described(run, marks))}, when range reads "
            f"{_range_at(run, marks.time)}.",
        )
    elif _may_be_straight_line(run):
        yield Dissent(
            min(run.encounter.closest, run.end),
            f"Range stops falling at {DISTANCE.in_both(run.encounter.lowest)} while the SV is still closing, and the "
            "lateral offset is as large. If range is a straight-line distance, the SV touched the POV.",
        )
    elif _follows_the_period(run):
        yield Dissent(
            run.end,
            f"By the speeds, the SV had stopped gaining on the {_noun(run)} by {run.end:.2f} s, but contact follows "
            f"at {run.contact:.2f} s.",
        )


def _may_be_straight_line(run: Run) -> bool:
    encounter = run.encounter
    if "lateral_offset" not in run.recording or encounter.closest > run.end + SAME_INSTANT_S:
        return False
    offset = abs(run.recording["lateral_offset"].at(encounter.closest))
    still_closing = encounter.reckoning.minimum < encounter.lowest - RANGE_ACCURACY_M
    return still_closing and encounter.lowest <= offset + RANGE_ACCURACY_M


def _follows_the_period(run: Run) -> bool:
    soon = run.contact is not None and run.contact <= run.end + _JUST_AFTER_S
    return soon and run.abort is None and run.recording["range"].at(run.end) <= NEAR_M


def _against_contact(run: Run, contact: float, marks: Marks) -> str:
    """Why the contact is in doubt. Empty if witnesses that do not depend on each other bear it out."""
    encounter, sensor = run.encounter, _sensor(run)
    if contact == sensor and marks.times:
        return ""
    if contact == sensor and not run.in_path(contact):
        return f"The contact sensor closes at {contact:.2f} s, but the mannequin is not in the SV's path then."
    if contact == sensor and run.recording["range"].at(contact) > TOUCHING_M:
        return f"The contact sensor closes at {contact:.2f} s, but range reads {_range_at(run, contact)} then."
    if encounter.lowest > encounter.touching_m:
        reached = f"the {_noun(run)}"
        others = [
            *([] if run.arrival is None else [f"the speeds show the SV reaching {reached} at {run.arrival:.2f} s"]),
            *_described(run, marks),
            *([] if sensor is None else [f"the contact sensor closes at {sensor:.2f} s"]),
        ]
        lowest = DISTANCE.in_both(encounter.lowest)
        return f"The minimum range is {lowest}, but {_listed(others)}. The run is scored as a contact."
    if encounter.leaps_to_zero and sensor is None:
        gap = DISTANCE.in_both(encounter.reckoning.gap.at(contact))
        return f"Range jumps to zero at {contact:.2f} s, when the speeds still leave a gap of {gap}."
    # If contact was found from the speeds alone, the POV's speed is not independent confirmation.
    shove = None if encounter.range_zero is None else marks.shove
    if any(time is not None and time > contact - SAME_INSTANT_S for time in (shove, marks.blow, marks.bang, sensor)):
        return ""
    return (
        f"Range and the speeds put contact at {contact:.2f} s, but no impact pulse, impact sound or contact sensor "
        "confirms it. Check the range zero."
    )


def _described(run: Run, marks: Marks) -> list[str]:
    parts = {
        "SV acceleration shows an impact pulse": marks.blow,
        "there is an impact sound": marks.bang,
        f"the {_noun(run)} is knocked forward": marks.shove,
    }
    return [f"{words} at {time:.2f} s" for words, time in parts.items() if time is not None]


def _listed(parts: list[str]) -> str:
    return " and ".join(parts) if len(parts) < 3 else f"{', '.join(parts[:-1])}, and {parts[-1]}"
