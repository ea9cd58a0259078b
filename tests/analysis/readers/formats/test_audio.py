"""Audio as recorders leave it: lossy, or with sizes that were never written."""

import io
import struct

import numpy as np
import pytest
import soundfile

from analysis.core.errors import InputError
from analysis.judging.engine import analyze_run
from analysis.readers.files.source import Source
from analysis.readers.inspection import inspect
from analysis.readers.runs.run_files import kind_of, read_recording
from tests.analysis.helpers import HITS, recorded
from tests.analysis.readers.writers import audio, logged, map_for, without_xing_header, written

NOISE = np.random.default_rng(0).integers(-9000, 9000, 4000) / 2**15
COMMENT = b"LIST\x12\0\0\0INFOICMT\6\0\0\0track\0"
ID3 = b"ID3\3\0\0\0\0\1\0" + bytes(128)


def read(data):
    return read_recording([Source.of_bytes("run-1.bin", bytes(data))])


def beep(rate):
    """It starts at 1.5 s. The loud start makes the first frames large, and a guess of the length short."""
    times = np.arange(2 * rate) / rate
    noise = np.random.default_rng(0).normal(0, 0.03, len(times)) * (times < 0.3)
    return 0.4 * np.sin(2 * np.pi * 1500 * times) * (times >= 1.5) + noise


def onset(recording):
    return recording["alert_sound"].first_reaches(0.2, start=0.5)


def wav_with_sizes(riff, data, after=b""):
    whole = bytearray(audio(NOISE, 8000) + after)
    struct.pack_into("<I", whole, 4, len(whole) - 8 if riff is None else riff)
    struct.pack_into("<I", whole, 40, 8000 if data is None else data)
    return whole


@pytest.mark.parametrize("after", [b"", COMMENT], ids=["bare", "comment"])
@pytest.mark.parametrize("data", [None, 0, 1000, 7998, 0x7FFFFFFF, 0xFFFFFFFF])
@pytest.mark.parametrize("riff", [None, 0, 36, 1036, 0xFFFFFFFF])
def test_a_wav_gives_all_its_samples_whatever_its_sizes_say(riff, data, after):
    recording = read(wav_with_sizes(riff, data, after))
    assert np.array_equal(recording["alert_sound"].values, NOISE)
    assert len(recording.notes) == (1 if data in (0, 1000, 7998) else 0)


@pytest.mark.parametrize("after", [bytes(468), ID3, b"note\2\0\0\0ok", COMMENT[:14]])
def test_what_follows_a_wavs_samples_is_not_read_as_sound(after):
    assert len(read(wav_with_sizes(None, None, after))["alert_sound"]) == len(NOISE)


def test_an_rf64_without_sizes_is_read():
    data = bytearray(audio(NOISE, 8000, format="RF64"))
    data[20:44] = bytes(24)
    assert np.array_equal(read(data)["alert_sound"].values, NOISE)


def test_a_flac_that_states_no_length_is_read_to_its_end():
    data = bytearray(audio(NOISE, 8000, format="FLAC"))
    data[22:26] = bytes(4)
    assert np.array_equal(read(data)["alert_sound"].values, NOISE)
    assert inspect(Source.of_bytes("a", bytes(data))).channels[0].samples == len(NOISE)


@pytest.mark.parametrize("kind", ["MPEG_LAYER_III MP3", "VORBIS OGG", "OPUS OGG"])
def test_lossy_audio_keeps_its_onset_and_is_noted(kind):
    recording = read(audio(beep(16000), 16000, *kind.split()))
    assert (len(recording["alert_sound"]), onset(recording)) == pytest.approx((32000, 1.5), abs=1e-3)
    assert ["can shift an alert's onset" in note for note in recording.notes] == [True]


@pytest.mark.parametrize(("rate", "tracks"), [(8000, 1), (22050, 2), (44100, 2), (48000, 1)])
def test_an_mp3_without_a_header_is_read_to_its_end_and_its_delay_is_taken_off(rate, tracks):
    data = without_xing_header(audio(np.tile(beep(rate), (tracks, 1)).T, rate, "MPEG_LAYER_III", "MP3"))
    recording = read(ID3 + data + b"TAG" + bytes(125))
    assert onset(recording) == pytest.approx(1.5, abs=1e-3)
    assert len(recording["alert_sound"]) >= 2 * rate
    assert "does not state its encoder's delay" in recording.notes[1]


@pytest.mark.parametrize("kind", ["MPEG_LAYER_III MP3", "VORBIS OGG"])
def test_lossy_audio_that_lacks_a_part_is_refused(kind):
    data = audio(np.tile(NOISE, 10), 8000, *kind.split())
    middle = len(data) // 2
    with pytest.raises(InputError, match="cut short"):
        read(data[:middle])
    with pytest.raises(InputError, match="damaged"):
        read(data[:middle] + data[middle + 101 :])


def test_a_run_with_an_mp3_is_timed_by_its_sound_and_flagged():
    case, out = recorded("cib-stopped-25", **HITS), io.BytesIO()
    sound = case.recording["alert_sound"]
    soundfile.write(out, sound.values, round(1 / sound.step), format="MP3")
    sources = [written("tdms", logged(case.recording)), Source.of_bytes("run-1.mp3", out.getvalue())]
    result = analyze_run(read_recording(sources, [map_for("tdms")]), "cib-stopped-25", case.setup).result
    assert kind_of(sources[1]) == "sound"
    assert result.metrics["fcw_ttc_s"] == pytest.approx(case.result.metrics["fcw_ttc_s"], abs=1e-3)
    assert [flag.code for flag in result.flags] == ["recording_note"]
