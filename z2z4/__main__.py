"""``python -m z2z4``."""

import sys

from z2z4._cli import main

if __name__ == "__main__":
    sys.exit(main())
