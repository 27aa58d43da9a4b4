import json

import pytest

from pyflow.cli import main
from tests.whatif.samples import DIAMOND


@pytest.fixture
def run(tmp_path, capsys):
    def run_command(command, *arguments, document=DIAMOND, status=0):
        path = tmp_path / "network.json"
        path.write_text(json.dumps(document))
        assert main([command, str(path), *arguments]) == status
        printed = capsys.readouterr()
        return printed.err if status else printed.out

    return run_command
