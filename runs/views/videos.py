"""A run's videos: the player beside its plot, and adding, lining up and removing them."""

from django import forms
from django.http import FileResponse, HttpResponse, HttpResponseBase

from analysis.scoring.run_score import RunScore
from programs import files
from programs.byte_ranges import ranged
from programs.forms import Form, RecordForm
from programs.models import Role
from programs.pages import Request, bound, fetch, form_page, removal_page
from runs.models import Run, Video
from runs.services import videos as services

_MOST_BYTES_AT_ONCE = 2 * 2**20
# What can be seen or heard in a video.
_LANDMARKS = {"alert": "the alert", "contact": "contact"}


class NewVideoForm(Form):
    file = forms.FileField(
        label="Video",
        max_length=255,
        widget=forms.FileInput({"accept": "video/mp4,.mp4,.m4v,.mov"}),
        help_text="An MP4 file. It is stored as it is. Video in the H.264 format plays in all common browsers.",
    )


class OffsetForm(RecordForm):
    class Meta:
        model = Video
        fields = ["offset_s"]


def player(request: Request, run: Run, judged: RunScore) -> dict[str, object] | None:
    """One video plays at a time: the one that the address names, or else the first."""
    if not (videos := list(run.videos.select_related("file"))):
        return None
    instants = judged.result.instants if judged.result else {}
    return {
        "videos": videos,
        "video": next((each for each in videos if str(each.pk) == request.GET.get("video")), videos[0]),
        "landmarks": [(label, instants[key]) for key, label in _LANDMARKS.items() if key in instants],
    }


def play(request: Request, pk: int) -> HttpResponseBase:
    video = fetch(request, Video, pk)
    return ranged(request, video.file, video.name, Video.CONTENT_TYPE, _MOST_BYTES_AT_ONCE)


def original(request: Request, pk: int) -> FileResponse:
    video = fetch(request, Video, pk)
    return files.download(video.file_id, video.name)


def _playing(video: Video) -> str:
    return f"{video.page.get_absolute_url()}?video={video.pk}#player"


def add(request: Request, pk: int) -> HttpResponse:
    run = fetch(request, Run, pk, Role.ENGINEER)
    return form_page(
        request,
        bound(request, NewVideoForm),
        lambda form: _playing(services.add_video(request.user, Video(run=run), form.cleaned_data["file"])),
        f"Add a video to run {run.number}",
        run,
        button="Upload",
    )


def set_offset(request: Request, pk: int) -> HttpResponse:
    video = fetch(request, Video, pk, Role.ENGINEER)
    return form_page(
        request,
        bound(request, OffsetForm, instance=video),
        lambda form: _playing(services.save_video(request.user, video)),
        f"Line up {video}",
        video.page,
    )


def remove(request: Request, pk: int) -> HttpResponse:
    video = fetch(request, Video, pk, Role.ENGINEER)
    return removal_page(request, video, services.remove_video, video.page)
