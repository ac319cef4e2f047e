"""The starter script's decisions. Nothing is really installed or started here."""

import os
import re
import sys

import pytest

import run

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="Debian's packages and X11")


@pytest.fixture
def calls(monkeypatch, tmp_path):
    """The commands that would be run, on a Debian without a screen that lacks one library."""
    made = []

    def call(command, **_):
        made.append(" ".join(map(str, command)))
        return 0

    monkeypatch.setattr(run.subprocess, "call", call)
    monkeypatch.setattr(run, "hand_over", call)
    monkeypatch.setattr(run, "succeeds", lambda _: True)
    monkeypatch.setattr(run, "has_screen", lambda: False)
    monkeypatch.setattr(run, "is_present", lambda sign: sign != "libEGL.so.1")
    monkeypatch.setattr(run.shutil, "which", lambda name: name)
    monkeypatch.setattr(os, "geteuid", lambda: 1000, raising=False)
    monkeypatch.setattr(run, "ENVIRONMENT", tmp_path)
    monkeypatch.chdir(tmp_path)
    return made


def test_libraries_are_installed_once_and_arguments_are_passed_on(calls):
    assert run.main(["solve", "a.json"]) == run.main(["--version"]) == 0
    install, solve, version = calls
    assert "pip install" in install
    assert "PySide6" in install
    assert "pytest" not in install.replace(str(run.ROOT), "")
    assert solve.endswith("-m packdesk solve a.json")
    assert version.endswith("-m packdesk --version")


def test_without_a_screen_a_sample_is_planned(calls):
    run.main([])
    assert re.search(r"packdesk solve .*appliances\.json --pdf", calls[-1])


@linux_only
def test_the_tests_get_a_virtual_screen(calls):
    run.main(["--test", "-k", "viewer"])
    assert re.fullmatch(r"xvfb-run .* -m pytest -k viewer", calls[-1])


@linux_only
def test_root_installs_what_is_missing_and_others_are_told_how(calls, monkeypatch, capsys):
    line = "apt-get install -y --no-install-recommends libegl1"
    run.provide_libraries(run.FOR_WINDOW)
    assert calls == []
    assert f"sudo {line}\n" in capsys.readouterr().err
    monkeypatch.setattr(os, "geteuid", lambda: 0)
    run.provide_libraries(run.FOR_WINDOW)
    assert calls == ["apt-get update", line]


def test_every_requirement_has_a_tested_version():
    pinned = set(re.findall(r"^([\w-]+)==", run.CONSTRAINTS.read_text().lower().replace("_", "-"), re.MULTILINE))
    assert {re.match(r"[\w-]+", line)[0].lower() for line in run.requirements(["test", "lint"])} - pinned == set()
