"""Filing an upload's videos. They are taken out first, so that they have no say in what becomes of the other files."""

import re
from collections.abc import Sequence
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
from runs.filing.numbering import Filed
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


def file_videos(videos: Sequence[IncomingVideo], upload: Upload, filed: Filed) -> None:
    """Attach them, and also those that were waiting for a run that this upload has brought."""
    runs: dict[int | None, Run] = {run.file_number: run for run in upload.day.runs.order_by("number")}
    for waiting in Video.objects.filter(upload__day=upload.day, run=None, file_number__in=runs):
        update(waiting, run=runs[waiting.file_number])
        audit.log(None, "attached", waiting, reason=f"{upload} brought its run.")
    if not videos:
        return

    recordings = list(Recording.objects.filter(run__in=upload.test.runs.all(), replaced_at=None).select_related("run"))
    of_the_upload = [each for each in recordings if each.run.number in filed.numbers]
    beside = of_the_upload or [each for each in recordings if each.run.day_id == upload.day_id]
    stems = [_stem(each.name) for each in beside]
    numbers = possible_runs([*stems, *(_stem(each.name) for each in videos)], stems, {})
    runs |= {each.run.file_number: each.run for each in of_the_upload}
    for video in videos:
        own = numbers[_stem(video.name)]
        namesakes = {each.run for each in beside if _stem(each.name) == _stem(video.name)}
        candidates = namesakes or {runs[number] for number in own if number in runs}
        # A camera numbers its files in its own way, as in GX010123.
        if not namesakes and (not own or (len(filed.numbers) == 1 and not _is_named_for_a_run(video.name, stems))):
            candidates = {each.run for each in of_the_upload}
        run = candidates.pop() if len(candidates) == 1 else None
        if message := _file(video, upload, run, own[0] if len(own) == 1 else None):
            filed.messages.append(message)


def _stem(name: str) -> str:
    return PurePosixPath(name).stem.casefold()


def _is_named_for_a_run(name: str, stems: Sequence[str]) -> bool:
    """Whether its name has the word, or starts like that of a recording with another number."""
    shape, *shapes = (re.sub(r"\d+", "#", each) for each in (_stem(name), *stems))
    return "run" in shape or shape.startswith(tuple(shapes))


def _file(video: IncomingVideo, upload: Upload, run: Run | None, number: int | None) -> str:
    """Returns what the engineer should be told."""
    if video.file is None:
        return video.problem
    if run is None and number is None:
        return f"{video.name} was not attached, because its name does not tell its run. Add it on the run's page."
    same = upload.test.videos.filter(file=video.file.sha256, run=run)
    if not (same if run else same.filter(file_number=number, upload__day=upload.day)).exists():
        files.keep(video.file)
        # The offset that was set in the test that this upload was moved from.
        earlier = Video.with_removed.filter(upload__moved_to=upload, file=video.file).first()
        new = upload.videos.create(
            test=upload.test,
            run=run,
            file_number=number,
            name=video.name,
            file=video.file,
            offset_s=earlier.offset_s if earlier else 0,
        )
        audit.log(upload.uploaded_by, "added", new, reason=f"{upload}.")
    if run is None:
        return (
            f"{video.name} will be attached when run {number} of this test day arrives. "
            "If it shows another run, add it on that run's page."
        )
    return f"{video.name} is attached to run {run.number}."
