"""Whether a column's values suit the use that its name suggests."""

from collections.abc import Sequence

from analysis.core.channels import CHANNELS, Form
from analysis.readers.cells import is_number, key_of, yes_or_no
from analysis.readers.clock import CLOCK
from analysis.readers.inspection import InspectedChannel
from analysis.readers.maps.channel_map import TIME

_IDLE = {"none", "inactive", "not_active", "idle", "no_warning", "no_alert", "no_contact", "released"}


def fits_values(channel: str, column: InspectedChannel) -> bool:
    """Return whether a column can be read as a channel. A column of words cannot be a measurement."""
    if column.min is not None or not (words := _words(column)):
        return True
    if channel == TIME:
        return all(map(CLOCK.fullmatch, words))
    return CHANNELS[channel].form in (Form.TEXT, Form.SWITCH)


def codes_fit(codes: Sequence[str], column: InspectedChannel) -> bool:
    """Return whether a logger's numeric codes apply to a column. One that names its states is read by name."""
    words = _words(column)
    if words and len(words) == len(column.labels):
        return False
    return not words or any(code in column.labels for code in codes)


def may_be_hhmmss(column: InspectedChannel) -> bool:
    """Return whether a column's numbers can be times of day, in which seconds and minutes stay under 60."""
    return all(value is None or (value % 100 <= 60 and value % 10_000 < 6000) for value in column.preview)


def words_for_on(channel: str, column: InspectedChannel) -> tuple[str, ...]:
    """Return the word that means on, for an on/off signal whose two states are not a plain yes and no."""
    words = _words(column)
    if channel == TIME or CHANNELS[channel].form is not Form.SWITCH or len(words) != 2:
        return ()
    on = [word for word in words if yes_or_no(word) is not False and key_of(word) not in _IDLE]
    return tuple(on) if len(on) == 1 and None in map(yes_or_no, words) else ()


def _words(column: InspectedChannel) -> list[str]:
    return [label for label in column.labels if not is_number(label)]
