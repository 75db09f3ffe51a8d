"""The `pathcover` command, its output and its drawing. Nothing in the library imports it."""

from pathcover.cli.command import app

__all__ = ["app"]
