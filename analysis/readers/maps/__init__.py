"""Channel maps: which of a logger's columns are our channels, and in what units."""

from analysis.readers.maps.channel_map import TIME, ChannelMap, ColumnMap, NeedsMap, unit_choices
from analysis.readers.maps.map_file import read_map
from analysis.readers.maps.presets import PRESETS, Preset
from analysis.readers.maps.suggestions import suggest_map

__all__ = [
    "PRESETS",
    "TIME",
    "ChannelMap",
    "ColumnMap",
    "NeedsMap",
    "Preset",
    "read_map",
    "suggest_map",
    "unit_choices",
]
