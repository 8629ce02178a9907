"""The job that finds a dictionary's affixes."""

from boas.builds import jobs
from boas.dictionary import searching

jobs.handler(searching.SEARCH)(searching.search)
