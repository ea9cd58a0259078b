"""A worker with nothing to restart it, on a broker that dies."""

import os
import signal

from celery import Celery
from redis import Redis

from tests.system import stack
from tests.system.servers import HEADWAY, descendants, environment, headway, wait_for


def test_a_worker_outlives_a_broker_that_dies_while_it_holds_a_message(tmp_path):
    with stack.redis() as broker:
        headway(tmp_path, "setup", REDIS_URL=broker.url)
        command = [*HEADWAY, "worker", "analysis", "--processes", "2"]
        with stack.Process(command, env=environment(tmp_path, REDIS_URL=broker.url)) as worker:

            def send(count):
                with Celery(broker=broker.url, set_as_current=False, fixups=[]) as app:
                    for _ in range(count):
                        app.send_task("headway.work", ["analysis"], queue="analysis")

            def waiting_and_held():
                assert worker.process.poll() is None, "the worker has stopped"
                with Redis.from_url(broker.url) as client:
                    return client.llen("analysis"), client.hlen("unacked")

            def signal_pool(number):
                for pid in descendants(worker.process.pid):
                    os.kill(pid, number)

            for _ in range(3):
                send(5)
                wait_for(lambda: waiting_and_held() == (0, 0), what="the worker's return")
                signal_pool(signal.SIGSTOP)  # As busy as during a long job.
                send(1)  # With room for a second, it goes on listening.
                wait_for(lambda: waiting_and_held() == (0, 1), what="the holding of a message")
                broker.kill()
                signal_pool(signal.SIGCONT)
                broker.start()
            send(5)
            wait_for(lambda: waiting_and_held() == (0, 0), what="the worker's return")
