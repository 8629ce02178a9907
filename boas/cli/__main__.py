"""Makes `python -m boas.cli` the same as `boas`."""

import sys

from boas.cli import main

sys.exit(main())
