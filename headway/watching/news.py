"""What the engineer is told: what became of each upload, each run's verdict, and what to drive next."""

from collections.abc import Callable, Collection, Iterator, Mapping
from pathlib import Path
from typing import Any

from analysis.core.run_setup import BrakeCommand
from analysis.records.serialize import load
from analysis.scoring.characterization import command_text
from headway.watching.server import Server

_QUESTIONS = {
    "needs_map": "Headway does not know this logger's columns. Map them at {page}",
    "needs_scenario": "Headway needs to know its scenario. Confirm it at {page}",
}


class News:
    """It follows the test, so a run that is confirmed or corrected in a browser is told again."""

    def __init__(self, server: Server, test: int, say: Callable[[str], None]) -> None:
        self._server, self._test, self._say = server, test, say
        self._page = f"{server.url}/tests/{test}/"
        self._titles: dict[str, str] = {}
        self._characterizations: set[str] = set()
        self._awaited: dict[int, bool] = {}
        self._told: dict[int, str] = {}
        self._seen, self._next = "", ""

    def start(self, folder: Path) -> None:
        """Name the test, so that a wrong number is noticed at once."""
        test = self._server.get(f"tests/{self._test}/")
        vehicle = self._server.get(f"vehicles/{test['vehicle']}/")
        rules = self._server.get(f"procedures/{test['procedure']}/")
        uploads = list(self._server.rows("uploads/", test=self._test))
        runs = self._runs()
        self._titles = {each["id"]: each["title"] for each in rules["scenarios"]}
        self._characterizations = {each["id"] for each in rules["scenarios"] if each["role"] == "characterization"}
        self._awaited = {each["id"]: False for each in uploads if each["state"] in ("waiting", "held")}
        # Of the runs that were judged before, only the last is news.
        self._told = {
            number: self._line(*run) for number, run in list(runs.items())[:-1] if run[0]["state"] == "analysed"
        }
        name = f"{vehicle['year']} {vehicle['make']} {vehicle['model']}"
        self._say(f"Watching {folder} for the {name}: {rules['title']}. Press Ctrl-C to stop.")

    def follow(self, upload: int, has_recordings: bool) -> None:
        """The verdict on new recordings is told even if it is the same as before."""
        self._awaited[upload] = has_recordings

    def tell(self) -> None:
        test = self._server.get(f"tests/{self._test}/")
        for pk in sorted(self._awaited):
            if (upload := self._server.get(f"uploads/{pk}/"))["state"] != "waiting":
                if self._awaited.pop(pk):
                    self._told = {run: line for run, line in self._told.items() if run not in upload["run_numbers"]}
                    self._seen = ""
                for line in self._upload_lines(upload):
                    self._say(line)
        if test["updated_at"] == self._seen or test["runs_waiting"]:
            return
        runs, progress = self._runs(), self._server.get(f"tests/{self._test}/progress/")
        if self._server.get(f"tests/{self._test}/")["updated_at"] != test["updated_at"]:
            return  # The answers may be about different states of the test.
        lines = {number: self._line(*run) for number, run in runs.items()}
        news = [line for number, line in lines.items() if line != self._told.get(number)]
        following = _next_line(progress, self._characterizations)
        for line in (*news, *([following] if news or following != self._next else [])):
            self._say(line)
        self._told, self._seen, self._next = lines, test["updated_at"], following

    def _runs(self) -> dict[int, tuple[dict[str, Any], dict[str, Any]]]:
        """Each run's record and score, by its number."""
        scores = {run["number"]: run for run in self._server.get(f"tests/{self._test}/score/")["runs"]}
        records = self._server.rows("runs/", test=self._test, ordering="number")
        return {run["number"]: (run, scores[run["number"]]) for run in records if run["number"] in scores}

    def _upload_lines(self, upload: Mapping[str, Any]) -> Iterator[str]:
        messages = " ".join(upload["messages"])
        if upload["state"] == "held":
            yield f"Upload {upload['id']} NEEDS A DECISION. {messages} Decide at {self._page}"
        elif upload["state"] == "refused":
            yield f"Upload {upload['id']} was NOT USED. {messages}"
        elif messages:
            yield messages

    def _line(self, run: Mapping[str, Any], score: Mapping[str, Any]) -> str:
        series = self._titles.get(score["series"], score["series"])
        name = f"Run {run['number']}{f' ({series})' if series else ''}"
        if score["valid"] is None and run["state"] in _QUESTIONS:
            return f"{name}: NOT JUDGED YET. {_QUESTIONS[run['state']].format(page=self._page)}"
        outcome = {None: "NOT JUDGED", False: "INVALID", True: (score["verdict"] or "valid").upper()}[score["valid"]]
        if score["held"]:
            outcome = f"HELD (would be {outcome.lower()})"
        label = " [SIMULATED]" if score.get("simulated") else ""
        summary = score["summary"].rstrip(".")
        sentences = [f"{name}: {outcome}{label}.", *([f"{summary}."] if summary else [])]
        if score["needs_confirmation"]:
            sentences += [flag["message"] for flag in score["flags"] if flag["holds"] or flag["doubt"]]
            sentences.append(f"Confirm or void it at {self._server.url}/runs/{run['id']}/")
        return " ".join(sentences)


def _next_line(progress: Mapping[str, Any], characterizations: Collection[str]) -> str:
    if not (run := progress["next_run"]):
        return "Next: nothing. Every series has its runs."
    line = f"Next: {run['title']}. {run['reason']}"
    if (command := progress["next_command"]) and run["series"] in characterizations:
        line += f" Try the brake controller at {command_text(load(command, BrakeCommand))}."
    return line
