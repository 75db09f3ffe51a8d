"""Messages and text files, handled the same way by both commands."""

from pathcover.errors import suggestion, unknown
from pathcover.numerals import decimal_marks, plain_number
from pathcover.saving import ACTIVE_STARTS, inert, replacing
from pathcover.terminal import (
    Version,
    announcing_compilation,
    draw_into_files_only,
    plain_errors,
    tell,
)

__all__ = [
    "ACTIVE_STARTS",
    "Version",
    "announcing_compilation",
    "decimal_marks",
    "draw_into_files_only",
    "inert",
    "plain_errors",
    "plain_number",
    "replacing",
    "suggestion",
    "tell",
    "unknown",
]
