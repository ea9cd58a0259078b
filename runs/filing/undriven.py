"""A run sheet that is written before the runs are driven."""

from dataclasses import replace

from runs.filing.unpacking import Unpacked
from runs.models import Upload


def without_undriven(unpacked: Unpacked, upload: Upload) -> Unpacked:
    """Keep the runs that came with files. For a run sheet by itself, keep those that its test day already has."""
    runs = [run for run in unpacked.runs if run.pieces or run.problem]
    if not runs:
        driven = set(upload.day.runs.values_list("file_number", flat=True))
        runs = [run for run in unpacked.runs if run.number in driven]
    return replace(unpacked, runs=tuple(runs))
