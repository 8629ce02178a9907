"""Why jobs fail. A job's row keeps the English, and each reader gets it in their own language."""

import re

from django.utils.translation import gettext, gettext_noop

TOO_SLOW = gettext_noop("This took longer than the limit of %(number)s seconds.")
TOO_LARGE = gettext_noop("This needs more than the limit of %(number)s MB of memory.")
WORKER_DIED = gettext_noop(
    "The worker stopped on each of %(number)s tries. It may be short of memory."
)
DISK_FULL = gettext_noop("The server’s disk is full, so this could not be saved.")
FAULT = gettext_noop("Boas met a fault of its own. The server's log has more.")
# The learner knows nothing of translation. This is the one refusal of its that the pages can meet.
gettext_noop("There is nothing to learn from: no word has an inflected form yet.")


def translated(error: str) -> str:
    """A job's error in the reader's language, or else as it is."""
    number = re.search(r"\d+", error)
    if number is None:
        return gettext(error) if error else ""
    message = error.replace(number[0], "%(number)s", 1)
    return error if (own := gettext(message)) == message else own % {"number": number[0]}
