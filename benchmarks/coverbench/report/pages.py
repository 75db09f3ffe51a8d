"""Write the report's pages, each as HTML and as Markdown."""

from pathlib import Path
from urllib.parse import quote

import jinja2

from coverbench.report.blocks import Page
from coverbench.report.tables import formats
from coverbench.text_files import write_text


def write(pages: list[Page], out: Path) -> None:
    for kind in ("html", "md"):
        environment = jinja2.Environment(
            loader=jinja2.FileSystemLoader(Path(__file__).parent),
            autoescape=kind == "html",
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        environment.filters |= {
            "md": formats.escape_markdown,
            "table": formats.markdown,
            "url": quote,
            "kind": lambda block: type(block).__name__,
        }
        template = environment.get_template(f"page.{kind}.jinja")
        for page in pages:
            text = template.render(page=page, pages=pages)
            write_text(out / f"{page.name}.{kind}", text.rstrip() + "\n")
