"""The entry point of the `coverbench` command."""

import sys


def main() -> None:
    try:
        from coverbench.cli import app  # Ctrl-C may come before the command can handle it.

        app()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
