"""Sweeps through a real Slurm, whose daemons the tests start on the loopback address."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from sweeps import finished_runs, results_of, wait_for
from tables import rows_of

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
MessageTimeout=2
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
        pytest.skip("Slurm's daemons must be installed, and start only as root")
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


@pytest.fixture
def study(campus):
    return ["sweep", campus, "--vary", "seed=1..3", "--iterations", "1000", "--out", "study", "--slurm"]


@pytest.fixture
def wrapped(slurm, write):
    """The cluster's environment, with a script in front of one of Slurm's commands."""

    def run(command, script):
        real = shutil.which(command, path=PATH)
        file = write(f"bin/{command}", f'#!/bin/bash\n{script}\nexec {real} "$@"\n')
        file.chmod(0o755)
        return slurm | {"PATH": f"{file.parent}:{PATH}"}

    return run


@pytest.fixture
def follow(program, tmp_path):
    """Starts the program. Returns it, and a function that gives its notes so far."""
    started = []

    def run(arguments, environment):
        notes = tmp_path / "notes.txt"
        with notes.open("w") as file:
            started.append(
                subprocess.Popen([program, *arguments], env=environment, cwd=tmp_path, stderr=file)
            )
        return started[-1], notes.read_text

    yield run
    for process in started:
        process.kill()
        process.wait()


def test_the_users_defaults_hide_no_job(slurm, finals, study):
    own = slurm | {
        "SQUEUE_PARTITION": "short",
        "SQUEUE_STATES": "running",
        "SQUEUE_ACCOUNT": "other",
        "SCANCEL_PARTITION": "short",
        "SCANCEL_STATE": "running",
        "SBATCH_WAIT": "1",
    }
    assert "Submitted" in finals(*study, "--partition", "stopped", "--detach", env=own, timeout=30).stderr
    assert "Submitted" not in finals(*study, "--detach", env=own).stderr
    assert finals("sweep", "--cancel", "--out", "study", env=own).returncode == 0
    wait_for(lambda: not ask(slurm, "squeue", "-h"), 10)


def test_a_pending_job_shows_its_reason_and_outlasts_an_outage(slurm, follow, study, tmp_path):
    process, notes = follow([*study, "--partition", "stopped"], slurm)
    wait_for(lambda: "pending, for the reason PartitionDown" in notes())
    controller = int((Path(slurm["SLURM_CONF"]).parent / "slurmctld.pid").read_text())
    os.kill(controller, signal.SIGSTOP)
    try:
        wait_for(lambda: "Slurm does not answer" in notes())
    finally:
        os.kill(controller, signal.SIGCONT)
    ask(slurm, "scontrol", "update", ask(slurm, "squeue", "-h", "-o", "JobId=%F").strip(), "Partition=short")
    assert process.wait(60) == 0, notes()
    assert notes().count("Submitted") == 1
    assert len(finished_runs(tmp_path / "study")) == 3


def test_a_submission_whose_answer_is_lost_is_not_repeated(wrapped, finals, study, tmp_path):
    timed_out = "Batch job submission failed: Socket timed out on send/recv operation"
    script = f'echo >>calls; {shutil.which("sbatch")} "$@" >/dev/null; echo "{timed_out}" >&2; exit 1'
    assert finals(*study, env=wrapped("sbatch", script)).returncode == 0
    assert (tmp_path / "calls").read_text() == "\n"


# A real MaxSubmitJobs needs an accounting database. These are the words in which Slurm then refuses.
REFUSE = """echo "sbatch: error: AssocMaxSubmitJobLimit
sbatch: error: Batch job submission failed: Job violates accounting/QOS policy \
(job submit limit, user's size and/or time limits)" >&2; exit 1"""


def test_an_array_shrinks_to_the_limit_on_jobs(wrapped, finals, study, tmp_path):
    done = finals(*study, env=wrapped("sbatch", f'if [[ " $* " != *" --array=0-0 "* ]]; then {REFUSE}; fi'))
    assert (done.returncode, "3 runs as 1 task " in done.stderr) == (0, True)
    assert len(finished_runs(tmp_path / "study")) == 3


def test_a_full_limit_is_waited_for_only_while_other_jobs_fill_it(slurm, wrapped, follow, study):
    ask(slurm, "sbatch", "--partition=stopped", "--job-name=other", "--output=/dev/null", "--wrap=true")
    process, notes = follow(study, wrapped("sbatch", REFUSE))
    wait_for(lambda: "waits for one to end" in notes())
    ask(slurm, "scancel", "--name=other")
    assert process.wait(30) == 2
    assert "AssocMaxSubmitJobLimit" in notes()


def test_results_that_show_late_are_waited_for(wrapped, follow, study, tmp_path):
    # The nodes write to another folder, whose runs appear in the sweep's only after the job has ended.
    late = wrapped("sbatch", """sed -i "s|/study' --cells|/late' --cells|" "${@: -1}" """)
    process, notes = follow(study, late)
    wait_for(lambda: "Waiting up to 70 s" in notes())
    stored = sorted(finished_runs(tmp_path / "late").values())
    (tmp_path / "late/runs").rename(tmp_path / "study/runs")
    assert process.wait(30) == 0, notes()
    assert notes().count("Submitted") == 1
    assert (len(stored), sorted(finished_runs(tmp_path / "study").values())) == (3, stored)


def test_lost_runs_fail_the_sweep_and_are_not_stored(slurm, wrapped, finals, study, tmp_path):
    dying = wrapped("sbatch", """sed -i '1a kill -9 $$' "${@: -1}" """)
    done = finals(*study, "--vary", "method=anneal", "--sample", 1, "--file-delay", 0, env=dying)
    assert (done.returncode, done.stderr.count("Submitted")) == (4, 3)
    assert "Lost: 1 of 1 run" in done.stderr
    assert [row["cause"] for row in rows_of(tmp_path / "study/runs.csv")] == ["lost"]
    assert not finished_runs(tmp_path / "study")
