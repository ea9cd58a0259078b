"""Videos join their runs, and are handed back in any part."""

import io
import zipfile
from pathlib import Path

import pytest

from programs import files
from runs import jobs
from runs.models import Video
from runs.services.videos import save_video
from runs.services.withdrawals import move_upload, withdraw_upload
from tests.analysis.track_day import TrackDay, static
from tests.analysis.track_day import run as approach
from tests.api.calls import Api
from tests.lab import NEXT_DAY, as_uploads, body_of, day, fresh, mp4, outcomes, run

FILM = mp4(bytes(range(256)) * 4)


def attached(test):
    return {each.name: each.run and each.run.number for each in test.videos.all()}


def test_a_video_joins_its_run_whether_it_comes_with_it_before_it_or_after_it(cast, fcw):
    early = cast.drop(fcw, {"run-002.mp4": mp4(b"2")})
    assert "will be attached when run 2" in early.messages[0] and not fcw.runs.exists()
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, data in (day(*(run(n, "fcw-stopped") for n in (1, 2, 3))) | {"cam/run-001.MP4": mp4(b"1")}).items():
            archive.writestr(name, data)
    cast.drop(fcw, {"day.zip": packed.getvalue()})
    results = set(fcw.runs.values_list("result", flat=True))
    for _ in range(2):
        cast.drop(fcw, {"run-003 dash.mp4": mp4(b"3")})
    assert attached(fcw) == {"run-001.MP4": 1, "run-002.mp4": 2, "run-003 dash.mp4": 3} and fcw.videos.count() == 3
    assert set(fcw.runs.values_list("result", flat=True)) == results


def test_a_video_follows_its_days_numbers_and_a_cameras_own_numbers_are_not_taken_for_runs(cast, fcw):
    cast.drop(fcw, day(run(1, "fcw-stopped")))
    videos = {"cam1.mp4": mp4(b"a"), "GX010123.MP4": mp4(b"b"), "run-003.mp4": mp4(b"c")}
    cast.drop(fcw, day(run(2, "fcw-stopped")) | videos)
    cast.drop(fcw, day(run(1, "fcw-stopped", seed=7)), NEXT_DAY)
    cast.drop(fcw, {"run-001.mp4": mp4(b"d")}, NEXT_DAY)
    assert attached(fcw) == {"cam1.mp4": 2, "GX010123.MP4": 2, "run-003.mp4": None, "run-001.mp4": 3}


def test_the_video_of_a_continuous_recording_is_lined_up_once_for_all_its_runs(cast, cib):
    def starts(name):
        return [round(each.offset_s + each.run.recording_start_s, 6) for each in cib.videos.filter(name=name)]

    logged = TrackDay(static(), approach("cib-stopped-25")).files()
    cast.drop(cib, logged | {"GX010123.mp4": FILM, "run-002.mp4": mp4(b"2")}, continuous=True)
    late = f"{Path(next(iter(logged))).stem}.mp4"
    cast.drop(cib, {late: mp4(b"late")})
    assert starts("GX010123.mp4") == starts(late) == [0, 0]
    assert list(cib.videos.filter(name="run-002.mp4").values_list("run__number", "offset_s")) == [(2, 0)]

    video = cib.videos.get(name=late, run__number=2)
    assert video.offset_s < -5
    video.offset_s += 1.5
    save_video(cast.engineer, video)
    assert (starts(late), starts("GX010123.mp4")) == ([1.5, 1.5], [0, 0])


def test_a_video_that_is_cut_off_is_named_and_does_not_hold_its_run(cast, fcw):
    upload = cast.drop(fcw, day(run(1, "fcw-stopped")) | {"run-001.mp4": FILM[:500]})
    assert "run-001.mp4 was not attached: the video is cut off" in upload.messages[0]
    assert (outcomes(fcw), attached(fcw)) == ({1: "pass"}, {})


def test_a_video_moves_and_is_withdrawn_with_its_upload_but_its_file_is_kept(cast, vehicle, fcw):
    upload = cast.drop(fcw, day(run(1, "fcw-stopped")) | {"run-001.mp4": FILM})
    Video.objects.update(offset_s=-1.5)
    moved = move_upload(cast.engineer, upload, other := cast.test(vehicle, "fcw"), "Wrong test")
    jobs.drain()
    video = Video.objects.get()
    assert (video.run.test, video.offset_s) == (other, -1.5)
    withdraw_upload(cast.engineer, fresh(moved), "Wrong vehicle")
    assert cast.client().get(f"/api/v1/videos/{video.pk}/file/").status_code == 404
    assert files.read(video.file_id) == FILM


def test_the_api_attaches_lines_up_and_removes_a_video(cast, fcw):
    cast.import_log(fcw)
    api, pk = Api(cast.engineer), fcw.runs.first().pk

    def attach(data, expect, **fields):
        return api.upload("videos/", expect, run=pk, file=as_uploads({"a.mp4": data})[0], **fields)

    assert attach(b"<html>", 409)["error"]["message"] == "a.mp4 was not attached: it is not an MP4 video."
    attach(FILM, 400, offset_s="nan")
    video = attach(FILM, 201, offset_s=2)
    assert (video["size"], video["offset_s"], attach(FILM, 201)["id"]) == (len(FILM), 2, video["id"])
    assert api.send("PATCH", f"videos/{video['id']}/", 200, version=1, offset_s=-0.5)["offset_s"] == -0.5
    api.send("PATCH", f"videos/{video['id']}/", 409, version=1, offset_s=1)
    api.send("DELETE", f"videos/{video['id']}/", 204)
    assert api.get(f"videos/?run={pk}")["results"] == [] and video["sha256"] in files.referenced()


@pytest.fixture
def video(cast, fcw):
    cast.drop(fcw, {"run-001.mp4": FILM})
    return fcw.videos.get()


def test_any_range_of_a_video_is_handed_back(cast, video):
    client, size = cast.client(cast.viewer), len(FILM)

    def get(**headers):
        response = client.get(f"/api/v1/videos/{video.pk}/file/", headers=headers)
        body = body_of(response)
        assert int(response["Content-Length"]) == len(body)
        return response.status_code, response.get("Content-Range"), body

    assert get(range="bytes=0-1") == (206, f"bytes 0-1/{size}", FILM[:2])
    for end in ("1000-", "1000-99999", f"-{size - 1000}"):
        assert get(range=f"bytes={end}") == (206, f"bytes 1000-{size - 1}/{size}", FILM[1000:])
    assert get(range=f"bytes={size}-") == get(range="bytes=-0") == (416, f"bytes */{size}", b"")
    for ignored in ("", "bytes=5-2", "bytes=0-1,5-6", "bytes=-", "frames=1-2"):
        assert get(range=ignored) == (200, None, FILM)
    assert get(range="bytes=0-1", if_range='"another"') == (200, None, FILM)
    assert get(if_none_match=f'"{video.file_id}"')[0] == 304


def test_a_stored_video_that_has_lost_its_end_is_not_played(cast, video, settings):
    (Path(settings.MEDIA_ROOT) / video.file.path).write_bytes(FILM[:-1])
    response = cast.client().get(f"/api/v1/videos/{video.pk}/file/")
    assert response.status_code == 500 and b"restore it from a backup" in response.content
