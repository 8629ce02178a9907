"""Long work in Celery workers: queueing, running, cancelling and recovering it. Start at `jobs`."""
