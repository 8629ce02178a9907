"""The job that finds a dictionary's affixes."""

from boas.dictionary import searching
from boas.jobs import jobs

jobs.handler(searching.SEARCH)(searching.search)
