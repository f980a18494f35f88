"""Starts the workbench, and asks it as its page would."""

import http.client
import json
import subprocess
import urllib.parse

from sweeps import wait_for


class Workbench:
    def __init__(self, program, folder, *arguments, **options):
        self.process = subprocess.Popen(
            [program, "serve", *arguments], cwd=folder, stdout=subprocess.PIPE, text=True, **options
        )
        self.address = urllib.parse.urlsplit(self.process.stdout.readline().strip())
        self.token = self.address.query.removeprefix("token=")

    def send(self, path, body=b"{}", method="POST", **headers):
        connection = http.client.HTTPConnection(self.address.netloc, timeout=60)
        headers = {"X-Token": self.token} | {name.replace("_", "-"): value for name, value in headers.items()}
        try:
            connection.request(
                method, path, body, {name: value for name, value in headers.items() if value is not None}
            )
            response = connection.getresponse()
            return response.status, response.read(), response.headers
        finally:
            connection.close()

    def ask(self, path, status=200, **request):
        got, body, _ = self.send(f"/api/{path}", json.dumps(request))
        assert got == status, body
        return json.loads(body)

    def edit(self, path, status=200, **request):
        return self.ask(path, status, revision=self.ask("status")["revision"], **request)

    def upload(self, role, name, content):
        query = urllib.parse.urlencode(
            {"revision": self.ask("status")["revision"], "role": role, "name": name}
        )
        status, body, _ = self.send(f"/api/upload?{query}", content)
        return status, json.loads(body)

    def offer(self, role, name, content):
        query = urllib.parse.urlencode({"offer": "new", "role": role, "name": name})
        status, body, _ = self.send(f"/api/upload?{query}", content)
        assert status == 200, body
        return json.loads(body)["offer"]

    def solve(self, action="solve", **request):
        self.edit(action, seconds=0.2, **request)
        wait_for(lambda: not self.ask("status")["job"]["running"])
        return self.ask("state")

    def kill(self):
        self.process.kill()
        self.process.communicate()
