from demo.loading import simulate_test
from demo.schedule import report_demo
from runs.jobs import TASKS, Queue, Task

TASKS["simulate_test"] = Task(Queue.ANALYSIS, lambda job: simulate_test(job.subject))
TASKS["report_demo"] = Task(Queue.REPORTS, lambda job: report_demo(job.subject))
