"""Attaching a video to a run, and lining it up with the run's data. Neither can change a result."""

from django.core.files import File
from django.db import transaction
from django.utils import timezone

from analysis.core.errors import InputError
from analysis.readers.files.video import require_whole_video
from programs import audit, files
from programs.access import require
from programs.errors import Refused
from programs.models import Role, User
from runs.inputs import stored_source
from runs.models import Video
from runs.pipeline import locked, require_open
from runs.scores import update


def add_video(user: User, video: Video, content: File) -> Video:
    """`video` names its run. If that run already has this file, its video is returned and nothing is added."""
    assert video.run
    video.test, video.name = video.run.test, content.name or ""
    require(user, video, Role.ENGINEER)
    require_open(video.test)
    stored = files.write(content)
    try:
        require_whole_video(stored_source(video.name, stored.sha256))
    except InputError as error:
        raise Refused(f"{video.name} was not attached: {error.cause}.") from error
    with transaction.atomic():
        require_open(locked(video.test_id))
        if known := video.run.videos.filter(file=stored.sha256).first():
            return known
        files.keep(stored)
        video.file = stored
        return audit.save(user, video)


@transaction.atomic
def save_video(user: User, video: Video) -> Video:
    """A video of a continuous recording is lined up once, for all of its runs."""
    require(user, video, Role.ENGINEER)
    require_open(locked(video.test_id))
    audit.save(user, video)
    if video.run and video.is_of_whole_recording:
        same = Video.objects.filter(file=video.file_id, upload=video.upload_id, run__timeline=video.run.timeline_id)
        for other in same.exclude(pk=video.pk):
            other.start_in_recording_s = video.start_in_recording_s
            audit.save(user, other, f"It was lined up in run {video.run.number}.")
    return video


@transaction.atomic
def remove_video(user: User, video: Video) -> None:
    """It is no longer shown. Its file is kept, like every upload."""
    require(user, video, Role.ENGINEER)
    require_open(locked(video.test_id))
    update(video, removed_at=timezone.now())
    audit.log(user, "removed", video)
