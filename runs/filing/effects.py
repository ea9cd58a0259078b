"""What filing an upload did to its test, which is kept so that withdrawing the upload can undo it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from django.db.models import Q

from analysis.records.serialize import dump, load
from programs.models import AuditEntry
from runs.models import Recording, Run, Upload
from runs.scores import runs_of, update

# What a run sheet or a run log can change of a run.
_CELLS = ("scenario", "notes", *Run.COMMAND, "brake_temperature_c", "sheet_row", "sheet_error", "problem")


@dataclass
class RunEffect:
    """`cells` has each changed field's value before and after. The lists are ids of recordings and of decisions."""

    created: bool = False
    cells: dict[str, tuple[Any, Any]] = field(default_factory=dict)
    recordings_before: list[int] = field(default_factory=list)
    replaced: list[int] = field(default_factory=list)
    log_before: int | None = None
    decided: list[int] = field(default_factory=list)
    undone: list[int] = field(default_factory=list)


@dataclass
class Effects:
    """`runs` are by id. `number_offset` is that of the upload's day, before and after."""

    runs: dict[int, RunEffect] = field(default_factory=dict)
    number_offset: tuple[int, int] | None = None


@contextmanager
def keeping_effects(upload: Upload) -> Iterator[None]:
    before, offset = {run.pk: run for run in runs_of(upload.test)}, upload.day.number_offset
    yield
    changes = {run.pk: _effect(before.get(run.pk), run) for run in runs_of(upload.test)}
    effects = Effects({pk: each for pk, each in changes.items() if each}, (offset, upload.day.number_offset))
    update(upload, effects=dump(effects))


def log_of(run: Run) -> int | None:
    """The id of the uploaded run log that its result is from."""
    return run.result.log_id if run.result else None


def _effect(old: Run | None, new: Run) -> RunEffect | None:
    if old is None:
        return RunEffect(created=True)
    values = {name: (getattr(old, name), getattr(new, name)) for name in _CELLS}
    had, has = ({each.pk for each in run.recordings.all() if not each.replaced_at} for run in (old, new))
    stood = {each.pk for each in old.decisions.all() if each.in_force}
    effect = RunEffect(
        cells={name: pair for name, pair in values.items() if pair[0] != pair[1]},
        recordings_before=sorted(each.pk for each in old.current_recordings),
        replaced=sorted(had - has),
        log_before=log_of(old),
        decided=[each.pk for each in new.decisions.all() if each not in old.decisions.all()],
        undone=[each.pk for each in new.decisions.all() if each.pk in stood and each.undone_at],
    )
    return effect if effect.cells or had != has or effect.decided or log_of(old) != log_of(new) else None


def effects_of(upload: Upload) -> Effects:
    return _from_audit_trail(upload) if upload.effects is None else load(upload.effects, Effects)


def _from_audit_trail(upload: Upload) -> Effects:
    """The first release kept no effects. Its audit trail tells the runs that were made and the files replaced."""
    told = Q(reason=f"{upload}.") | Q(reason__startswith=f"{upload}, ")
    entries = AuditEntry.objects.filter(told, program_id=upload.owner.pk).values_list("object_id", flat=True)
    effects = Effects({pk: RunEffect() for pk in entries.filter(object_type="run") if pk})
    for pk in filter(None, entries.filter(object_type="run", action="created")):
        effects.runs[pk].created = True
    for recording in Recording.objects.filter(pk__in=entries.filter(object_type="recording", action="replaced")):
        effects.runs.setdefault(recording.run_id, RunEffect()).replaced.append(recording.pk)
    return effects
