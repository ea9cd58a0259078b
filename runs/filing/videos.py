"""Filing an upload's videos. They are taken out first, so that they have no say in what becomes of the other files."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath

from django.core.files import File

from analysis.core.errors import InputError
from analysis.readers.days.file_names import possible_runs
from analysis.readers.files.archive import is_archive, members, size_of
from analysis.readers.files.source import Source, Stream
from analysis.readers.files.video import is_video, require_whole_video
from programs import audit, files
from programs.models import StoredFile
from runs.filing.numbering import Filed, spans
from runs.models import Recording, Run, Upload, Video
from runs.scores import update


@dataclass(frozen=True)
class IncomingVideo:
    """It has a `file`, or else a `problem`."""

    name: str
    file: StoredFile | None = None
    problem: str = ""


def split_off_videos(sources: Sequence[Source]) -> tuple[list[Source], list[IncomingVideo]]:
    """The other files, and the videos in storage. A zip is opened only if it holds a video."""
    others, videos = [], []
    for source in sources:
        inside = members(source) if is_archive(source) else [source]
        found = [each for each in inside if is_video(each)]
        others += [each for each in inside if each not in found] if found else [source]
        videos += [_stored(each) for each in found if not PurePosixPath(each.name).name.startswith(".")]
    return others, videos


def _stored(source: Source) -> IncomingVideo:
    name = PurePosixPath(source.name).name
    try:
        require_whole_video(source)
        with source.open() as stream:
            return IncomingVideo(name, files.write(_sized(stream, name)))
    except InputError as error:
        return IncomingVideo(name, problem=f"{name} was not attached: {error.cause}.")


def _sized(stream: Stream, name: str) -> File:
    file = File(stream, name)
    file.size = size_of(stream)
    return file


def attach_waiting_videos(upload: Upload) -> None:
    """Those that came before a run that this upload has brought."""
    runs = _runs_of_its_day(upload)
    for waiting in Video.objects.filter(upload__day=upload.day, run=None, file_number__in=runs):
        update(waiting, run=runs[waiting.file_number])
        audit.log(None, "attached", waiting, reason=f"{upload} brought its run.")


def _runs_of_its_day(upload: Upload) -> dict[int | None, Run]:
    """By the number in their files. A continuous recording that has not been cut yet is no run."""
    return {run.file_number: run for run in upload.day.runs.order_by("number") if not run.is_uncut}


def file_videos(videos: Sequence[IncomingVideo], upload: Upload, filed: Filed) -> None:
    attach_waiting_videos(upload)
    if not videos:
        return

    recordings = list(Recording.objects.filter(run__in=upload.test.runs.all(), replaced_at=None).select_related("run"))
    of_the_upload = [each for each in recordings if each.run.number in filed.numbers]
    beside = of_the_upload or [each for each in recordings if each.run.day_id == upload.day_id]
    stems = [_stem(each.name) for each in beside]
    numbers = possible_runs([*stems, *(_stem(each.name) for each in videos)], stems, {})
    runs = _runs_of_its_day(upload) | {
        each.run.file_number: each.run for each in of_the_upload if not each.run.is_uncut
    }
    is_one_recording = _are_one_recording({each.run for each in of_the_upload})
    for video in videos:
        own, number = numbers[_stem(video.name)], None
        if namesakes := {each.run for each in beside if _stem(each.name) == _stem(video.name)}:
            shown = namesakes
        # A camera numbers its files in its own way, as in GX010123.
        elif not own or (is_one_recording and not _is_named_for_a_run(video.name, stems)):
            shown = {each.run for each in of_the_upload}
        else:
            shown, number = {runs[each] for each in own if each in runs}, own[0] if len(own) == 1 else None
        filed.messages.append(_file(video, upload, shown if _are_one_recording(shown) else set(), number))


def _are_one_recording(runs: Collection[Run]) -> bool:
    """Whether they are one run, or the runs of one continuous recording."""
    return len(runs) == 1 or (len(timelines := {run.timeline_id for run in runs}) == 1 and None not in timelines)


def _stem(name: str) -> str:
    return PurePosixPath(name).stem.casefold()


def _is_named_for_a_run(name: str, stems: Sequence[str]) -> bool:
    """Whether its name has the word, or starts like that of a recording with another number."""
    shape, *shapes = (re.sub(r"\d+", "#", each) for each in (_stem(name), *stems))
    return "run" in shape or shape.startswith(tuple(shapes))


def _file(video: IncomingVideo, upload: Upload, runs: Collection[Run], number: int | None) -> str:
    """Returns what the engineer should be told. `number` is that in its name, if that is how its run is known."""
    if video.file is None:
        return video.problem
    if not runs and number is None:
        return f"{video.name} was not attached, because its name does not tell its run. Add it on the run's page."
    files.keep(video.file)
    for run in [*runs] if runs else [None]:
        same = upload.test.videos.filter(file=video.file, run=run)
        if (same if run else same.filter(file_number=number, upload__day=upload.day)).exists():
            continue
        new = Video(test=upload.test, upload=upload, run=run, file_number=number, name=video.name, file=video.file)
        # It keeps the place that it was given in the test that this upload was moved from.
        earlier = Video.with_removed.filter(upload__moved_to=upload, file=video.file).first()
        new.start_in_recording_s = earlier.start_in_recording_s if earlier else 0
        new.save()
        audit.log(upload.uploaded_by, "added", new, reason=f"{upload}.")
    if not runs:
        return (
            f"{video.name} will be attached when run {number} of this test day arrives. "
            "If it shows another run, add it on that run's page."
        )
    if any(run.is_uncut for run in runs):
        return f"{video.name} is attached to each run of this recording."
    return f"{video.name} is attached to {spans(run.number for run in runs)}."
