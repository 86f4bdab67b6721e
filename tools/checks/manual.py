# SPDX-License-Identifier: GPL-2.0-only
"""Finds broken markup in the manual, and links that lead nowhere."""

import io
import re
from pathlib import Path

from docutils.core import publish_doctree

from vm import host

_LINK = {".rst": re.compile(r"<([^<>\s]+)>`_|image:: (\S+)"),
         ".md": re.compile(r'\]\((\S+?)\)|src="(\S+?)"')}


def _markup(page: Path, text: str) -> str:
    warnings = io.StringIO()
    publish_doctree(text, source_path=str(page),
                    settings_overrides={"warning_stream": warnings, "halt_level": 5})
    return warnings.getvalue()


def _links(page: Path, text: str) -> str:
    targets = [link or image for link, image in _LINK[page.suffix].findall(text)]
    return "".join(f"{page}: there is no {target}\n" for target in targets if "://" not in target
                   and not (host.CHECKOUT / page.parent / target.partition("#")[0]).exists())


def complaints() -> str:
    pages = {page: (host.CHECKOUT / page).read_text() for page in host.source_files()
             if page.suffix in _LINK}
    return "".join(_links(page, text) + (_markup(page, text) if page.suffix == ".rst" else "")
                   for page, text in pages.items())
