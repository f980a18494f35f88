"""The launcher, in a scratch checkout whose PATH holds stand-ins for the package and build tools."""

import os
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.release_only

ROOT = Path(__file__).resolve().parents[2]
REAL_TOOLS = [
    "bash",
    "cat",
    "cp",
    "dirname",
    "env",
    "find",
    "flock",
    "grep",
    "mkdir",
    "readlink",
    "rm",
    "sleep",
]
STAND_INS = {
    "id": 'echo "${USER_ID:-0}"',
    "nproc": "echo 3",
    "dpkg-query": 'for name in "${@:3}"; do [[ $name == "$MISSING" ]] || echo "installed $name"; done',
    "sudo": 'echo sudo >>"$CALLS"; exec "$@"',
    "apt-get": 'echo "apt-get $*" >>"$CALLS"; echo chatter; cat >/dev/null; exit "${APT_STATUS:-0}"',
    "cmake": """
        echo "cmake $*" >>"$CALLS"; echo chatter; cat >/dev/null
        mkdir -p build/release
        [[ $1 == --build ]] || exit 0
        sleep "${BUILD_SECONDS:-0}"
        [[ -z $BUILD_FAILS ]] && cp "${0%/*}/program" build/release/$4""",
    "program": """
        [[ $1 == wait ]] && echo $$ && exec sleep 60
        printf "%s|" "$PWD" "$@"; cat; exit ${STATUS:-0}""",
}


class Checkout:
    def __init__(self, folder: Path):
        self.folder = folder
        self.root = folder / "my checkout"
        self.tools = folder / "bin"
        self.log = folder / "calls"
        shutil.copytree(ROOT / "scripts", self.root / "scripts")
        self.launcher = Path(shutil.copy(ROOT / "finals", self.root))
        self.source = self.root / "src/main.cpp"
        self.source.parent.mkdir()
        self.source.write_text("first")
        self.log.touch()
        self.tools.mkdir()
        for name in REAL_TOOLS:
            (self.tools / name).symlink_to(shutil.which(name))
        for name, script in STAND_INS.items():
            (self.tools / name).write_text(f"#!/usr/bin/env bash\n{script}\n")
            (self.tools / name).chmod(0o755)

    def start(self, *arguments, **variables):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        environment = {"PATH": self.tools, "CALLS": self.log, **variables}
        return subprocess.Popen(
            [self.launcher, *arguments], cwd=self.folder, env=environment, text=True, **pipes
        )

    def run(self, *arguments, **variables):
        process = self.start(*arguments, **variables)
        output = process.communicate("typed", timeout=60)
        return subprocess.CompletedProcess(process.args, process.returncode, *output)

    def calls(self, start=""):
        return [line for line in self.log.read_text().splitlines() if line.startswith(start)]


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_the_program_gets_folder_arguments_and_input_and_gives_output_and_status(checkout):
    result = checkout.run("two words", "", "*", MISSING="cmake", STATUS="3")
    assert (result.returncode, result.stdout) == (3, f"{checkout.folder}|two words||*|typed")


def test_builds_only_the_program_on_every_core(checkout):
    checkout.run()
    assert checkout.calls("cmake --build")[0].endswith("--target finals-basic --parallel 3")
    assert not checkout.calls("apt-get")


@pytest.mark.parametrize("command", ["publish", "sweep", "serve", "import", "backup"])
def test_only_the_commands_that_need_them_wait_for_the_further_libraries(checkout, command):
    assert checkout.run("solve", MISSING="libxgboost-dev").returncode == 0
    assert not checkout.calls("apt-get")
    assert checkout.calls("cmake --preset")[-1].endswith("-DFINALS_FULL=OFF")
    assert checkout.run(command, MISSING="libxgboost-dev").returncode == 0
    assert checkout.calls("apt-get")[-1].endswith(" libxgboost-dev")
    assert "--target finals " in checkout.calls("cmake --build")[-1]


def test_the_whole_program_serves_every_command(checkout):
    checkout.run("serve")
    assert checkout.run("solve").stderr == ""


def test_a_second_run_is_silent_and_starts_no_tool(checkout):
    checkout.run()
    before = checkout.calls()
    assert checkout.run().stderr == ""
    assert checkout.calls() == before


CHANGES = {
    "edited": lambda checkout: checkout.source.write_text("other"),
    "older": lambda checkout: os.utime(checkout.source, (1, 1)),
    "added": lambda checkout: checkout.source.with_name("new.cpp").touch(),
    "removed": lambda checkout: checkout.source.unlink(),
    "program removed": lambda checkout: (checkout.root / "build/release/finals-basic").unlink(),
}


@pytest.mark.parametrize("change", CHANGES)
def test_builds_again_after_a_change(checkout, change):
    checkout.run()
    CHANGES[change](checkout)
    assert checkout.run().returncode == 0
    assert len(checkout.calls("cmake --build")) == 2


def test_a_failed_build_never_runs_the_old_program(checkout):
    checkout.run()
    checkout.source.write_text("broken")
    for _ in range(2):
        result = checkout.run(BUILD_FAILS="yes")
        assert (result.returncode, result.stdout) == (1, "")
        assert "the build failed" in result.stderr


def test_works_through_a_link(checkout):
    link = checkout.folder / "link"
    link.symlink_to("my checkout/finals")
    checkout.launcher = link
    assert checkout.run().returncode == 0


def test_a_moved_checkout_drops_the_old_build_folder(checkout):
    checkout.run()
    (checkout.root / "build/release/CMakeCache.txt").write_text(
        f"CMAKE_HOME_DIRECTORY:INTERNAL={checkout.root}\n"
    )
    moved = checkout.root.rename(checkout.folder / "moved")
    checkout.launcher = moved / "finals"
    assert checkout.run().returncode == 0
    assert not (moved / "build/release/CMakeCache.txt").exists()


def test_two_launchers_at_once_build_once(checkout):
    processes = [checkout.start(BUILD_SECONDS="0.3") for _ in range(2)]
    assert [process.communicate("")[0] for process in processes] == [f"{checkout.folder}|"] * 2
    assert len(checkout.calls("cmake --build")) == 1


def test_the_program_takes_over_the_process_without_the_lock(checkout):
    with checkout.start("wait") as process:
        try:
            assert int(process.stdout.readline()) == process.pid
            checkout.source.write_text("edited meanwhile")
            assert "waiting" not in checkout.run().stderr
        finally:
            process.terminate()
        assert process.wait() == -signal.SIGTERM


@pytest.mark.parametrize(("user", "through_sudo"), [("0", False), ("1000", True)])
def test_names_the_missing_packages_and_then_installs_only_those(checkout, user, through_sudo):
    result = checkout.run(MISSING="libfmt-dev", USER_ID=user)
    assert result.stderr.splitlines()[0].endswith(": libfmt-dev")
    assert checkout.calls("apt-get")[-1].endswith("install --yes --no-install-recommends libfmt-dev")
    assert bool(checkout.calls("sudo")) == through_sudo


@pytest.mark.parametrize("tool", ["sudo", "apt-get"])
def test_says_what_to_ask_for_where_it_cannot_install(checkout, tool):
    (checkout.tools / tool).unlink()
    result = checkout.run(MISSING="libfmt-dev", USER_ID="1000")
    assert (result.returncode, checkout.calls()) == (1, [])
    assert f"no {tool} here. Ask an administrator to run: apt-get install libfmt-dev" in result.stderr


def test_a_failed_installation_stops_before_the_build(checkout):
    result = checkout.run(MISSING="libfmt-dev", APT_STATUS="100")
    assert (result.returncode, checkout.calls("cmake")) == (1, [])
    assert "the installation failed" in result.stderr


def test_another_system_is_told_what_it_needs_and_still_builds(checkout):
    (checkout.tools / "dpkg-query").unlink()
    result = checkout.run()
    assert result.returncode == 0
    assert "libfmt-dev" in result.stderr
