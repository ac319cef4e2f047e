from typing import NamedTuple

import pytest

from packdesk.cli import main


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def packdesk(capsys, tmp_path, monkeypatch, qapp):
    """Runs the command in an empty folder. Without `qapp`, a PDF would make an application unfit for later windows."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PACKDESK_DEBUG", raising=False)

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as ending:
            status = ending.code
        ran = Ran(status, *capsys.readouterr())
        assert "Traceback" not in ran.err
        return ran

    return run


@pytest.fixture
def order(tmp_path, project_data):
    """Writes a project whose pieces go two to a van."""

    def write(path="order.json", quantity=4, name="Crate"):
        (tmp_path / path).parent.mkdir(exist_ok=True)
        items = [{"name": name, "quantity": quantity, "weight": 5}, {"name": "Anvil", "weight": 11}]
        bins = [{"name": "Van", "cost": 90, "capacity": {"weight": 10}}]
        (tmp_path / path).write_bytes(project_data(items=items, bins=bins))
        return path

    return write


@pytest.fixture
def sheet(tmp_path):
    rows = "Name,Quantity,Length (cm),Width (cm),Height (cm),Weight (kg)\nKühlbox,12,62,54,88.5,27\n"
    (tmp_path / "list.csv").write_text(rows, "utf-8")
    return "list.csv"
