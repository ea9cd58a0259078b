"""The database itself refuses to alter the audit trail. SQLite drops these triggers if the table is ever rebuilt."""

from typing import Any

from django.db import migrations

_REFUSAL = "The audit trail is append-only"
_TRIGGERS = {
    "sqlite": [
        f"CREATE TRIGGER audit_update BEFORE UPDATE ON programs_auditentry BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END",
        "CREATE TRIGGER audit_delete BEFORE DELETE ON programs_auditentry WHEN NOT OLD.is_demo "
        f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END",
    ],
    "postgresql": [
        "CREATE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS "
        f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{_REFUSAL}'; END $$",
        "CREATE TRIGGER audit_update BEFORE UPDATE ON programs_auditentry FOR EACH ROW EXECUTE FUNCTION audit_refuse()",
        "CREATE TRIGGER audit_delete BEFORE DELETE ON programs_auditentry FOR EACH ROW WHEN (NOT OLD.is_demo) "
        "EXECUTE FUNCTION audit_refuse()",
    ],
}


def create_triggers(apps: Any, schema_editor: Any) -> None:
    for statement in _TRIGGERS[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


class Migration(migrations.Migration):
    dependencies = [("programs", "0001_initial")]
    operations = [migrations.RunPython(create_triggers)]
