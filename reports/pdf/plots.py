"""The time histories, as a PDF of their own whose pages are then placed in the report."""

from collections.abc import Callable, Iterator
from typing import Any

from analysis.figures.figure import Figure
from analysis.figures.from_above import from_above
from analysis.figures.key import MANNEQUIN_MARKS, MARKS, panel_key
from analysis.figures.margin import CODES, MANNEQUIN_CODES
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
from analysis.figures.scene import View
from analysis.figures.scene_pdf import VIEWS_ON_A_PAGE
from analysis.judging.history import History
from analysis.judging.seen_walk import has_mannequins
from analysis.scoring.scores import Score
from programs import files
from programs.wording import listed
from reports.snapshot import Snapshot

EXAMPLES = ("a run that passes", "a run that fails", "an invalid run")
_EXAMPLE_OF = dict(zip(("pass", "fail", "invalid"), EXAMPLES, strict=True))


def render_plots(snapshot: Snapshot, progress: Callable[[float], None]) -> bytes:
    """The examples first, then the runs' pages in the order of `pages_of`, then their views from above."""
    return pdf_of(_figures(snapshot, progress))


def plot_inputs(snapshot: Snapshot) -> object:
    """All that `render_plots` reads. While this stays the same, a draft keeps the plots that it has."""
    return snapshot.evidence, snapshot.text.get("plot_examples")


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
    views = _views(snapshot, pages)
    first_view = len(plots) + 1 if views else None
    plots += [
        {
            "caption": f"Run{'s' if len(group) > 1 else ''} {listed([str(number) for number in group])} from above",
            "alt": " ".join(view.description for view in group.values()),
            "of_vehicle": True,
        }
        for group in views
    ]
    marks, codes = (MANNEQUIN_MARKS, MANNEQUIN_CODES) if has_mannequins(procedure) else (MARKS, CODES)
    plotted = (procedure.scenarios[id] for id in dict.fromkeys(page.run.scenario for page in (*own, *pages)))
    return {
        "plots": plots,
        "simulated_examples": simulated,
        "own_examples": len(own),
        "panel_key": panel_key(plotted, system),
        "plot_marks": marks,
        "plot_codes": codes,
        "first_view": first_view,
    }


def _views(snapshot: Snapshot, pages: list[Page]) -> list[dict[int, View]]:
    """The views from above on each page, by the run's number."""
    procedure, views = snapshot.evidence.rules, []
    if not has_mannequins(procedure):
        return []
    histories = {run.number: run.history for run in snapshot.evidence.runs}
    for run in {page.run.number: page.run for page in pages}.values():
        history = History.from_bytes(files.read(histories[run.number]))
        if view := from_above(procedure.scenarios[run.scenario], run, history, procedure.paperwork.system):
            views.append((run.number, view))
    return [dict(views[first : first + VIEWS_ON_A_PAGE]) for first in range(0, len(views), VIEWS_ON_A_PAGE)]


def _contents(snapshot: Snapshot, scored: Score) -> tuple[bool, list[Page], list[Page]]:
    """Whether the simulated examples are printed, the test's own examples, and the runs' pages."""
    pages, choice = list(pages_of(scored)), snapshot.text.get("plot_examples", "simulated")
    titles = {scenario.id: scenario.title for scenario in scored.scenarios}
    own = [
        Page(f"Example of {_EXAMPLE_OF[run.outcome]}: Run {run.number}, {titles[run.scenario]}", run)
        for run in (own_examples(scored) if pages and choice == "own" else ())
    ]
    return bool(pages) and choice == "simulated", own, pages


def _figures(snapshot: Snapshot, progress: Callable[[float], None]) -> Iterator[Figure | list[View]]:
    evidence = snapshot.evidence
    procedure, histories = evidence.rules, {run.number: run.history for run in evidence.runs}
    system, (simulated, own, pages) = procedure.paperwork.system, _contents(snapshot, evidence.score())
    yield from example_figures(procedure, system) if simulated else ()
    for done, page in enumerate((*own, *pages)):
        if done % 10 == 0:
            progress(done / (len(own) + len(pages)))
        yield figure_of(page, procedure, History.from_bytes(files.read(histories[page.run.number])), system)
    yield from (list(group.values()) for group in _views(snapshot, pages))
