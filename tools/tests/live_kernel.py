"""One kernel, started from its spec alone, for tests that type cells into it."""

import re
import threading
from contextlib import contextmanager
from typing import NamedTuple

from jupyter_client.manager import start_new_kernel
from sample_course import user_environment


class Result(NamedTuple):
    """`text` is all that the cell shows, without colours, and `error` its error output."""

    text: str
    error: dict | None

    @property
    def prose(self):
        return " ".join(self.text.split())

    @property
    def mended(self):
        return re.findall(r"^ *try \| (.*)$", self.text, re.MULTILINE)


class Session:
    def __init__(self, manager, client):
        self.manager, self.client = manager, client

    def run(self, code, stop_after_output=False):
        shown, errors = [], []

        def collect(message):
            content = message["content"]
            if message["msg_type"] == "error":
                errors.append(content)
                shown.append("\n".join(content["traceback"]))
            elif message["msg_type"] == "stream":
                assert content["name"] == "stdout", content["text"]
                if stop_after_output and not shown:
                    threading.Timer(0.2, self.manager.interrupt_kernel).start()
                shown.append(content["text"])
            elif "data" in content:
                shown.append(content["data"]["text/plain"] + "\n")

        self.client.execute_interactive(code, output_hook=collect, timeout=180)
        return Result(re.sub(r"\x1b\[[\d;]*m", "", "".join(shown)), errors[0] if errors else None)

    def complete(self, code):
        return self.client.complete(code, reply=True, timeout=180)["content"]["matches"]

    def inspect(self, code):
        """At the | in the code."""
        reply = self.client.inspect(code.replace("|", ""), code.index("|"), reply=True, timeout=180)
        return reply["content"]["data"]


@contextmanager
def session(folder):
    manager, client = start_new_kernel(
        kernel_name="java", startup_timeout=180, cwd=folder, env=user_environment()
    )
    try:
        yield Session(manager, client)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
