"""Recognizes text that an earlier release stored in other words.

A waiver is stored by its finding's message, and a snapshot stores the labels of the data sheets. When you reword a
blocking finding or a label, add its old wording here, so that waivers still apply and revisions still compare equal.
"""

import re
from collections.abc import Mapping

# Data sheet labels, from the old wording to the current one.
FORMER_LABELS = {
    "Maker and model": "Manufacturer and model",
    "Sensors and their places": "Sensor types and locations",
    "How it warns": "Alert types",
    "By light": "Visual alert",
    "By sound": "Auditory alert",
    "By vibration": "Haptic alert",
    "In another way": "Other alert",
    "Can it be switched off?": "Can the system be turned off?",
    "How it is switched off": "How the system is turned off",
    "Can its timing be adjusted?": "Can the alert timing be adjusted?",
    "How its timing is adjusted": "How the alert timing is adjusted",
    "Do other modes or conditions weaken it?": "Do other modes or conditions reduce its effectiveness?",
    "Which modes or conditions": "Modes or conditions that reduce its effectiveness",
    "Lowest active speed": "Minimum operating speed",
    "Highest active speed": "Maximum operating speed",
    "Does it need an initialization?": "Does the system require initialization?",
    "Which initialization": "Initialization procedure",
    "Does it shut off after repeated activations?": "Does the system shut off after repeated activations?",
    "When it shuts off": "When the system shuts off",
    "Robot mode": "Brake controller mode",
}

# The conditions of a test day, from the old wording (without its final period) to the condition's key.
_FORMER_CONDITIONS = {
    "The POV or plate was centred in the lane and aligned with it": "centred",  # codespell:ignore
    "No run was driven within 25° of toward or away from a sun under 15° high (S6.1.3(a)(2))": "sun",
    "Its peak friction coefficient was 1.02, and its slope a consistent 0 to 1 % (S6.2.2, S6.2.3)": "friction",
    "Within 2 m of the path were at most two lines: straight and, if two, parallel "
    "and 2.7 to 4.5 m apart (S6.2.4). The path was centred between two, or 1.8 m from"  # codespell:ignore
    " one (S7.1(e))": "markings",
    "The brakes were burnished, and the hottest axle's at 65 to 100 °C before braking (S6.3.4, S6.3.5)": "brakes",
    "Non-consumable fluids were full; consumable ones and propulsion batteries were "
    "at 5 to 100 % (S6.3.6, S6.3.7)": "fluids",
    "The vehicle test devices met 49 CFR part 596, subpart C, and the plate was of "
    "ASTM A36 steel, 2.4 m × 3.7 m × 25 mm, with flush fasteners (S6.4.1, S6.4.4)": "devices",
    "A stopped lead vehicle or the plate was centred on the path and aligned with it;"  # codespell:ignore
    " the two devices of a pass-through were parallel and 4.5 ± 0.1 m apart "
    "(S7.3.2(a), S9.2.1(b), S9.3.1(b))": "centred",  # codespell:ignore
}

# Blocking findings: a pattern for the old wording, and its replacement.
_FORMER_FINDINGS = {
    r"has a bad static calibration, run (\d+)\.$": r"has an invalid static calibration (run \1).",
    r"^(Run \d+) is in error:": r"\1 could not be judged:",
    r"^(Run \d+) is a doubtful (\w+) that no engineer has": r"\1 has a doubtful \2 result that an engineer has not",
    r"^(Upload \d+) has not been filed yet": r"\1 has not been processed yet",
    r"^Data sheet 3 of (\S+) lacks:": r"Data sheet 3 for \1 is missing:",
    r"^(Data sheet \d) lacks:": r"\1 is missing:",
    r"^The wind on ": "The wind speed on ",
    r"^The air on ": "The air temperature on ",
    r"^Data sheet 4 is empty: .*": "Data sheet 4 is empty because no system is selected for the test.",
}
_MISSING_FIELDS = re.compile(r"(Data sheet [^:]+ is missing): (.*)\.")
_ASKED = {old.rstrip("?"): new.rstrip("?") for old, new in FORMER_LABELS.items()}


def label_now(label: str, conditions: Mapping[str, str]) -> str:
    """The current wording of a data sheet's label. `conditions` are the procedure's confirmations."""
    return conditions.get(_FORMER_CONDITIONS.get(label.rstrip("."), "")) or FORMER_LABELS.get(label, label)


def as_worded_now(finding: str, conditions: Mapping[str, str]) -> str:
    """The current wording of a finding's message, whichever release wrote it."""
    for old, key in _FORMER_CONDITIONS.items():
        if key in conditions:
            finding = finding.replace(old, conditions[key].rstrip("."))
    for old, new in _FORMER_FINDINGS.items():
        finding = re.sub(old, new, finding)
    if match := _MISSING_FIELDS.fullmatch(finding):
        return f"{match[1]}: {'; '.join(_ASKED.get(label, label) for label in match[2].split('; '))}."
    return finding


def waiver_key(finding: str, conditions: Mapping[str, str]) -> str:
    """Text that is equal for two messages of the same finding. NCAP series titles used to omit "mph"."""
    return re.sub(r"(?<=\d) mph\b", "", as_worded_now(finding, conditions))
