"""``python -m fuzzyor`` is the command line."""

from fuzzyor.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
