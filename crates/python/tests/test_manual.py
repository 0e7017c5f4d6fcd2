"""The examples in the docstrings and in the manual really run."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest
import tanner

REPOSITORY = Path(__file__).parents[3]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (REPOSITORY / page).read_text(), re.DOTALL)


def test_the_docstrings_print_what_they_show():
    names = [f"tanner.{module.name}" for module in pkgutil.iter_modules(tanner.__path__)]
    modules = [tanner, *map(importlib.import_module, names)]
    results = [
        doctest.testmod(it, extraglobs={"tanner": tanner}, optionflags=FLAGS) for it in modules
    ]
    assert sum(result.attempted for result in results) > 30
    assert not any(result.failed for result in results)


@pytest.mark.parametrize("page", ["docs/python.md", "docs/from-sionna-and-ldpc.md"])
def test_a_page_prints_what_it_shows(page):
    examples = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page, page, 0
    )
    result = doctest.DocTestRunner(optionflags=FLAGS).run(examples)
    assert result.attempted > 0
    assert result.failed == 0


def test_the_lines_in_the_readme_lead_to_a_plot():
    (lines,) = blocks("README.md", "python")
    exec(lines, {})
    assert "min-sum" in Path("fer.svg").read_text()
