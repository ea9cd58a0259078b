"""Runs beside runs, and vehicles beside vehicles."""

from typing import Any

from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpResponse
from django.shortcuts import render

from analysis.core.units import System
from analysis.figures.overlay import overlay
from analysis.figures.plotly import plotly_figure
from analysis.procedures import Procedure, Scenario, procedures
from programs.models import Program
from programs.pages import Request, fetch
from runs.models import Run, Series, Test
from runs.plots import with_histories
from runs.scores import runs_of, score_of

_TESTS_A_PAGE = 50


def series(request: Request, pk: int) -> HttpResponse:
    series = fetch(request, Series, pk)
    test, with_invalid = series.test, "invalid" in request.GET
    runs = runs_of(test)
    scored = score_of(test, runs)
    own = [run for run in runs if run.series_id == pk and (with_invalid or run.valid)]
    figure = overlay(test.rules.scenarios[series.key], with_histories(own, scored), request.user.system)
    context = {
        "test": test,
        "series": series,
        "with_invalid": with_invalid,
        "figure": figure.panels and plotly_figure(figure),
        "runs": [(run, judged := scored.run(run.number), judged.sentence(request.user.system)) for run in own],
    }
    return render(request, "runs/series.html", context)


def vehicles(request: Request, pk: int) -> HttpResponse:
    program = fetch(request, Program, pk)
    page = Paginator(compared_tests(program), _TESTS_A_PAGE).get_page(request.GET.get("page"))
    tables = [
        _table(procedure, own, request.user.system)
        for procedure in procedures().values()
        if (own := [test for test in page if test.procedure == procedure.id])
    ]
    return render(request, "runs/compare.html", {"program": program, "tables": tables, "page": page})


def compared_tests(program: Program) -> QuerySet[Test]:
    """Not those that are only planned, which have nothing to compare."""
    tests = Test.objects.filter(Exists(Run.objects.filter(test=OuterRef("pk"))), vehicle__program=program)
    return tests.select_related("vehicle").prefetch_related("series").order_by("procedure", "vehicle", "pk")


def compared_scenarios(procedure: Procedure, tests: list[Test]) -> dict[str, Scenario]:
    """Those of the tests' series that get a verdict, by their keys."""
    keys = (series.key for test in tests for series in test.series.all())
    return {key: scenario for key in keys if (scenario := procedure.scenarios[key]).rule}


def _table(procedure: Procedure, tests: list[Test], system: System) -> dict[str, Any]:
    scenarios = compared_scenarios(procedure, tests)
    rows = []
    for test in tests:
        own = {series.key: series for series in test.series.all()}
        cells = [(own.get(key), s.rule.metric) for key, s in scenarios.items() if s.rule]
        rows.append((test, [(series, series and metric.text(series.mean, system)) for series, metric in cells]))
    return {"procedure": procedure, "scenarios": scenarios.values(), "rows": rows}
