"""The same answers from any executor, with the network sent once to each worker."""

import json
import multiprocessing
import os
import pickle
import signal
import tempfile
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

import ninepath
from ninepath.planning.execution import batches, executors, parcels

TARGET = {"availability": 0.999999}


@pytest.fixture(scope="module")
def expected(usanet):
    return ninepath.plan(usanet, all_pairs=True, **TARGET)


class Watched(ProcessPoolExecutor):
    def __init__(self):
        super().__init__(2, multiprocessing.get_context("spawn"))
        self.chunks, self.parcels = [], 0

    def submit(self, task, digest, file, chunk, parcel):
        self.chunks.append(len(pickle.loads(chunk)))
        self.parcels += parcel is not None
        return super().submit(task, digest, file, chunk, parcel)


def test_processes_get_rows_in_chunks_and_no_network_with_them(usanet, cities, expected):
    with Watched() as pool:
        assert ninepath.plan(usanet, all_pairs=True, executor=pool, **TARGET) == expected
        assert sum(pool.chunks) >= len(expected.demands) > 3 * len(pool.chunks)
        # The pool is left running, and its workers do not mix networks up.
        audit = ninepath.audit(cities, "example:circuits", down=["Cologne"], executor=pool)
    assert audit == ninepath.audit(cities, "example:circuits", down=["Cologne"])
    assert pool.parcels == 0


def test_workers_that_share_no_disk_ask_for_the_network(usanet, expected, monkeypatch, tmp_path):
    with Watched() as pool:
        monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
        assert ninepath.plan(usanet, all_pairs=True, executor=pool, **TARGET) == expected
    assert pool.parcels > 0


def test_a_file_that_is_not_the_parcel_is_not_unpickled(tmp_path):
    (tmp_path / "network").write_bytes(pickle.dumps(("something else", b"")))
    assert parcels.unpack(parcels.Ticket("0" * 64, str(tmp_path / "network")), None) is None


@pytest.mark.parametrize("workers", [1, 3])
def test_threads_give_the_same_plan_and_report_progress(usanet, expected, workers):
    seen = []
    with ThreadPoolExecutor(workers) as pool:
        plan = ninepath.plan(
            usanet, None, pool, all_pairs=True, progress=lambda *n: seen.append(n), **TARGET
        )
    assert plan == expected
    assert seen == sorted(set(seen))
    assert seen[-1] == (len(plan.demands),) * 2


def test_chunks_cut_short_by_slow_rows_are_finished_in_order(usanet, expected, monkeypatch):
    monkeypatch.setattr(batches, "MOST_SECONDS", -1)
    with ThreadPoolExecutor(2) as pool:
        assert ninepath.plan(usanet, all_pairs=True, executor=pool, **TARGET) == expected


def test_an_executor_does_not_loosen_the_capacity(cities):
    with ThreadPoolExecutor(2) as pool:
        plan = ninepath.plan(cities, all_pairs=True, bandwidth=100, executor=pool)
    assert plan == ninepath.plan(cities, all_pairs=True, bandwidth=100)
    assert plan.blocked > 0


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        local_directory=str(tmp_path_factory.mktemp("dask")),
    ) as started:
        yield started


def test_a_dask_cluster_gives_the_same_plan_from_the_command(cluster, command):
    arguments = "plan", "example:usanet", "--all-pairs", "--availability", "99.9999%", "--json"
    status, printed, _ = command(*arguments, "--scheduler", cluster.scheduler_address)
    assert status == 0
    assert json.loads(printed) == json.loads(command(*arguments)[1])


def test_each_dask_worker_has_the_network_for_the_length_of_the_run(cluster, usanet, expected):
    def held():
        return list(client.run(lambda: len(parcels._unpacked)).values())

    with cluster.get_client() as client:
        during = []
        plan = ninepath.plan(
            usanet,
            all_pairs=True,
            executor=client.get_executor(),
            progress=lambda done, total: during.extend(held() if done == 1 else ()),
            **TARGET,
        )
        assert (during, held()) == ([1, 1], [0, 0])
    assert plan == expected


def test_a_dask_worker_may_be_killed_during_the_run(cluster, usanet, expected, monkeypatch):
    monkeypatch.setattr(executors, "MOST_ROWS", 3)
    victim, killed_at = next(iter(cluster.workers.values())).pid, []

    def kill_once(done, total):
        if done > 20 and not killed_at:
            killed_at.append(done)
            os.kill(victim, signal.SIGKILL)

    with cluster.get_client() as client:
        plan = ninepath.plan(usanet, all_pairs=True, executor=client, progress=kill_once, **TARGET)
        assert victim not in client.run(os.getpid, on_error="ignore").values()
    assert killed_at[0] < len(plan.demands)
    assert plan == expected
