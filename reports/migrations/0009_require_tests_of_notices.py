from django.db import migrations, models


class Migration(migrations.Migration):
    """Apart from the data migration, because PostgreSQL cannot alter a table with constraint checks pending."""

    dependencies = [("reports", "0008_tests_of_notices")]

    operations = [
        migrations.AlterField(
            model_name="notice",
            name="test",
            field=models.ForeignKey(on_delete=models.CASCADE, related_name="notices", to="runs.test"),
        ),
    ]
