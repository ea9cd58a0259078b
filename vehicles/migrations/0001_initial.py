import django.core.validators
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("programs", "0001_initial"),
    ]

    operations = [
        migrations.CreateModel(
            name="Vehicle",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                (
                    "year",
                    models.PositiveSmallIntegerField(
                        validators=[
                            django.core.validators.MinValueValidator(1950),
                            django.core.validators.MaxValueValidator(2100),
                        ],
                        verbose_name="model year",
                    ),
                ),
                ("make", models.CharField(max_length=100)),
                ("model", models.CharField(max_length=100)),
                ("trim", models.CharField(blank=True, max_length=100, verbose_name="trim")),
                (
                    "vin",
                    models.CharField(
                        blank=True,
                        help_text="Its last characters may be masked with x.",
                        max_length=30,
                        verbose_name="VIN",
                    ),
                ),
                ("body_style", models.CharField(blank=True, max_length=100, verbose_name="body style")),
                ("color", models.CharField(blank=True, max_length=100, verbose_name="color")),
                ("received_on", models.DateField(blank=True, null=True, verbose_name="date received")),
                ("odometer_m", models.FloatField(blank=True, null=True)),
                ("manufacturer", models.CharField(blank=True, max_length=100, verbose_name="manufacturer")),
                (
                    "manufactured_in",
                    models.CharField(
                        blank=True,
                        help_text="As in 2021-03.",
                        max_length=7,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[0-9]{4}-(0[1-9]|1[0-2])$", "Write the year and the month, as in 2021-03."
                            )
                        ],
                        verbose_name="month of manufacture",
                    ),
                ),
                ("vehicle_type", models.CharField(blank=True, max_length=100, verbose_name="vehicle type")),
                ("front_tire_size", models.CharField(blank=True, max_length=100, verbose_name="tire size, front")),
                ("rear_tire_size", models.CharField(blank=True, max_length=100, verbose_name="tire size, rear")),
                ("front_pressure_pa", models.FloatField(blank=True, null=True)),
                ("rear_pressure_pa", models.FloatField(blank=True, null=True)),
                ("tire_model", models.CharField(blank=True, max_length=100, verbose_name="maker and model")),
                ("front_designation", models.CharField(blank=True, max_length=100, verbose_name="designation, front")),
                ("rear_designation", models.CharField(blank=True, max_length=100, verbose_name="designation, rear")),
                ("front_dot_prefix", models.CharField(blank=True, max_length=100, verbose_name="DOT prefix, front")),
                ("rear_dot_prefix", models.CharField(blank=True, max_length=100, verbose_name="DOT prefix, rear")),
                (
                    "program",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="vehicles", to="programs.program"
                    ),
                ),
            ],
            options={
                "ordering": ["-year", "make", "model", "pk"],
            },
        ),
        migrations.CreateModel(
            name="System",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                ("name", models.CharField(max_length=200, verbose_name="name of the option or package")),
                ("sensors", models.TextField(blank=True, max_length=5000, verbose_name="sensors and their places")),
                (
                    "software_version",
                    models.CharField(
                        blank=True, help_text="If known.", max_length=100, verbose_name="software version"
                    ),
                ),
                ("warns_by_light", models.BooleanField(default=False, verbose_name="by light")),
                ("warns_by_sound", models.BooleanField(default=False, verbose_name="by sound")),
                ("warns_by_vibration", models.BooleanField(default=False, verbose_name="by vibration")),
                ("warns_otherwise", models.BooleanField(default=False, verbose_name="in another way")),
                ("warning", models.TextField(blank=True, max_length=5000, verbose_name="description of the warning")),
                ("can_switch_off", models.BooleanField(blank=True, null=True, verbose_name="can it be switched off?")),
                ("switching_off", models.TextField(blank=True, max_length=5000, verbose_name="how it is switched off")),
                (
                    "timing_adjustable",
                    models.BooleanField(blank=True, null=True, verbose_name="can its timing be adjusted?"),
                ),
                ("timing", models.TextField(blank=True, max_length=5000, verbose_name="how its timing is adjusted")),
                (
                    "weakened_by_modes",
                    models.BooleanField(blank=True, null=True, verbose_name="do other modes or conditions weaken it?"),
                ),
                ("modes", models.TextField(blank=True, max_length=5000, verbose_name="which modes or conditions")),
                ("lowest_speed_mps", models.FloatField(blank=True, null=True)),
                ("highest_speed_mps", models.FloatField(blank=True, null=True)),
                (
                    "needs_initialization",
                    models.BooleanField(blank=True, null=True, verbose_name="does it need an initialization?"),
                ),
                ("initialization", models.TextField(blank=True, max_length=5000, verbose_name="which initialization")),
                (
                    "shuts_off",
                    models.BooleanField(
                        blank=True, null=True, verbose_name="does it shut off after repeated activations?"
                    ),
                ),
                ("shutting_off", models.TextField(blank=True, max_length=5000, verbose_name="when it shuts off")),
                ("notes", models.TextField(blank=True, max_length=5000, verbose_name="notes")),
                (
                    "vehicle",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="systems", to="vehicles.vehicle"
                    ),
                ),
            ],
            options={
                "ordering": ["pk"],
            },
        ),
        migrations.CreateModel(
            name="Photograph",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                ("file_name", models.CharField(max_length=255)),
                ("caption", models.CharField(max_length=300)),
                ("procedure", models.CharField(blank=True, max_length=30, verbose_name="report")),
                (
                    "position",
                    models.PositiveIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(1000000)]
                    ),
                ),
                ("subject", models.CharField(blank=True, max_length=40, verbose_name="shows")),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "printable",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "thumbnail",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "vehicle",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="vehicles.vehicle"
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Excerpt",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                ("updated_at", models.DateTimeField(auto_now=True, db_index=True)),
                ("version", models.PositiveIntegerField(default=1)),
                ("file_name", models.CharField(max_length=255)),
                ("caption", models.CharField(max_length=300)),
                ("procedure", models.CharField(blank=True, max_length=30, verbose_name="report")),
                (
                    "position",
                    models.PositiveIntegerField(
                        default=0, validators=[django.core.validators.MaxValueValidator(1000000)]
                    ),
                ),
                ("is_pdf", models.BooleanField(default=False)),
                ("page_count", models.PositiveIntegerField(default=1)),
                (
                    "original",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "printable",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="programs.storedfile"
                    ),
                ),
                (
                    "vehicle",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="vehicles.vehicle"
                    ),
                ),
            ],
            options={
                "ordering": ["position", "pk"],
                "abstract": False,
            },
        ),
    ]
