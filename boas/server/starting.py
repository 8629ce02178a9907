"""What `boas serve` does before it answers: tables, the first account, the example."""

from django.conf import settings
from django.core.management import call_command
from django.db import transaction
from django.urls import reverse

from boas import disk
from boas.accounts import links
from boas.accounts.models import Link, User
from boas.builds.operations import BUILD
from boas.jobs import jobs
from boas.server.example import add_example

FIRST_USERNAME = "owner"


def prepare() -> str:
    """Make the database ready, and return the path that the person at the terminal should open."""
    disk.reclaim()
    call_command("migrate", interactive=False, verbosity=0)
    if not User.objects.exists():
        _first_start()
    owner = User.objects.filter(is_admin=True, is_active=True).order_by("id").first()
    # A team server's output goes to logs, so it shows a link only until there is a password.
    if owner is None or (settings.TEAM_SERVER and owner.has_usable_password()):
        return reverse("accounts:sign-in")
    return links.issue(owner, Link.Purpose.SIGN_IN)


def _first_start() -> None:
    with transaction.atomic():
        example = add_example(User.objects.create_user(FIRST_USERNAME, is_admin=True))
    # Built here, so that the first page has predictions even if no worker is up yet.
    for job in example.jobs.filter(kind=BUILD):
        jobs.run(job.pk)
