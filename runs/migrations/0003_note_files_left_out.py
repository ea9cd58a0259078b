"""The first release told of a file that it could not read only in a remark on its upload."""

from typing import Any

from django.db import migrations

REMARK = " was not used: it is no recording in a format that is read."


def note_files_left_out(apps: Any, schema_editor: Any) -> None:
    uploads = apps.get_model("runs", "Upload").objects
    for pk, messages in list(uploads.filter(state="done").values_list("pk", "messages")):
        if names := [message.removesuffix(REMARK) for message in messages if message.endswith(REMARK)]:
            uploads.filter(pk=pk).update(left_out=names)


class Migration(migrations.Migration):
    dependencies = [("runs", "0002_withdrawals_and_holds")]

    operations = [migrations.RunPython(note_files_left_out, migrations.RunPython.noop)]
