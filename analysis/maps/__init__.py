"""Channel maps: which of a logger's columns are our channels, and in what units."""

from analysis.maps.channel_map import TIME, ChannelMap, ColumnMap, NeedsMap, unit_choices
from analysis.maps.map_file import read_map
from analysis.maps.presets import PRESETS, Preset
from analysis.maps.suggestions import suggest_map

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
