"""What the report says about how range was obtained."""

from analysis.records.evidence import Evidence
from analysis.rules.range_source import range_source
from runs.filing.numbering import spans


def range_sources(evidence: Evidence) -> list[str]:
    """A paragraph for each way, which names its runs if there was more than one. A run log does not say."""
    ways: dict[str, list[int]] = {}
    for run in evidence.runs:
        scenario = evidence.rules.scenarios.get(run.scenario)
        if run.result and run.log_row is None and scenario and "range" in scenario.needs:
            ways.setdefault(range_source(run.result.positioning, run.setup.geometry), []).append(run.number)
    return [f"{spans(numbers).capitalize()}: {text}" if len(ways) > 1 else text for text, numbers in ways.items()]
