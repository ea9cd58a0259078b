"""Everything that a report says, as one document whose hash an approval is bound to."""

import hashlib
from dataclasses import dataclass, field
from typing import Any

import msgspec

from analysis.records.evidence import Evidence
from analysis.scoring.standard_summary import ChecklistAnswer
from programs import files
from programs.facts import Fact

Section = tuple[str, list[Fact]]


@dataclass(frozen=True)
class Picture:
    """A photograph or an excerpt. `pdf_pages` is 0 for a JPEG."""

    caption: str
    sha256: str
    pdf_pages: int = 0
    description: str = ""


@dataclass(frozen=True)
class Signed:
    """A decision or a waiver."""

    subject: str
    what: str
    reason: str
    author: str
    at: str


@dataclass(frozen=True)
class OwnText:
    """The lab's Markdown for one section. Unless it is blank, `text` replaces `default`, which is Headway's."""

    section: str
    text: str
    added: str
    default: str
    of_report: bool


@dataclass(frozen=True, kw_only=True)
class Snapshot:
    """Values are the text that is printed. It is stored for good: a new field needs a default, and none may go."""

    format: int = 1
    evidence: Evidence
    results: dict[str, dict[str, Any]]
    text: dict[str, str]
    vehicle: list[Section]
    days: dict[str, list[Section]]
    system: list[Section]
    instruments: list[list[str]]
    photographs: list[Picture]
    excerpts: list[Picture]
    decisions: list[Signed]
    waivers: list[Signed]
    own_text: list[OwnText] = field(default_factory=list)
    # Unset is left out of the JSON, so that the snapshot of a procedure without a checklist keeps its hash.
    checklist: list[ChecklistAnswer] | msgspec.UnsetType = msgspec.UNSET

    def to_bytes(self) -> bytes:
        return msgspec.json.encode(self, order="deterministic")

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.to_bytes()).hexdigest()

    @classmethod
    def stored(cls, sha256: str) -> "Snapshot":
        return msgspec.json.decode(files.read(sha256), type=cls)
