"""Sweeps through a real Slurm, whose daemons the tests start on the loopback address."""

import os
import secrets
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from sweeps import finished_runs, results_of, wait_for

CONFIG = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
MaxArraySize=3
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2 State=IDLE
PartitionName=short Nodes=node Default=YES State=UP
PartitionName=stopped Nodes=node State=DOWN
"""
PATH = os.environ["PATH"] + ":/usr/sbin"

pytestmark = [pytest.mark.xdist_group("slurm"), pytest.mark.release_only]


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        for probe in (first, second):
            probe.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


def ask(environment, *command):
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60).stdout


@pytest.fixture(scope="module")
def slurm():
    """The environment in which Slurm's commands reach the tests' own cluster."""
    if os.geteuid() != 0 or not all(
        shutil.which(name, path=PATH) for name in ("munged", "slurmctld", "slurmd")
    ):
        reason = "Slurm's daemons must be installed, and start only as root"
        pytest.fail(reason) if os.environ.get("FINALS_NEEDS_SLURM") else pytest.skip(reason)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "munge.key").write_bytes(secrets.token_bytes(128))
        (folder / "munge.key").chmod(0o600)
        host = socket.gethostname().split(".")[0]
        (folder / "slurm.conf").write_text(CONFIG.format(host=host, folder=folder, ports=free_ports()))
        environment = os.environ | {"SLURM_CONF": str(folder / "slurm.conf"), "PATH": PATH}
        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed", "log")]
        daemons = [
            subprocess.Popen(
                ["munged", "-F", "--force", f"--socket={folder}/munge.socket", *files], env=environment
            )
        ]
        try:
            wait_for((folder / "munge.socket").exists)
            for command in (["slurmctld", "-D"], ["slurmd", "-D", "-N", "node"]):
                daemons.append(subprocess.Popen(command, env=environment, cwd=folder))
            wait_for(lambda: ask(environment, "sinfo", "-h", "-o", "%t").startswith("idle\n"))
            yield environment
            ask(environment, "scancel", "--user=root")
            wait_for(lambda: not ask(environment, "squeue", "-h"))
        finally:
            for daemon in reversed(daemons):
                daemon.terminate()
                daemon.wait(30)


def test_slurm_gives_the_local_results_though_a_task_is_cancelled(slurm, finals, program, campus, tmp_path):
    term = shutil.copytree(campus, tmp_path / 'Dean\'s "term" $(touch hit) 100%')
    study = [
        "sweep",
        term,
        "--vary",
        'calendar.exclude=[],["Sun 09:00"]',
        "--vary",
        "seed=1..6",
        "--iterations",
        "3000000",
    ]
    assert finals(*study, "--out", "local").returncode == 0
    folder = tmp_path / "it's `touch hit` %j"
    command = [program, *study, "--out", folder, "--slurm", "--partition", "short", "--time", "10"]
    with subprocess.Popen(command, env=slurm, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        wait_for(lambda: finished_runs(folder))
        ask(slurm, "scancel", ask(slurm, "squeue", "-h", "-t", "running", "-o", "%i").split()[0])
        notes = process.communicate(timeout=200)[1]
    assert process.returncode == 0, notes
    assert "12 runs as 3 tasks" in notes
    assert notes.count("Submitted") == 2
    assert results_of(folder) == results_of(tmp_path / "local")
    assert not list(tmp_path.rglob("hit"))


def test_a_sweep_can_be_left_cancelled_and_picked_up(slurm, finals, campus, tmp_path):
    study = ["sweep", campus, "--vary", "seed=1,2", "--iterations", 1000, "--out", "study", "--slurm"]
    assert "Submitted" in finals(*study, "--partition", "stopped", "--detach", env=slurm).stderr
    assert "Submitted" not in finals(*study, "--detach", env=slurm).stderr
    assert ask(slurm, "squeue", "-h", "-r", "-o", "%P").split() == ["stopped"] * 2
    assert finals("sweep", "--cancel", "--out", "study", env=slurm).returncode == 0
    wait_for(lambda: not ask(slurm, "squeue", "-h"))
    assert "Submitted" in finals(*study, "--detach", env=slurm).stderr
    assert "Submitted" not in finals(*study, env=slurm).stderr
    assert [row["feasible"] for row in results_of(tmp_path / "study")] == ["true"] * 2


def test_slurms_refusal_is_passed_on(slurm, refused, campus):
    assert "partition" in refused("sweep", campus, "--slurm", "--partition", "nowhere", env=slurm)
