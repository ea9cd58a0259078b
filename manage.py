#!/usr/bin/env python3
"""Takes the same words as the installed `headway` command."""

import sys

from config.cli import main

if __name__ == "__main__":
    sys.exit(main())
