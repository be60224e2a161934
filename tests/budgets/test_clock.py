import importlib
import signal

import pytest

from verifier.budgets.clock import Clock, OutOfTime

pytestmark = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an alarm")


def spin():
    while True:
        pass


def test_an_inner_alarm_rings_first_and_leaves_the_outer_one_set():
    with Clock(1000).interrupting():
        with pytest.raises(OutOfTime), Clock(0.01).interrupting():
            spin()
        assert 0 < signal.getitimer(signal.ITIMER_REAL)[0] <= 1000
    assert signal.getitimer(signal.ITIMER_REAL)[0] == 0


def test_an_import_is_not_stopped_halfway(write, monkeypatch):
    path = write("import time\ntime.sleep(0.2)\nis_whole = True\n", "slow_to_load.py")
    monkeypatch.syspath_prepend(path.parent)
    with pytest.raises(OutOfTime), Clock(0.1).interrupting():
        module = importlib.import_module("slow_to_load")
        spin()
    assert module.is_whole
