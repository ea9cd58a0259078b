from typing import Any

from django.db import migrations, models


def name_tests(apps: Any, schema_editor: Any) -> None:
    test = apps.get_model("reports", "Report").objects.filter(pk=models.OuterRef("report")).values("test")
    apps.get_model("reports", "Notice").objects.update(test=models.Subquery(test))


class Migration(migrations.Migration):
    dependencies = [("reports", "0007_review_and_delivery")]

    operations = [migrations.RunPython(name_tests, migrations.RunPython.noop)]
