"""`make bench`: each figure beside its baseline, as a Markdown table. Name benchmarks to run only those."""

import sys
import tempfile
from pathlib import Path

from benchmarks import continuous, large_report, many_runs, one_run, two_workers, whole_day

BENCHMARKS = {
    "one_run": one_run.measure,
    "whole_day": whole_day.measure,
    "many_runs": many_runs.measure,
    "two_workers": two_workers.measure,
    "large_report": large_report.measure,
    "continuous": continuous.measure,
}

if __name__ == "__main__":
    print("| work | Headway | baseline | ratio | target | |\n|---|---|---|---|---|---|")
    for name in sys.argv[1:] or BENCHMARKS:
        with tempfile.TemporaryDirectory(prefix="headway-bench-") as folder:
            for figure in BENCHMARKS[name](Path(folder)):
                print(figure, flush=True)
