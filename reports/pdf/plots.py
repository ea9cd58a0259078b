"""The time histories, as a PDF of their own whose pages are then placed in the report."""

from collections.abc import Callable, Iterator
from typing import Any

from analysis.figures.figure import Figure
from analysis.figures.key import panel_key
from analysis.figures.pages import (
    Page,
    example_figures,
    example_sentences,
    figure_of,
    own_examples,
    pages_of,
    sentence_of,
)
from analysis.figures.pdf import pdf_of
from analysis.judging.history import History
from analysis.scoring.scores import Score
from programs import files
from reports.snapshot import Snapshot

EXAMPLES = ("a run that passes", "a run that fails", "an invalid run")
_EXAMPLE_OF = dict(zip(("pass", "fail", "invalid"), EXAMPLES, strict=True))


def render_plots(snapshot: Snapshot, progress: Callable[[float], None]) -> bytes:
    """The examples first, then the runs' pages in the order of `pages_of`."""
    return pdf_of(_figures(snapshot, progress))


def plot_content(snapshot: Snapshot, scored: Score) -> dict[str, Any]:
    """What the appendix prints around the plots, in the order of `render_plots`."""
    procedure = snapshot.evidence.rules
    system, (simulated, own, pages) = procedure.paperwork.system, _contents(snapshot, scored)
    examples = zip(EXAMPLES, example_sentences(procedure, system), strict=True) if simulated else ()
    plots = [{"caption": f"SIMULATED example of {each}", "alt": alt, "of_vehicle": False} for each, alt in examples]
    plots += [
        {"caption": page.caption, "alt": sentence_of(page, procedure, system), "of_vehicle": True}
        for page in (*own, *pages)
    ]
    plotted = (procedure.scenarios[id] for id in dict.fromkeys(page.run.scenario for page in (*own, *pages)))
    return {
        "plots": plots,
        "simulated_examples": simulated,
        "own_examples": len(own),
        "panel_key": panel_key(plotted, system),
    }


def _contents(snapshot: Snapshot, scored: Score) -> tuple[bool, list[Page], list[Page]]:
    """Whether the simulated examples are printed, the test's own examples, and the runs' pages."""
    pages, choice = list(pages_of(scored)), snapshot.text.get("plot_examples", "simulated")
    titles = {scenario.id: scenario.title for scenario in scored.scenarios}
    own = [
        Page(f"Example of {_EXAMPLE_OF[run.outcome]}: Run {run.number}, {titles[run.scenario]}", run)
        for run in (own_examples(scored) if pages and choice == "own" else ())
    ]
    return bool(pages) and choice == "simulated", own, pages


def _figures(snapshot: Snapshot, progress: Callable[[float], None]) -> Iterator[Figure]:
    evidence = snapshot.evidence
    procedure, histories = evidence.rules, {run.number: run.history for run in evidence.runs}
    system, (simulated, own, pages) = procedure.paperwork.system, _contents(snapshot, evidence.score())
    yield from example_figures(procedure, system) if simulated else ()
    for done, page in enumerate((*own, *pages)):
        if done % 10 == 0:
            progress(done / (len(own) + len(pages)))
        yield figure_of(page, procedure, History.from_bytes(files.read(histories[page.run.number])), system)
