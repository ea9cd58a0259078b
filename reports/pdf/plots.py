"""The time histories, as a PDF of their own whose pages are then placed in the report."""

from collections.abc import Callable, Iterator

from analysis.figures.figure import Figure
from analysis.figures.pages import example_figures, figure_of, pages_of
from analysis.figures.pdf import pdf_of
from analysis.judging.history import History
from programs import files
from reports.snapshot import Snapshot

EXAMPLES = ("a run that passes", "a run that fails", "an invalid run")


def render_plots(snapshot: Snapshot, progress: Callable[[float], None]) -> bytes:
    """The examples first, then the runs' pages in the order of `pages_of`."""
    return pdf_of(_figures(snapshot, progress))


def _figures(snapshot: Snapshot, progress: Callable[[float], None]) -> Iterator[Figure]:
    evidence = snapshot.evidence
    procedure, histories = evidence.rules, {run.number: run.history for run in evidence.runs}
    system, pages = procedure.paperwork.system, list(pages_of(evidence.score()))
    yield from example_figures(procedure, system) if pages else ()
    for done, page in enumerate(pages):
        if done % 10 == 0:
            progress(done / len(pages))
        yield figure_of(page, procedure, History.from_bytes(files.read(histories[page.run.number])), system)
