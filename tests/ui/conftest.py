"""Every window test gets settings of its own, answers for its dialogs, and a check that it leaves nothing behind."""

import gc
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QSettings
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from packdesk.ui.background import finish_background


class Dialogs:
    """Stands in for the planner: `shown` collects messages, `answers` names buttons to press, `paths` files to pick."""

    def __init__(self):
        self.shown, self.answers, self.paths = [], [], []

    def answer(self, box):
        self.shown.append(box.text())
        if self.answers and len(box.buttons()) > 1:
            buttons = {button.text(): button for button in box.buttons()}
            buttons[self.answers.pop(0)].click()

    def pick(self, *_):
        return (str(self.paths.pop(0)) if self.paths else ""), ""


@pytest.fixture(autouse=True)
def dialogs(monkeypatch):
    dialogs = Dialogs()
    monkeypatch.setattr(QMessageBox, "exec", lambda box: dialogs.answer(box))
    monkeypatch.setattr(QFileDialog, "getOpenFileName", dialogs.pick)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", dialogs.pick)
    return dialogs


@pytest.fixture(autouse=True)
def own_settings(tmp_path_factory):
    folder = tmp_path_factory.mktemp("settings")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))


@pytest.fixture(autouse=True)
def nothing_left_behind(qapp, dialogs, own_settings):
    threads = set(threading.enumerate())
    yield
    finish_background()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)  # here, and not later on some worker thread, where destroying a widget would crash
    left_open = [widget for widget in QApplication.topLevelWidgets() if widget.isVisible()]
    for widget in left_open:
        widget.hide()
    assert not left_open
    assert not {thread for thread in threading.enumerate() if not thread.daemon} - threads
