from demo.loading import simulate_test
from runs.jobs import TASKS, Queue, Task

TASKS["simulate_test"] = Task(Queue.ANALYSIS, lambda job: simulate_test(job.subject))
