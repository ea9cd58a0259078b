from api.webhooks import deliver
from runs.jobs import TASKS, Queue, Task

TASKS["deliver"] = Task(Queue.MESSAGES, lambda job: deliver(job.subject))
