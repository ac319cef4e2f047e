import threading

from packdesk.project import courtesy
from solvers.search.budget import Budget, Stop


def test_a_search_waits_out_the_moment_of_another_thread_but_that_thread_does_not(monkeypatch):
    monkeypatch.setattr(courtesy, "_SHORT", -1)
    monkeypatch.setattr(courtesy, "_LONGEST", 300)
    budget = Budget(1000, stop=Stop(give_way=courtesy.give_way))
    search = threading.Thread(target=lambda: budget.over)
    courtesy.go_first()
    try:
        search.start()
        courtesy.give_way()
        search.join(0.05)
        assert search.is_alive()
    finally:
        courtesy.let_others_go()
    search.join(60)
    assert not search.is_alive()


def test_a_moment_that_is_never_ended_holds_nobody_for_long():
    other = threading.Thread(target=lambda: [courtesy.give_way() for _ in range(100_000)])
    courtesy.go_first()
    other.start()
    other.join(60)
    still_waiting = other.is_alive()
    courtesy.let_others_go()
    assert not still_waiting
