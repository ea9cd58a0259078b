"""Changes to a run that are no decisions, yet can alter its verdict."""

from analysis.scoring.characterization import command_text
from programs import audit
from programs.models import User
from runs.models import Run


def as_driven(run: Run) -> dict[str, str]:
    temperature = run.brake_temperature_c
    command = command_text(run.command, run.test.rules.paperwork.system)
    return {
        "scenario": run.scenario,
        "brake controller command": f"{run.brake_mode} {command}".strip(),
        "brake temperature": "" if temperature is None else f"{temperature:.1f} °C",
    }


def save_amended(user: User, run: Run, reason: str) -> Run:
    """Save it, and keep for the report whatever of the change can alter a verdict that it had."""
    stored = run.test.runs.get(pk=run.pk) if run.pk else None
    audit.save(user, run, reason)
    if stored:
        before, after = ({"number": str(each.number)} | as_driven(each) for each in (stored, run))
        for name, (old, new) in audit.between(before, after).items():
            if name == "scenario":
                old, new = _title(run, old), _title(run, new)
            amend(user, stored, f"Its {name} was changed from {old or 'none'} to {new or 'none'}", reason)
    return run


def _title(run: Run, key: str) -> str:
    scenario = run.test.rules.scenarios.get(key)
    return scenario.title if scenario else key


def amend(user: User, run: Run, what: str, reason: str) -> None:
    if run.results.filter(data__isnull=False).exists():
        run.amendments.create(what=what, reason=reason, made_by=user)
