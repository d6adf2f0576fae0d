import doctest
import re
from pathlib import Path

import pytest

from arcloom.conversion.scheme import WORD_LISTS
from arcloom.conversion.switches import SWITCHES
from arcloom.conversion.symbols import ROLES
from arcloom.formats.registry import FORMATS
from arcloom.roles.relations import KINDS
from arcloom_app.cli import COMMANDS

DOCS = Path(__file__).parents[1] / "docs"


def test_the_api_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(
        str(DOCS / "api.md"), module_relative=False, encoding="utf-8"
    )
    assert (failed, attempted > 10) == (0, True)


@pytest.mark.parametrize(
    "page", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#\s]+\.\w+)[#)]", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("scheme-files.md", [f"`{name}`" for name in (*SWITCHES, *WORD_LISTS, *ROLES, *KINDS)]),
        ("formats.md", [f"`{name}`" for name in FORMATS]),
        ("command-line.md", [f"`arcloom {name}" for name in COMMANDS]),
    ],
)
def test_the_manual_names_everything(page, names):
    assert [name for name in names if name not in (DOCS / page).read_text("utf-8")] == []
