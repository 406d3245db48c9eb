"""Headless Chromium, driven through chromedriver's WebDriver protocol on this machine's loopback."""
import http.client
import json
import os
import re
import shutil
import subprocess
import tempfile
import time
import unittest

ENTER, ESCAPE, RIGHT = "\ue007", "\ue00c", "\ue014"

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--disable-dev-shm-usage",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class Browser:
    """Use it in a `with`. Skips the test if Chromium or its driver is not installed."""

    def __init__(self, width=1280, height=900):
        self.chromium = shutil.which("chromium") or shutil.which("chromium-browser")
        if not (self.chromium and shutil.which("chromedriver")):
            raise unittest.SkipTest("needs chromium and chromedriver")
        self.size, self.session = f"{width},{height}", ""

    def __enter__(self):
        self.profile = tempfile.TemporaryDirectory(prefix="render-browser-", ignore_cleanup_errors=True)
        self.driver = subprocess.Popen(["chromedriver", "--port=0"], stdout=subprocess.PIPE, text=True)
        try:
            started = (re.search(r"successfully on port (\d+)", line) for line in self.driver.stdout)
            self.port = int(next(filter(None, started))[1])
            # Chromium will not start its sandbox as root.
            flags = FLAGS + [f"--window-size={self.size}", f"--user-data-dir={self.profile.name}"]
            flags += ["--no-sandbox"] * (os.geteuid() == 0)
            wanted = {"goog:chromeOptions": {"binary": self.chromium, "args": flags}, "goog:loggingPrefs": {"browser": "ALL"}}
            self.session = "/" + self.ask("POST", "", capabilities={"alwaysMatch": wanted})["sessionId"]
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception):
        try:
            if self.session:
                self.ask("DELETE", "")
        finally:
            self.driver.terminate()
            self.driver.communicate()
            self.profile.cleanup()

    def ask(self, method, path, /, **body):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=300)
        connection.request(method, f"/session{self.session}{path}", json.dumps(body) if method == "POST" else None)
        response = connection.getresponse()
        value = json.load(response)["value"]
        connection.close()
        assert response.status == 200, value
        return value

    def open(self, path):
        self.ask("POST", "/url", url=path.as_uri())

    def evaluate(self, expression):
        return self.ask("POST", "/execute/sync", script=f"return {expression}", args=[])

    def wait_for(self, expression):
        """Its first true value."""
        deadline = time.monotonic() + 120
        while not (value := self.evaluate(expression)):
            assert time.monotonic() < deadline, f"never true: {expression}"
            time.sleep(0.05)
        return value

    def press(self, keys):
        strokes = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.ask("POST", "/actions", actions=[{"type": "key", "id": "keyboard", "actions": strokes}])

    def errors(self):
        """What the page has logged as errors since the last call, failed loads among them."""
        return [entry["message"] for entry in self.ask("POST", "/se/log", type="browser") if entry["level"] == "SEVERE"]
