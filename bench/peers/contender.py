"""What makes a script a contender: its command line, its private home, and the report of its peak memory."""

import argparse
import atexit
import json
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path

MEMORY_DESCRIPTOR = 3


def peak_bytes() -> int:
    if sys.platform == "linux":
        # On Linux, ru_maxrss starts at the size of the parent.
        return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) * 1024
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def report_memory_at_exit() -> None:
    try:
        os.fstat(MEMORY_DESCRIPTOR)
    except OSError:
        return
    atexit.register(lambda: os.write(MEMORY_DESCRIPTOR, str(peak_bytes()).encode()))


def move_home(tool: str) -> Path:
    """Points every folder in which a tool keeps state at one under MILLRACE_HOME. Call it before importing the tool."""
    if not os.environ.get("MILLRACE_HOME"):
        sys.exit(f"Set MILLRACE_HOME to a folder in which {tool} may keep its state.")
    home = Path(os.environ["MILLRACE_HOME"], tool).resolve()
    home.mkdir(parents=True, exist_ok=True)
    for name in ["HOME", "USERPROFILE", "APPDATA", "TMPDIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"]:
        os.environ[name] = str(home)
    return home


def main(distribution: str, functions: list[Callable[..., None]]) -> None:
    """Runs the task that the command line names. Each function takes the output's path, and its inputs by name."""
    tasks = {function.__name__.replace("_", "-"): function for function in functions}
    if sys.argv[1:] == ["--describe"]:
        from importlib.metadata import version

        print(json.dumps({"version": version(distribution), "tasks": list(tasks)}))
        return
    parser = argparse.ArgumentParser(epilog="With --describe alone, prints the version and the tasks as JSON.")
    parser.add_argument("task", choices=tasks)
    parser.add_argument("output")
    parser.add_argument("inputs", nargs="+", metavar="NAME=PATH")
    arguments = parser.parse_args()
    given = dict(text.partition("=")[::2] for text in arguments.inputs)
    task = tasks[arguments.task]
    needed = task.__code__.co_varnames[1 : task.__code__.co_argcount]
    if missing := [f"{name}=PATH" for name in needed if not given.get(name)]:
        parser.error(f"{arguments.task} needs {' and '.join(missing)}")
    task(os.path.abspath(arguments.output), *(os.path.abspath(given[name]) for name in needed))


# On import, so before any library can open a file of its own that would get the same number.
report_memory_at_exit()
