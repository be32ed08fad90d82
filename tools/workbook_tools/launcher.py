"""The first half of every command, on any Python: provide the packages, then hand over."""

import os
import signal
import subprocess
import sys

from .commands import COMMANDS
from .console import Problem, exit_status, say
from .environment import command_environment
from .jdk import find_jdk
from .packages import python_with


def main(arguments: list[str]) -> int:
    return exit_status(lambda: _launch(arguments))


def _launch(arguments: list[str]) -> int:
    if not arguments or arguments[0] in ("-h", "--help", "help"):
        say(_usage())
        return 0
    if arguments[0] not in COMMANDS:
        raise Problem(f"There is no command `{arguments[0]}`.\n\n{_usage()}")
    jdk = find_jdk()
    python = python_with(COMMANDS[arguments[0]].groups)
    # -P: a file in the user's folder must not stand in for a module.
    command = [str(python), "-P", "-m", "workbook_tools", *arguments]
    env = command_environment(jdk, python)
    if sys.platform != "win32":
        os.execve(python, command, env)
    # Windows has no exec; the child gets Ctrl-C too, and decides.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=env)


def _usage() -> str:
    rows = [f"  {name:<10} {command.summary}" for name, command in COMMANDS.items()]
    footer = "Each does its own set-up. `./workbook COMMAND --help` lists its options."
    return "\n".join(["Usage: ./workbook COMMAND [ARGUMENT...]", "", *rows, "", footer])
