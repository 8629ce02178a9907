from django.db import migrations


def forget(apps, schema_editor):  # type: ignore[no-untyped-def]
    """No worker does these kinds of job. The build that offered them does their work itself."""
    kinds = ["learn-paradigm", "compile-paradigm"]
    apps.get_model("builds", "Job").objects.filter(kind__in=kinds).delete()


class Migration(migrations.Migration):
    dependencies = [("builds", "0002_cores")]
    operations = [migrations.RunPython(forget, migrations.RunPython.noop)]
