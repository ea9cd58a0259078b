from runs.models.decisions import Amendment, Decision, Reanalysis
from runs.models.jobs import Job
from runs.models.maps import ChannelMap
from runs.models.runs import Recording, Result, Run, StaticCalibration
from runs.models.tests import Series, Test, TestDay
from runs.models.timelines import Dismissal, Timeline
from runs.models.uploads import Upload, UploadedFile
from runs.models.videos import Video

__all__ = [
    "Amendment",
    "ChannelMap",
    "Decision",
    "Dismissal",
    "Job",
    "Reanalysis",
    "Recording",
    "Result",
    "Run",
    "Series",
    "StaticCalibration",
    "Test",
    "TestDay",
    "Timeline",
    "Upload",
    "UploadedFile",
    "Video",
]
