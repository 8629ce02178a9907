import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Language",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("revision", models.PositiveBigIntegerField(default=0)),
                ("orthography", models.JSONField(blank=True, default=dict)),
                ("note", models.CharField(blank=True, max_length=1000)),
                ("licence", models.CharField(blank=True, max_length=1000)),
                ("credit", models.CharField(blank=True, max_length=1000)),
                ("public", models.BooleanField(default=False)),
                ("deleted", models.BooleanField(default=False)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["name", "id"],
            },
        ),
        migrations.CreateModel(
            name="Change",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("author", models.CharField(blank=True, max_length=150)),
                ("time", models.DateTimeField(default=django.utils.timezone.now)),
                ("summary", models.TextField()),
                ("details", models.JSONField(blank=True, default=dict)),
                ("word", models.PositiveBigIntegerField(blank=True, db_index=True, null=True)),
                ("edits", models.JSONField(default=list)),
                ("describes", models.BooleanField(default=True)),
                ("right", models.CharField(max_length=16)),
                (
                    "undoes",
                    models.OneToOneField(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="undone_by",
                        to="elicitation.change",
                    ),
                ),
                (
                    "language",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="changes",
                        to="elicitation.language",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="PartOfSpeech",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tag", models.CharField(blank=True, max_length=60)),
                ("name", models.CharField(blank=True, max_length=100)),
                (
                    "language",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="parts_of_speech",
                        to="elicitation.language",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Paradigm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=300)),
                ("name", models.CharField(max_length=300)),
                (
                    "pos",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="paradigms",
                        to="elicitation.partofspeech",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Lexeme",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("lemma", models.CharField(max_length=200)),
                ("gloss", models.CharField(blank=True, max_length=1000)),
                ("features", models.JSONField(blank=True, default=list)),
                ("primary", models.BooleanField(default=False)),
                ("search", models.TextField(blank=True, editable=False)),
                (
                    "language",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lexemes",
                        to="elicitation.language",
                    ),
                ),
                (
                    "paradigm",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="lexemes",
                        to="elicitation.paradigm",
                    ),
                ),
                (
                    "pos",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lexemes",
                        to="elicitation.partofspeech",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Feature",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(max_length=100)),
                ("inherent", models.BooleanField(default=False)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "pos",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="features",
                        to="elicitation.partofspeech",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Cell",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tags", models.CharField(blank=True, max_length=600)),
                ("key", models.CharField(blank=True, max_length=600)),
                ("prompt", models.CharField(blank=True, max_length=1000)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "pos",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="cells",
                        to="elicitation.partofspeech",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Value",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("tag", models.CharField(blank=True, max_length=60)),
                ("name", models.CharField(blank=True, max_length=100)),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "feature",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="values",
                        to="elicitation.feature",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Answer",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("forms", models.JSONField(blank=True, default=list)),
                ("unsure", models.BooleanField(default=False)),
                ("note", models.CharField(blank=True, max_length=1000)),
                (
                    "source",
                    models.CharField(
                        choices=[
                            ("typed", "typed"),
                            ("accepted", "accepted"),
                            ("imported", "imported"),
                        ],
                        max_length=10,
                    ),
                ),
                ("author", models.CharField(blank=True, max_length=150)),
                ("version", models.PositiveBigIntegerField(default=0)),
                (
                    "cell",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="answers",
                        to="elicitation.cell",
                    ),
                ),
                (
                    "lexeme",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="answers",
                        to="elicitation.lexeme",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        models.F("lexeme"), models.F("cell"), name="one_answer_for_a_cell"
                    )
                ],
            },
        ),
        migrations.AddConstraint(
            model_name="partofspeech",
            constraint=models.UniqueConstraint(
                models.F("language"), models.F("tag"), name="one_part_for_a_tag"
            ),
        ),
        migrations.AddConstraint(
            model_name="paradigm",
            constraint=models.UniqueConstraint(
                models.F("pos"), models.F("key"), name="one_paradigm_for_a_key"
            ),
        ),
        migrations.AddIndex(
            model_name="lexeme",
            index=models.Index(fields=["language", "lemma"], name="elicitation_languag_be7a72_idx"),
        ),
        migrations.AddConstraint(
            model_name="cell",
            constraint=models.UniqueConstraint(
                models.F("pos"), models.F("key"), name="one_cell_for_a_combination"
            ),
        ),
    ]
