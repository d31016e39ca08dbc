"""Runs the command line as `python -m trgam_core`."""

from trgam_core.cli import main

if __name__ == "__main__":
    main()
