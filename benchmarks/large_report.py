"""The memory and the size of a long report with large photographs."""

import io
import json
import resource
from collections.abc import Iterator
from pathlib import Path

from benchmarks.figures import Figure
from tests.system.servers import shell

_PHOTOGRAPHS = 15
_RUNS = 105
_MB = 10**6


def prepare() -> None:
    """Runs inside the installation."""
    import numpy as np
    from PIL import Image

    from benchmarks.lab import day
    from reports import services
    from runs.models import Job
    from tests import lab
    from vehicles.models import Photograph
    from vehicles.services import add_photograph

    cast, rng = lab.Cast(), np.random.default_rng(0)
    test = cast.test(cast.vehicle(), "cib")
    cast.drop(test, day(_RUNS))
    for number in range(_PHOTOGRAPHS):
        # Detail at every scale, as gravel and foliage have, which JPEG finds hard.
        layers = (Image.fromarray(rng.integers(0, 256, (3000 // s, 4000 // s, 3), np.uint8)) for s in (100, 20, 4, 1))
        picture, out = np.mean([np.asarray(layer.resize((4000, 3000))) for layer in layers], axis=0), io.BytesIO()
        Image.fromarray(picture.astype(np.uint8)).save(out, "JPEG", quality=92)
        add_photograph(
            cast.engineer, Photograph(vehicle=test.vehicle), *lab.as_uploads({f"{number}.jpg": out.getvalue()})
        )
    services.render(cast.engineer, services.start_report(cast.engineer, test))
    assert Job.objects.filter(state="queued").count() == 1


def render() -> None:
    """Runs in a fresh process, so that its peak is the rendering's."""
    import pikepdf

    from reports.models import Report
    from runs import jobs

    jobs.drain()
    peak, pdf = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024, Report.objects.get().draft_pdf
    print(json.dumps([peak, pdf.size, len(pikepdf.open(io.BytesIO(pdf.open().read())).pages)]))


def measure(folder: Path) -> Iterator[Figure]:
    shell(folder / "data", "from benchmarks.large_report import prepare; prepare()")
    peak, size, pages = json.loads(shell(folder / "data", "from benchmarks.large_report import render; render()"))
    what = f"a {pages}-page report with {_PHOTOGRAPHS} photographs of 12 MP"
    yield Figure.under(f"{what}: memory", peak / _MB, 500, "MB")
    yield Figure.under(f"{what}: size", size / _MB, 25, "MB")
