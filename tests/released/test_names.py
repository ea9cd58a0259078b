"""Every Python name of a release still works, and nothing in the project uses an old one."""

import ast
import inspect
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from analysis import moved
from tests.analysis.helpers import ROOT

RELEASED = {
    f"{path.stem} {module}": (module, names.split())
    for path in sorted(Path(__file__).parent.glob("names-*.txt"))
    for module, _, names in (line.partition(":") for line in path.read_text().splitlines())
}


def problems(module, entry):
    name, _, parameters = entry.removesuffix(")").partition("(")
    *owners, last = name.split(".")
    owner = getattr(module, owners[0], None) if owners else module
    declared = {field for each in getattr(owner, "__mro__", ()) for field in vars(each).get("__annotations__", ())}
    declared |= {*getattr(owner, "_declared_fields", ()), *getattr(owner, "declared_filters", ())}
    if not (hasattr(owner, last) or last in declared or last in getattr(owner, "declared_fields", ())):
        yield f"{name} is gone"
    elif parameters and callable(function := getattr(owner, last)):
        present = [each for each in inspect.signature(function).parameters.values() if each.name not in ("self", "cls")]
        present = [each for each in present if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD)]
        released = parameters.split(",")
        if [each.name for each in present if each.name in released] != released:
            yield f"{name} no longer takes {parameters}"
        yield from (f"{name} needs {p.name}" for p in present if p.name not in released and p.default is p.empty)


def test_every_released_name_is_there_and_takes_the_same_arguments():
    found = [
        f"{label}: {problem}"
        for label, (module, names) in RELEASED.items()
        for name in names
        for problem in problems(import_module(module), name)
    ]
    assert found == []


@pytest.mark.parametrize(
    "program",
    [
        "import analysis.engine as old, analysis.judging.engine as new; assert old.analyze_run is new.analyze_run",
        "import analysis.procedures.parts.rules; assert analysis.procedures.parts.rules.NoContact().text()",
        "from analysis import units, scoring; from analysis.scoring import Entry, score; assert scoring.score is score",
        "from analysis.procedures import cib, ncap; from analysis.readers import limits; assert limits.MB and cib",
        "import analysis; import analysis.readers.formats; assert analysis.readers.formats.open_log",
    ],
)
def test_a_released_program_runs_in_a_new_process(program):
    assert subprocess.run([sys.executable, "-W", "error", "-c", program], cwd=ROOT).returncode == 0


def test_the_project_itself_uses_only_the_new_names():
    old = {*moved.MODULES, *moved.NAMES}
    used = []
    for path in (path for folder in ROOT.glob("[a-z]*/") for path in folder.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom):
                names = {f"{node.module}.{each.name}" for each in node.names}
                used += [f"{path}: {name}" for name in (names | {node.module}) & old]
    assert used == []
