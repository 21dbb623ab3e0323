import re
import shlex

import pytest
from typer.main import get_command

from sbd.cli.app import app

COMMANDS = get_command(app).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_examples_that_parse_and_no_python_types(kugiri, name):
    usage, examples = kugiri(name, "--help").stdout.split("Examples:\n")
    assert not re.search(r"list\[|<\w+>", usage)
    assert examples.strip()
    for example in examples.splitlines():
        arguments = example.partition(f"kugiri {name} ")[2].partition(">")[0]
        assert COMMANDS[name].make_context(name, shlex.split(arguments)).params
