"""Lists a tree's public Python names. `python -m tests.released.names N FOLDER` writes them to `names-N.txt`.

A line has a module and its names. A class has its own public attributes beside it, and a function its parameters.
"""

import ast
import sys
from pathlib import Path

PACKAGES = ("analysis", "api", "config", "demo", "headway", "planning", "programs", "reports", "runs", "vehicles")


def _names(body, prefix=""):
    for node in body:
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            arguments = [
                each.arg for each in (*node.args.args, *node.args.kwonlyargs) if each.arg not in ("self", "cls")
            ]
            decorated = any(ast.unparse(each).startswith("instant(") for each in node.decorator_list)
            yield prefix + node.name + (f"({','.join(arguments)})" if arguments and not decorated else "")
        elif isinstance(node, ast.ClassDef) and not node.name.startswith("_") and not prefix:
            yield node.name
            yield from _names(node.body, f"{node.name}.")
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            found = (each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name))
            yield from (prefix + name for name in found if not name.startswith("_"))


def public_names(root):
    for path in sorted(path for package in PACKAGES for path in (root / package).rglob("*.py")):
        parts = path.relative_to(root).with_suffix("").parts
        if "migrations" in parts or parts[-1] == "__main__":
            continue
        body = ast.parse(path.read_text()).body
        exported = (node for node in body if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__")
        names = [*_names(body), *(name for node in exported for name in ast.literal_eval(node.value))]
        yield f"{'.'.join(parts).removesuffix('.__init__')}: {' '.join(dict.fromkeys(names))}".strip()


if __name__ == "__main__":
    lines = public_names(Path(sys.argv[2]))
    (Path(__file__).parent / f"names-{int(sys.argv[1])}.txt").write_text("\n".join(lines) + "\n")
