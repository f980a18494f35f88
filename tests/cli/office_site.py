"""Starts an office behind nginx, both as docs/install.md sets them up, and asks it as its pages would.

Run as a script, with a program and terms to import, it prints the address and serves until its input ends.
"""

import http.client
import json
import os
import pwd
import re
import shlex
import shutil
import socket
import ssl
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
WEB_USER = "www-data" if os.geteuid() == 0 else pwd.getpwuid(os.geteuid()).pw_name
SYSTEM_PATH = f"{os.environ['PATH']}:/usr/sbin"

# It answers as oauth2-proxy does, and believes the cookies "user" and "groups".
NGINX = """
daemon off; pid nginx.pid; error_log error.log; {user}
events {{}}
http {{
    access_log access.log;
    client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp;
    uwsgi_temp_path temp; scgi_temp_path temp;
    {site}
    server {{
        listen unix:{folder}/sign-in.sock;
        access_log off;
        location = /oauth2/auth {{
            if ($cookie_user = "") {{ return 401; }}
            add_header X-Auth-Request-User $cookie_user always;
            add_header X-Auth-Request-Groups $cookie_groups always;
            return 202;
        }}
    }}
}}
"""


def replaced(text: str, changes: dict[str, str]) -> str:
    """All at once, since what is put in may hold another of the old texts, as port 41805 holds 4180."""
    for old in changes:
        assert old in text, old
    any_old = "|".join(map(re.escape, changes))
    return re.sub(any_old, lambda found: changes[found[0]], text) if changes else text


def documented(language: str, changes: dict[str, str]) -> str:
    """The block in that language, with only these changes."""
    (block,) = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs/install.md").read_text(), re.DOTALL)
    return replaced(block, changes)


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def wait_until(holds: Callable[[], object], seconds: float = 60) -> None:
    end = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < end, "it did not happen in time"
        time.sleep(0.02)


def is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Site:
    def __init__(self, program: Path, top_lines: str = "") -> None:
        self.program = program
        # The web server's user must be able to pass through, and a socket's path must be short.
        self.folder = Path(tempfile.mkdtemp(prefix="finals-"))
        self.folder.chmod(0o755)
        self.port = free_port()
        self.origin = f"https://localhost:{self.port}"
        self.socket = self.folder / "run/office.sock"
        self.socket.parent.mkdir(0o755)
        self.socket.parent.chmod(0o755)
        self.data = self.folder / "data"
        self.file = self.folder / "office.toml"
        self.file.touch(0o644)
        self.set_up(top_lines + documented("toml", {}))
        self.server: subprocess.Popen[str] | None = None
        self.proxy: subprocess.Popen[bytes] | None = None
        self.certificate = self.folder / "site.pem"
        self.key = self.folder / "site.key"
        words = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost"
        command = ["openssl", *words.split(), "-keyout", str(self.key), "-out", str(self.certificate)]
        subprocess.run(command, check=True, capture_output=True)
        self.tls = ssl.create_default_context(cafile=self.certificate)

    def __enter__(self) -> "Site":
        return self

    def __exit__(self, *_: object) -> None:
        for process in (self.proxy, self.server):
            if process:
                process.terminate()
                process.communicate()
        shutil.rmtree(self.folder)

    def set_up(self, text: str) -> None:
        """Writes an office file, with this site's address and paths for the documented ones."""
        text = text.replace("https://registrar.example.edu", self.origin).replace("www-data", WEB_USER)
        text = text.replace("/var/lib/finals", str(self.data))
        self.file.write_text(text.replace("/run/finals/office.sock", str(self.socket)))

    def start(self, **options: Any) -> None:
        """With the command of the systemd unit."""
        (line,) = re.findall(r"ExecStart=(.*)", (ROOT / "packaging/office/finals.service").read_text())
        places = {"/usr/bin/finals": str(self.program), "/etc/finals/office.toml": str(self.file)}
        command = [places.get(word, word) for word in shlex.split(line)]
        with (self.folder / "finals.log").open("a") as log:
            self.server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=log, text=True, **options)
        assert self.server.stdout
        assert self.server.stdout.readline() == f"{self.origin}/exams/\n", self.logs()

    def kill(self) -> None:
        assert self.server
        self.server.kill()
        self.server.communicate()
        self.server = None

    def stop(self) -> None:
        """In good order, which leaves none of the database's working files."""
        assert self.server
        self.server.terminate()
        self.server.communicate()
        self.server = None

    def start_proxy(self, program: str, *arguments: str) -> None:
        found = shutil.which(program, path=SYSTEM_PATH)
        assert found, f"{program} is missing: scripts/setup test installs it"
        proxy = self.proxy = subprocess.Popen([found, *arguments], start_new_session=True)
        wait_until(lambda: proxy.poll() is not None or is_listening(self.port))
        assert proxy.poll() is None, self.logs()

    def start_nginx(self) -> None:
        changes = {
            "listen 443": f"listen 127.0.0.1:{self.port}",
            "registrar.example.edu": "localhost",
            "/etc/ssl/certs/registrar.pem": str(self.certificate),
            "/etc/ssl/private/registrar.key": str(self.key),
            "/run/finals/office.sock": str(self.socket),
            "127.0.0.1:4180": f"unix:{self.folder}/sign-in.sock",
        }
        user = f"user {WEB_USER};" if os.geteuid() == 0 else ""
        text = NGINX.format(site=documented("nginx", changes), folder=self.folder, user=user)
        (self.folder / "nginx.conf").write_text(text)
        self.start_proxy("nginx", "-p", str(self.folder), "-c", "nginx.conf", "-e", "error.log")

    def open(self) -> "Site":
        self.start()
        self.start_nginx()
        return self

    def run(self, command: str, *arguments: object) -> str:
        words = [str(word) for word in (self.program, command, self.file, *arguments)]
        done = subprocess.run(words, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def add_term(self, source: Path, name: str) -> str:
        return self.run("import", source, "--name", name).split("/")[-2]

    def logs(self) -> str:
        return "".join(path.read_text() for path in self.folder.glob("*.log"))


class Person:
    """Signed in with a name and groups, and looking at one term or at none."""

    def __init__(self, site: Site, user: str = "", groups: str = "", term: str = "") -> None:
        self.user = user
        self.base = f"terms/{term}/" if term else ""
        self.headers = {"Origin": site.origin, "Cookie": f"user={user}; groups={groups}"}
        self.connection: http.client.HTTPConnection = http.client.HTTPSConnection(
            "localhost", site.port, timeout=120, context=site.tls
        )

    def send(
        self, path: str, body: bytes | str | None = b"{}", method: str = "POST", **headers: str | None
    ) -> tuple[int, bytes]:
        """`path` is below /exams/. A header of None is left out."""
        wanted = self.headers | {name.replace("_", "-"): value for name, value in headers.items()}
        try:
            given = {name: value for name, value in wanted.items() if value is not None}
            self.connection.request(method, f"/exams/{path}", body, given)
            response = self.connection.getresponse()
            return response.status, response.read()
        except (OSError, http.client.HTTPException):
            self.connection.close()
            raise

    def ask(self, route: str, expected: int = 200, /, **request: object) -> Any:
        status, body = self.send(f"{self.base}api/{route}", json.dumps(request))
        assert status == expected, (status, body)
        return json.loads(body)

    def upload(self, role: str, name: str, content: bytes | str) -> None:
        status, body = self.send(f"{self.base}api/upload?offer=new&role={role}&name={name}", content)
        assert status == 200, body
        self.ask("take-offer", offer=json.loads(body)["offer"])

    def wait_for_solver(self) -> None:
        wait_until(lambda: not self.ask("office/status")["waiting"] and not self.is_solving())

    def is_solving(self) -> bool:
        job = self.ask("status")["job"]
        return bool(job and job["running"])

    def solve(self, action: str = "solve", seconds: float = 0.1) -> None:
        self.ask(action, seconds=seconds)
        self.wait_for_solver()

    def history(self) -> list[Any]:
        """The oldest first."""
        page = self.ask("office/history")
        lines = page["lines"]
        while page["more"]:
            page = self.ask("office/history", before=lines[-1]["id"])
            lines += page["lines"]
        return list(reversed(lines))


if __name__ == "__main__":
    with Site(Path(sys.argv[1])) as served:
        served.open()
        for named in sys.argv[2:]:
            served.add_term(Path(named.split("=")[1]), named.split("=")[0])
        print(f"{served.origin}/exams/", flush=True)
        sys.stdin.read()
