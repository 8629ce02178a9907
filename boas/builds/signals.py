"""What other apps can wait for."""

from django.dispatch import Signal

# Sent in the worker, with `build`, once the build is stored. A receiver that raises is logged.
build_finished = Signal()
