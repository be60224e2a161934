"""A limit that a share meets in another process is named, as it is in this one."""

import pytest

from verifier.budgets.overrides import override_limits
from verifier.kernel.codes.additive.code import AdditiveCode
from verifier.kernel.codes.logicals.plans import Job, Plan
from verifier.kernel.codes.logicals.problem import Share
from verifier.kernel.errors import InvalidInput
from verifier.planning.workers import on_dask, on_processes

REPETITION = AdditiveCode(2, 1, 30, [[int(j - i in (0, 1)) for j in range(30)] for i in range(29)])
JOBS = [Job(REPETITION, REPETITION.spanned_by([]), (), 29, Plan("clusters"), Share())]


def test_a_process_that_meets_a_limit_names_it_without_a_traceback(capfd):
    with override_limits(distance_bits=2), pytest.raises(InvalidInput, match="distance_bits=2"):
        list(on_processes(JOBS, 1))
    assert capfd.readouterr().err == ""


@pytest.mark.slow
def test_a_dask_worker_that_meets_a_limit_names_it():
    distributed = pytest.importorskip("distributed")
    with (
        distributed.Client(processes=False, n_workers=1, dashboard_address=None) as client,
        override_limits(distance_bits=2),
        pytest.raises(InvalidInput, match="distance_bits=2"),
    ):
        list(on_dask(JOBS, client))
