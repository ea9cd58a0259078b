"""The time histories, as a PDF of their own whose pages are then placed in the report."""

import io
from collections.abc import Callable, Iterator
from importlib.metadata import version
from itertools import islice

import pikepdf

from analysis.figures.figure import Figure
from analysis.figures.history import History
from analysis.figures.pages import example_figures, figure_of, pages_of
from analysis.figures.svg import HEIGHT, WIDTH, svg_figure
from programs import files
from reports.pdf.press import Press, without_gaps
from reports.snapshot import Snapshot
from runs.inputs import key_of

EXAMPLES = ("a run that passes", "a run that fails", "an invalid run")

_STYLE = f"@page {{ size: {WIDTH}pt {HEIGHT}pt; margin: 0 }}"
_STYLE += "body { margin: 0 } svg { display: block; break-after: page }"
# WeasyPrint holds a document's drawing in memory until it is written.
_PAGES_AT_ONCE = 12


def plots_key(snapshot: Snapshot) -> str:
    runs = [(run.number, run.result, run.history, run.rulings) for run in snapshot.evidence.runs]
    return key_of(
        (runs, snapshot.evidence.procedure, snapshot.evidence.plan, snapshot.text["vehicle"], version("headway"))
    )


def _figures(snapshot: Snapshot) -> Iterator[Figure]:
    evidence = snapshot.evidence
    procedure, histories = evidence.rules, {run.number: run.history for run in evidence.runs}
    system, pages = procedure.paperwork.system, list(pages_of(evidence.score()))
    yield from example_figures(procedure, system) if pages else ()
    for page in pages:
        history = History.from_bytes(files.read(histories[page.run.number]))
        yield figure_of(page, procedure, history, snapshot.text["vehicle"], system)


def render_plots(snapshot: Snapshot, progress: Callable[[float], None]) -> bytes:
    """The examples first, then the runs' pages in the order of `pages_of`."""
    total = len(EXAMPLES) + sum(1 for _ in pages_of(snapshot.evidence.score()))
    press, figures, out = Press(_STYLE), _figures(snapshot), io.BytesIO()
    with pikepdf.new() as plots, without_gaps():
        parts = []
        while batch := list(islice(figures, _PAGES_AT_ONCE)):
            parts.append(pikepdf.open(io.BytesIO(press.lay_out("".join(map(svg_figure, batch))).write_pdf())))
            plots.pages.extend(parts[-1].pages)
            progress(len(plots.pages) / total)
        plots.save(out)
    return out.getvalue()
