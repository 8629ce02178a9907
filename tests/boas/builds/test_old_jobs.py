"""Jobs of kinds that the first release had, and this one has not."""

from importlib import import_module

from django.apps import apps

from boas.builds import operations
from boas.jobs import jobs
from tests.support.languages import small_language


def test_a_build_that_was_left_with_parts_for_other_workers_is_still_made(owner, run_jobs):
    language = small_language(owner)
    build = language.jobs.get(kind="build")
    for kind in ("learn-paradigm", "compile-paradigm"):
        language.jobs.create(kind=kind, parent=build, deadline=jobs.lease())
    import_module("boas.builds.migrations.0003_forget_parts_of_builds").forget(apps, None)
    run_jobs()
    assert operations.status(language).fresh
    assert {job.state for job in language.jobs.all()} == {"done"}
