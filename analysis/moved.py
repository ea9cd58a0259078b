"""Keeps released names working after they have moved or been renamed.

To move something that was released, add a line to one of these tables. `analysis/__init__.py` installs the finder that
reads them, so no stub is left at the old place.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType

# Modules, from the old name to the new one.
MODULES = {
    "analysis.bundle": "analysis.records.bundle",
    "analysis.channels": "analysis.core.channels",
    "analysis.characterization": "analysis.scoring.characterization",
    "analysis.commands": "headway.commands",
    "analysis.coverage": "analysis.judging.coverage",
    "analysis.days": "analysis.whole_day",
    "analysis.decisions": "analysis.scoring.decisions",
    "analysis.describing": "analysis.rules.describing",
    "analysis.engine": "analysis.judging.engine",
    "analysis.errors": "analysis.core.errors",
    "analysis.evidence": "analysis.records.evidence",
    "analysis.export": "analysis.records.export",
    "analysis.figures.history": "analysis.judging.history",
    "analysis.figures.layout": "analysis.rules.panels",
    "analysis.filters": "analysis.core.filters",
    "analysis.kinematics": "analysis.core.kinematics",
    "analysis.limits": "analysis.core.limits",
    "analysis.maps": "analysis.readers.maps",
    "analysis.maps.channel_map": "analysis.readers.maps.channel_map",
    "analysis.maps.map_file": "analysis.readers.maps.map_file",
    "analysis.maps.presets": "analysis.readers.maps.presets",
    "analysis.maps.suggestions": "analysis.readers.maps.suggestions",
    "analysis.plausibility": "analysis.judging.plausibility",
    "analysis.printing": "headway.printing",
    "analysis.procedures.brake_robot": "analysis.procedures.ncap.brake_robot",
    "analysis.procedures.cib": "analysis.procedures.ncap.cib",
    "analysis.procedures.dbs": "analysis.procedures.ncap.dbs",
    "analysis.procedures.fcw": "analysis.procedures.ncap.fcw",
    "analysis.procedures.fmvss127.paperwork": "analysis.procedures.fmvss127.fmvss_paperwork",
    "analysis.procedures.lead_vehicle": "analysis.procedures.ncap.toward_pov",
    "analysis.procedures.ncap_paperwork": "analysis.procedures.ncap.ncap_paperwork",
    "analysis.procedures.parts": "analysis.rules",
    "analysis.procedures.parts.advice": "analysis.rules.advice",
    "analysis.procedures.parts.braking": "analysis.rules.braking",
    "analysis.procedures.parts.checks": "analysis.rules.checks",
    "analysis.procedures.parts.families": "analysis.rules.families",
    "analysis.procedures.parts.gps": "analysis.rules.gps",
    "analysis.procedures.parts.instants": "analysis.rules.instants",
    "analysis.procedures.parts.metrics": "analysis.rules.metrics",
    "analysis.procedures.parts.paperwork": "analysis.rules.paperwork",
    "analysis.procedures.parts.rules": "analysis.rules.pass_rules",
    "analysis.procedures.parts.scenario": "analysis.rules.scenario",
    "analysis.procedures.parts.timing": "analysis.rules.timing",
    "analysis.progress": "analysis.scoring.progress",
    "analysis.readers.archive": "analysis.readers.files.archive",
    "analysis.readers.audio": "analysis.readers.formats.audio",
    "analysis.readers.day": "analysis.readers.days.pairing",
    "analysis.readers.delimited": "analysis.readers.formats.delimited",
    "analysis.readers.file_names": "analysis.readers.days.file_names",
    "analysis.readers.joining": "analysis.readers.runs.joining",
    "analysis.readers.limits": "analysis.readers.files.size_limits",
    "analysis.readers.mapped": "analysis.readers.maps.mapped",
    "analysis.readers.mat_variables": "analysis.readers.formats.internals.mat_variables",
    "analysis.readers.matlab": "analysis.readers.formats.matlab",
    "analysis.readers.mdf": "analysis.readers.formats.mdf",
    "analysis.readers.mdf_blocks": "analysis.readers.formats.internals.mdf_blocks",
    "analysis.readers.plain_csv": "analysis.readers.maps.plain_form",
    "analysis.readers.recordings": "analysis.readers.runs.run_files",
    "analysis.readers.rows": "analysis.readers.text.rows",
    "analysis.readers.run_log": "analysis.readers.days.logged_runs",
    "analysis.readers.run_rows": "analysis.readers.days.run_rows",
    "analysis.readers.run_sheet": "analysis.readers.days.run_sheet",
    "analysis.readers.source": "analysis.readers.files.source",
    "analysis.readers.table": "analysis.readers.days.table",
    "analysis.readers.tdms": "analysis.readers.formats.tdms",
    "analysis.readers.vbo": "analysis.readers.formats.vbo",
    "analysis.readers.workbook": "analysis.readers.formats.workbook",
    "analysis.recording": "analysis.core.recording",
    "analysis.results": "analysis.core.results",
    "analysis.run": "analysis.rules.run",
    "analysis.run_log": "analysis.scoring.run_log",
    "analysis.run_setup": "analysis.core.run_setup",
    "analysis.serialize": "analysis.records.serialize",
    "analysis.settings": "analysis.core.settings",
    "analysis.signals": "analysis.core.signals",
    "analysis.simulator.days": "analysis.simulator.whole_test",
    "analysis.statics": "analysis.scoring.statics",
    "analysis.suggest": "analysis.judging.likely_scenarios",
    "analysis.units": "analysis.core.units",
    "analysis.verify": "analysis.records.verify",
    "reports.pdf.press": "reports.pdf.renderer",
}

# Modules whose old name is now a package's, and the module in it that has their contents.
PACKAGES = {
    "analysis.readers.formats": "analysis.readers.formats.catalog",
    "analysis.readers.text": "analysis.readers.text.decoding",
    "analysis.scoring": "analysis.scoring.scores",
}

# Single names, from where they would be today to where they are.
NAMES = {
    "analysis.readers.formats.delimited.delimited_log": "analysis.readers.formats.delimited.read",
    "analysis.readers.formats.matlab.mat_log": "analysis.readers.formats.matlab.read",
    "analysis.readers.formats.mdf.mdf_log": "analysis.readers.formats.mdf.read",
    "analysis.readers.formats.tdms.tdms_log": "analysis.readers.formats.tdms.read",
    "analysis.readers.formats.vbo.is_vbo": "analysis.readers.formats.vbo.recognize",
    "analysis.readers.formats.vbo.vbo_log": "analysis.readers.formats.vbo.read",
    "analysis.readers.formats.workbook.sheets": "analysis.readers.formats.workbook.read",
    "programs.pages.acted": "programs.pages.act_and_redirect",
    "reports.pdf.renderer.Press": "reports.pdf.renderer.PdfRenderer",
    "reports.pdf.renderer.without_gaps": "reports.pdf.renderer.failing_on_render_errors",
    "runs.pipeline.settle": "runs.pipeline.update_run_state",
    "runs.scores.touch": "runs.scores.mark_test_changed",
    "runs.tasks.analyse": "runs.tasks.analyze",  # codespell:ignore analyse
    "vehicles.views.add_excerpts": "vehicles.attachment_views.add_excerpts",
    "vehicles.views.add_photographs": "vehicles.attachment_views.add_photographs",
    "vehicles.views.edit_attachment": "vehicles.attachment_views.edit_attachment",
    "vehicles.views.move_attachment": "vehicles.attachment_views.move_attachment",
    "vehicles.views.original": "vehicles.attachment_views.original",
    "vehicles.views.picture": "vehicles.attachment_views.picture",
    "analysis.rules.checks.AbortTtc": "analysis.rules.brake_checks.AbortTtc",
    "analysis.rules.checks.MeanOnceThere": "analysis.rules.brake_checks.MeanOnceThere",
    "analysis.rules.checks.PedalRate": "analysis.rules.brake_checks.PedalRate",
    "analysis.rules.checks.TimeBelow": "analysis.rules.timing.TimeBelow",
    "analysis.rules.checks.TimeToFallTo": "analysis.rules.timing.TimeToFallTo",
    "analysis.rules.families.planned": "analysis.rules.procedure.planned",
    "analysis.rules.scenario.AlertRule": "analysis.rules.maneuver.AlertRule",
    "analysis.rules.scenario.LogColumn": "analysis.rules.procedure.LogColumn",
    "analysis.rules.scenario.Procedure": "analysis.rules.procedure.Procedure",
    "analysis.rules.scenario.Robot": "analysis.rules.maneuver.Robot",
    "analysis.rules.scenario.SeriesRule": "analysis.rules.procedure.SeriesRule",
    "analysis.rules.scenario.Target": "analysis.rules.maneuver.Target",
    "analysis.rules.scenario.by_id": "analysis.rules.procedure.by_id",
}
_WITH_OLD_NAMES = {*PACKAGES, *(old.rpartition(".")[0] for old in NAMES)}


class _Alias(Loader):
    """Puts the new module itself under the old name, so that both names share every class and function."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


def _old_name(module: str, name: str) -> object:
    """What a name that a module no longer has used to mean."""
    if new := NAMES.get(f"{module}.{name}"):
        place, _, attribute = new.rpartition(".")
        return getattr(import_module(place), attribute)
    # Python also asks here for a submodule that is not loaded yet, and must be left to load it.
    is_submodule = PathFinder.find_spec(name, vars(sys.modules[module]).get("__path__", [])) is not None
    if module in PACKAGES and not is_submodule and not name.startswith("__"):
        return getattr(import_module(PACKAGES[module]), name)
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


class _Finder(MetaPathFinder):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        if name in MODULES:
            return ModuleSpec(name, _Alias())
        if name in _WITH_OLD_NAMES:
            spec = PathFinder.find_spec(name, path)
            if spec and spec.origin:
                spec.loader = _WithOldNames(name, spec.origin)
            return spec
        return None


class _WithOldNames(SourceFileLoader):
    """Loads a module as usual, and lets it answer for the names that have left it."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = partial(_old_name, module.__name__)
        super().exec_module(module)


def install() -> None:
    """Make the old names importable."""
    sys.meta_path.insert(0, _Finder())
