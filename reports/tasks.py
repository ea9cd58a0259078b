"""What the report worker does. A failure shows on the job, so there is nothing else to mark when one is given up."""

from functools import partial

from reports.notices import email_notice
from reports.rendering import render_report
from runs.jobs import TASKS, Queue, Task, report_progress

TASKS["render_report"] = Task(Queue.REPORTS, lambda job: render_report(job.subject, partial(report_progress, job)))
TASKS["email_notice"] = Task(Queue.MESSAGES, lambda job: email_notice(job.subject))
