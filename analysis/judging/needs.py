"""What a test will need from its recordings, told from the channels' names before any run is read."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from analysis.core.geometry import Geometry
from analysis.core.run_setup import AlertKind, BrakeMode
from analysis.core.tracks import position_channels
from analysis.procedures import Scenario

_LATERALS = frozenset(("lateral_offset", "sv_lateral", "pov_lateral"))


@dataclass(frozen=True)
class Need:
    """Any one of the `channels` meets it. `lacking` are those of its `scenarios` that have none of them."""

    channels: tuple[str, ...]
    scenarios: tuple[Scenario, ...]
    lacking: tuple[Scenario, ...]


def needs_of(
    scenarios: Iterable[Scenario],
    recorded: Collection[str],
    geometry: Geometry | None = None,
    brake_mode: BrakeMode | None = None,
    warns_by: Collection[AlertKind] = (),
) -> list[Need]:
    """Return what the scenarios need, and which of them go without it when these channels are recorded."""
    users: dict[tuple[str, ...], list[Scenario]] = {}
    for scenario in scenarios:
        for channels in dict.fromkeys(_wanted(scenario, brake_mode, warns_by)):
            users.setdefault(channels, []).append(scenario)
    return [
        Need(
            channels,
            tuple(own),
            tuple(each for each in own if _available(each, recorded, geometry or Geometry()).isdisjoint(channels)),
        )
        for channels, own in users.items()
    ]


def _wanted(scenario: Scenario, mode: BrakeMode | None, warns_by: Collection[AlertKind]) -> Iterator[tuple[str, ...]]:
    yield from ((name,) for name in scenario.needs)
    if scenario.robot and scenario.robot.commanded and mode is not BrakeMode.FORCE:
        yield ("brake_position",)
    if (alert := scenario.alert) and alert.required:
        # A run cannot fail while a warning that the vehicle is known to give goes unrecorded.
        each_of = [kind for kind in alert.kinds if alert.together or kind in warns_by]
        yield from ((kind.channel,) for kind in each_of)
        if not each_of:
            yield tuple(kind.channel for kind in alert.kinds)


def _available(scenario: Scenario, recorded: Collection[str], geometry: Geometry) -> set[str]:
    """The recorded channels, and those that `positions.located` and `Recording.completed` will add."""
    names, target = set(recorded), scenario.target
    if target and target.mannequin:
        return _toward_a_mannequin(names, geometry, moves=bool(target.mannequin.speed))
    has_unit = names.issuperset(position_channels("pov"))
    if target is None:
        has_unit = has_unit or names.issuperset(position_channels("ped"))
        point = geometry.target_point or geometry.plate_point
    elif target.speed:
        point = None
    else:
        point = geometry.target_point if target.solid or target.passage else geometry.plate_point
    if names.issuperset(position_channels("sv")) and (point or has_unit):
        names |= {"range", *(_LATERALS if geometry.lane_point else ["lateral_offset"])}
    return names | _LATERALS if len(names & _LATERALS) > 1 else names


def _toward_a_mannequin(names: set[str], geometry: Geometry, moves: bool) -> set[str]:
    unit = next((each for each in ("ped", "pov") if names.issuperset(position_channels(each))), None)
    if unit and f"{unit}_speed" in names:
        names = names | {"ped_speed"}
    if names.issuperset(position_channels("sv")) and (unit or (geometry.target_point and not moves)):
        names = names | {"range", *(("sv_lateral", "ped_lateral") if geometry.lane_point else ())}
    return names | _LATERALS if len(names & _LATERALS) > 1 else names
