import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import runs.models.tests


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("programs", "0001_initial"),
        ("vehicles", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Series",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("key", models.CharField(max_length=120)),
                ("scenario", models.CharField(max_length=60)),
                ("position", models.PositiveIntegerField(default=0)),
                ("verdict", models.CharField(blank=True, max_length=10)),
                ("counted", models.JSONField(default=list)),
                ("passed", models.PositiveIntegerField(default=0)),
                ("failed", models.PositiveIntegerField(default=0)),
                (
                    "mean",
                    models.FloatField(
                        help_text="Of the value that its pass rule judges, over the counted runs.", null=True
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "series",
                "ordering": ["test", "position"],
            },
        ),
        migrations.CreateModel(
            name="ChannelMap",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("signature", models.CharField(db_index=True, max_length=64)),
                ("name_contains", models.CharField(blank=True, max_length=100)),
                ("revision", models.PositiveIntegerField()),
                ("data", models.JSONField()),
                ("current", models.BooleanField(default=True)),
                (
                    "lab",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="channel_maps", to="programs.lab"
                    ),
                ),
                (
                    "saved_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["signature", "name_contains", "-revision"],
            },
        ),
        migrations.CreateModel(
            name="Result",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("inputs", models.CharField(max_length=64)),
                ("data", models.JSONField(null=True)),
                ("error", models.TextField(blank=True)),
                (
                    "history",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="programs.storedfile",
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                (
                    "brake_mode",
                    models.CharField(
                        blank=True,
                        choices=[("displacement", "Displacement"), ("hybrid", "Hybrid"), ("force", "Force")],
                        max_length=20,
                        verbose_name="robot mode",
                    ),
                ),
                ("brake_stroke_m", models.FloatField(blank=True, null=True)),
                ("brake_force_n", models.FloatField(blank=True, null=True)),
                (
                    "number",
                    models.PositiveIntegerField(validators=[django.core.validators.MaxValueValidator(2000000000)]),
                ),
                (
                    "file_number",
                    models.PositiveIntegerField(editable=False, help_text="Its number in its day's files."),
                ),
                ("scenario", models.CharField(blank=True, max_length=120)),
                ("brake_temperature_c", models.FloatField(blank=True, null=True)),
                ("notes", models.TextField(blank=True, help_text="Printed in the run log.")),
                ("from_log", models.BooleanField(default=False, editable=False)),
                ("sheet_row", models.JSONField(editable=False, null=True)),
                ("sheet_error", models.TextField(blank=True)),
                ("problem", models.TextField(blank=True)),
                ("survey", models.JSONField(editable=False, null=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("needs_map", "Needs Map"),
                            ("needs_scenario", "Needs Scenario"),
                            ("error", "Error"),
                            ("analysed", "Analysed"),
                        ],
                        default="waiting",
                        editable=False,
                        max_length=20,
                    ),
                ),
                ("error", models.TextField(editable=False)),
                ("series_key", models.CharField(editable=False, max_length=120)),
                (
                    "judged_as",
                    models.CharField(
                        editable=False, help_text="That key's scenario, without conditions.", max_length=120
                    ),
                ),
                (
                    "announced",
                    models.BigIntegerField(
                        editable=False, help_text="The last result that webhooks were told of.", null=True
                    ),
                ),
                ("valid", models.BooleanField(editable=False, null=True)),
                ("invalid_reasons", models.JSONField(default=list, editable=False)),
                ("verdict", models.CharField(editable=False, max_length=10)),
                ("counted", models.BooleanField(default=False, editable=False)),
                ("judged_error", models.TextField(editable=False)),
                (
                    "result",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="runs.result",
                    ),
                ),
                (
                    "series",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="runs",
                        to="runs.series",
                    ),
                ),
            ],
            options={
                "ordering": ["test", "number"],
            },
        ),
        migrations.AddField(
            model_name="result",
            name="run",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="results", to="runs.run"),
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("data", models.JSONField()),
                ("before", models.TextField()),
                ("undone_at", models.DateTimeField(null=True)),
                ("undone_because", models.TextField(blank=True)),
                (
                    "decided_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "undone_by",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "result",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.CASCADE, related_name="+", to="runs.result"
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="decisions", to="runs.run"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Amendment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("what", models.TextField()),
                ("reason", models.TextField(blank=True)),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="amendments", to="runs.run"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="StaticCalibration",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("zero_m", models.FloatField(null=True)),
                ("good", models.BooleanField()),
                (
                    "closes",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="closing_statics",
                        to="runs.series",
                    ),
                ),
                (
                    "opens",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="opening_statics",
                        to="runs.series",
                    ),
                ),
                (
                    "run",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="static_calibration", to="runs.run"
                    ),
                ),
            ],
            options={
                "ordering": ["run"],
            },
        ),
        migrations.CreateModel(
            name="Test",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                (
                    "brake_mode",
                    models.CharField(
                        blank=True,
                        choices=[("displacement", "Displacement"), ("hybrid", "Hybrid"), ("force", "Force")],
                        max_length=20,
                        verbose_name="robot mode",
                    ),
                ),
                ("brake_stroke_m", models.FloatField(blank=True, null=True)),
                ("brake_force_n", models.FloatField(blank=True, null=True)),
                ("procedure", models.CharField(choices=runs.models.tests.procedure_choices, max_length=30)),
                ("report_number", models.CharField(blank=True, db_index=True, max_length=60)),
                (
                    "system_setting",
                    models.CharField(
                        blank=True, help_text="Such as Far, or Default.", max_length=200, verbose_name="setting tested"
                    ),
                ),
                ("notes", models.TextField(blank=True, help_text="Printed on the results summary.", max_length=5000)),
                (
                    "credit",
                    models.TextField(
                        blank=True,
                        help_text="For results that another lab published: who, where and when.",
                        max_length=1000,
                    ),
                ),
                (
                    "plan",
                    models.JSONField(
                        blank=True, default=list, help_text="The keys of the series whose conditions the lab chose."
                    ),
                ),
                ("sound_hz", models.FloatField(blank=True, null=True)),
                ("haptic_hz", models.FloatField(blank=True, null=True)),
                ("analysis_settings", models.JSONField(blank=True, default=dict)),
                ("is_frozen", models.BooleanField(default=False, editable=False)),
                ("identified", models.JSONField(default=dict, editable=False)),
                ("verdict", models.CharField(default="incomplete", editable=False, max_length=10)),
                (
                    "announced",
                    models.CharField(
                        editable=False, help_text="The last verdict that webhooks were told of.", max_length=10
                    ),
                ),
                ("simulated", models.BooleanField(default=False, editable=False)),
                ("series_decided", models.PositiveIntegerField(default=0, editable=False)),
                ("series_total", models.PositiveIntegerField(default=0, editable=False)),
                ("runs_waiting", models.PositiveIntegerField(default=0, editable=False)),
                ("runs_needing_attention", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "command_accepted_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("instruments", models.ManyToManyField(blank=True, related_name="tests", to="programs.instrument")),
                (
                    "system",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="tests",
                        to="vehicles.system",
                    ),
                ),
                (
                    "target",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="tests",
                        to="programs.target",
                    ),
                ),
                (
                    "vehicle",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="tests", to="vehicles.vehicle"
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.AddField(
            model_name="series",
            name="test",
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="series", to="runs.test"),
        ),
        migrations.AddField(
            model_name="run",
            name="test",
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="runs.test"),
        ),
        migrations.CreateModel(
            name="Reanalysis",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("cause", models.CharField(max_length=200)),
                ("before", models.JSONField()),
                ("after", models.JSONField(null=True)),
                (
                    "started_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="reanalyses", to="runs.test"
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "reanalyses",
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("task", models.CharField(max_length=40)),
                ("subject", models.BigIntegerField()),
                ("queue", models.CharField(max_length=20)),
                ("priority", models.SmallIntegerField(default=0)),
                (
                    "state",
                    models.CharField(
                        choices=[("queued", "Queued"), ("running", "Running"), ("done", "Done"), ("failed", "Failed")],
                        default="queued",
                        max_length=10,
                    ),
                ),
                ("due_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("claim", models.CharField(blank=True, max_length=32)),
                ("attempts", models.PositiveSmallIntegerField(default=0)),
                ("progress", models.FloatField(default=0)),
                ("error", models.TextField(blank=True)),
                (
                    "test",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="jobs", to="runs.test"),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="TestDay",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                ("date", models.DateField()),
                ("air_temperature_c", models.FloatField(blank=True, null=True)),
                ("wind_speed_mps", models.FloatField(blank=True, null=True)),
                ("front_pressure_pa", models.FloatField(blank=True, null=True)),
                ("rear_pressure_pa", models.FloatField(blank=True, null=True)),
                ("left_front_kg", models.FloatField(blank=True, null=True)),
                ("right_front_kg", models.FloatField(blank=True, null=True)),
                ("left_rear_kg", models.FloatField(blank=True, null=True)),
                ("right_rear_kg", models.FloatField(blank=True, null=True)),
                ("confirmed", models.JSONField(blank=True, default=list, verbose_name="confirmed conditions")),
                ("number_offset", models.PositiveIntegerField(default=0, editable=False)),
                (
                    "test",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="days", to="runs.test"),
                ),
            ],
            options={
                "ordering": ["date"],
            },
        ),
        migrations.AddField(
            model_name="run",
            name="day",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="runs", to="runs.testday"
            ),
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                (
                    "state",
                    models.CharField(
                        choices=[("waiting", "Waiting"), ("held", "Held"), ("done", "Done"), ("refused", "Refused")],
                        default="waiting",
                        max_length=10,
                    ),
                ),
                (
                    "on_clash",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("renumber", "Add them as new runs"),
                            ("replace", "Replace the old ones"),
                            ("add", "Add them to those runs"),
                            ("discard", "Do not use them"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "scenario",
                    models.CharField(blank=True, help_text="For its runs that no run sheet lists.", max_length=120),
                ),
                ("messages", models.JSONField(default=list)),
                ("run_numbers", models.JSONField(default=list)),
                (
                    "day",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="uploads", to="runs.testday"
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="uploads", to="runs.test"
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-pk"],
            },
        ),
        migrations.CreateModel(
            name="Recording",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("name", models.TextField()),
                ("kind", models.CharField(max_length=20)),
                ("signature", models.CharField(blank=True, db_index=True, max_length=64)),
                ("own_map", models.JSONField(null=True)),
                ("replaced_at", models.DateTimeField(null=True)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "map",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="recordings",
                        to="runs.channelmap",
                    ),
                ),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="recordings", to="runs.run"
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="recordings", to="runs.upload"
                    ),
                ),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.CreateModel(
            name="UploadedFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("name", models.CharField(max_length=255)),
                (
                    "file",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="files", to="runs.upload"
                    ),
                ),
            ],
            options={
                "ordering": ["name", "pk"],
            },
        ),
        migrations.AddField(
            model_name="result",
            name="log",
            field=models.ForeignKey(
                null=True, on_delete=django.db.models.deletion.PROTECT, related_name="+", to="runs.uploadedfile"
            ),
        ),
        migrations.AddConstraint(
            model_name="channelmap",
            constraint=models.UniqueConstraint(
                fields=("lab", "signature", "name_contains", "revision"), name="one_map_revision"
            ),
        ),
        migrations.AddConstraint(
            model_name="series",
            constraint=models.UniqueConstraint(fields=("test", "key"), name="one_series"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["state", "queue", "-priority", "id"], name="runs_job_state_cbf331_idx"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["task", "subject"], name="runs_job_task_bf3944_idx"),
        ),
        migrations.AddConstraint(
            model_name="testday",
            constraint=models.UniqueConstraint(
                fields=("test", "date"), name="one_day", violation_error_message="The test has that day already."
            ),
        ),
        migrations.AddConstraint(
            model_name="run",
            constraint=models.UniqueConstraint(
                fields=("test", "number"), name="one_number", violation_error_message="Another run has that number."
            ),
        ),
        migrations.AddConstraint(
            model_name="result",
            constraint=models.UniqueConstraint(fields=("run", "inputs"), name="one_result"),
        ),
    ]
