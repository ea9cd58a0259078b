from reports.models.notices import Notice, Reminder
from reports.models.reports import Draft, Passage, Report, Waiver
from reports.models.review import Comment, Transmittal

__all__ = ["Comment", "Draft", "Notice", "Passage", "Reminder", "Report", "Transmittal", "Waiver"]
