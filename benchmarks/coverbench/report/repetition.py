"""Keep a page from repeating itself.

A table or a figure carries every note that it needs, since it may be read alone. On a page, a note
that several of them share is needed only where it first appears.
"""

from dataclasses import replace
from typing import TypeVar, cast

from coverbench.report.figures.chart import Chart
from coverbench.report.pages import Block, Gallery, Page, Text
from coverbench.report.tables.table import Table

SomeBlock = TypeVar("SomeBlock", bound=Block)


def said_once(sentence: str, page: Page) -> Page:
    is_said = False

    def trimmed(text: str) -> str:
        nonlocal is_said
        if is_said:
            return " ".join(text.replace(sentence, "").split())
        is_said = sentence in text
        return text

    def without_repeats(block: SomeBlock) -> SomeBlock:
        changed: Block = block
        match block:
            case Text():
                changed = block._replace(text=trimmed(block.text))
            case Table():
                changed = replace(block, notes=list(filter(None, map(trimmed, block.notes))))
            case Chart():
                changed = replace(block, caption=trimmed(block.caption))
            case Gallery():
                changed = Gallery([without_repeats(item) for item in block.items])
        return cast(SomeBlock, changed)

    return replace(page, blocks=[without_repeats(block) for block in page.blocks])
