"""Mapping a logger's columns, and the lab's list of maps."""

import io
from dataclasses import replace

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect, render
from django.utils.text import slugify
from django.views.decorators.http import require_POST

from analysis.core.channels import CHANNELS
from analysis.core.errors import InputError
from analysis.core.recording import LONGEST_STRETCH_S
from analysis.readers.inspection import InspectedChannel, inspect
from analysis.readers.maps import PRESETS, suggest_map
from analysis.readers.runs.run_files import open_recording
from programs.access import require, visible
from programs.models import Role
from programs.pages import Request, act_and_redirect, bound, fetch, form_page
from runs.inputs import is_sampled, source_for_a_page
from runs.map_form import MapForm, mapped_in
from runs.map_needs import checklist
from runs.models import ChannelMap, Recording
from runs.services import maps as services

_SPARK = 100, 20


def edit_map(request: Request, pk: int) -> HttpResponse:
    recording = fetch(request, Recording, pk, Role.ENGINEER)
    if request.headers.get("HX-Request"):
        return _needs(request, recording)
    try:
        inspection = inspect(source_for_a_page(recording), LONGEST_STRETCH_S)
    except InputError as error:
        messages.error(request, f"{error}.")
        return redirect(recording.run)
    newest = services.current_map(request.user.lab_id, recording.signature, recording.name)
    saved = recording.rules if recording.own_map or not newest else newest.rules
    preset = PRESETS.get(request.GET.get("preset", ""))
    draft = preset.apply(inspection) if preset else saved or suggest_map(inspection)
    if recording.own_map:
        draft = replace(draft, name_contains="")

    def save(form: MapForm) -> Recording:
        chosen = {name: form.cleaned_data[name] for name in ("only_this_file", "based_on", "as_of")}
        return services.map_recording(request.user, recording, form.rules, **chosen)

    # Files that need no map share their columns across the whole lab, and an offset is seldom right for them all.
    one_off = bool(recording.own_map) or (not newest and _needs_no_map(recording))
    initial = {
        "only_this_file": one_off,
        "based_on": newest.pk if newest else 0,
        "as_of": recording.updated_at.isoformat(),
    }
    return form_page(
        request,
        bound(request, MapForm, draft=draft, inspection=inspection, recording=recording, initial=initial),
        save,
        f"Channel map for {recording.name}",
        recording.run,
        "runs/map.html",
        inspection=inspection,
        columns=[(channel, _sparkline(channel)) for channel in inspection.channels],
        is_sampled=is_sampled(recording),
        presets=PRESETS.items(),
        is_suggestion=bool(preset) or not saved,
    )


def _needs(request: Request, recording: Recording) -> HttpResponse:
    """As columns are chosen. The page says what the run's other files hold, so that no file is read again."""
    found = checklist(recording, mapped_in(request.GET), request.GET.get("elsewhere", "").split())
    marks = [(name, found.marks.get(name)) for name in CHANNELS]
    return render(request, "runs/map_needs.html", {"checklist": found, "marks": marks})


def _needs_no_map(recording: Recording) -> bool:
    try:
        open_recording([source_for_a_page(recording)])
    except InputError:
        return False
    return True


def _sparkline(channel: InspectedChannel) -> str:
    """The points of a polyline."""
    if channel.min is None or channel.max is None:
        return ""
    step, height = _SPARK[0] / max(len(channel.preview) - 1, 1), channel.max - channel.min or 1
    known = ((index, value) for index, value in enumerate(channel.preview) if value is not None)
    return " ".join(
        f"{index * step:.0f},{_SPARK[1] * (1 - (value - channel.min) / height):.0f}" for index, value in known
    )


def maps(request: Request) -> HttpResponse:
    require(request.user, request.user.lab, Role.VIEWER)
    return render(request, "runs/maps.html", {"maps": visible(ChannelMap, request.user).select_related("saved_by")})


def map_file(request: Request, pk: int) -> FileResponse:
    saved = fetch(request, ChannelMap, pk)
    return FileResponse(
        io.BytesIO(saved.rules.to_json().encode()), as_attachment=True, filename=f"{slugify(str(saved))}.json"
    )


@require_POST
def withdraw(request: Request, pk: int) -> HttpResponse:
    saved = fetch(request, ChannelMap, pk, Role.ENGINEER)
    return act_and_redirect(request, lambda: services.withdraw_map(request.user, saved), "maps")
