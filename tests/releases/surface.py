"""What a release promises, as data. At a release, record it in a folder of its own:

python -m tests.releases.surface tests/releases/VERSION
"""

import argparse
import contextlib
import importlib
import inspect
import io
import json
import pkgutil
import shlex
import shutil
import sys
import tempfile
from pathlib import Path

import ninepath
from ninepath.cli import commands
from ninepath.cli.main import main

HERE = Path(__file__).parent
NETWORK_FILES = ("network.json", "network.yaml", "network.xlsx")
PLAN_FILES = ("plan.csv", "plan.xlsx", "plan.json")


def parameters(function):
    return {
        name: {"kind": given.kind.name, "default": repr(given.default)}
        for name, given in inspect.signature(function).parameters.items()
    }


def public(name):
    """A function's parameters; or a class's home, which pickles name, and its attributes."""
    thing = getattr(ninepath, name)
    if not isinstance(thing, type):
        return {"parameters": parameters(thing)}
    if issubclass(thing, Exception):
        return {"bases": [base.__name__ for base in thing.__mro__]}
    attributes = {*dir(thing), *inspect.get_annotations(thing)}
    return {
        "home": thing.__module__,
        "attributes": sorted(one for one in attributes if not one.startswith("_")),
        "parameters": parameters(thing),
    }


def arguments(command):
    """Each option by each of its flags, and each positional argument by its number."""
    parser = argparse.ArgumentParser()
    importlib.import_module(f"{commands.__name__}.{command}").configure(parser)
    found, positions = {}, iter(range(1, 99))
    for action in parser._actions:
        for flag in action.option_strings or [str(next(positions))]:
            found[flag] = {
                "values": action.nargs,
                "required": action.required,
                "default": repr(action.default),
                "choices": action.choices and list(action.choices),
            }
    return found


def keys(value, above=""):
    """Every key of a JSON value, with those above it: "paths.nodes"."""
    if isinstance(value, list):
        return {key for item in value for key in keys(item, above)}
    if not isinstance(value, dict):
        return set()
    below = (keys(item, f"{above}{key}.") for key, item in value.items())
    return {above + key for key in value}.union(*below)


def outcome(line):
    """A command line's exit status and JSON keys. It runs in a copy of the inputs."""
    printed = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        shutil.copytree(HERE / "inputs", ".", dirs_exist_ok=True)
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(io.StringIO()):
            status = main(shlex.split(line))
    is_json = "--json" in line and printed.getvalue()
    return {"status": status, "keys": sorted(keys(json.loads(is_json or "{}")))}


def record(folder):
    folder.mkdir(exist_ok=True)
    lines = (HERE / "inputs" / "commands.txt").read_text("utf-8").splitlines()
    surface = {
        "names": {name: public(name) for name in ninepath.__all__},
        "commands": {m.name: arguments(m.name) for m in pkgutil.iter_modules(commands.__path__)},
        "runs": {line: outcome(line) for line in lines},
    }
    # A line for each name, command and run, so that the file stays short.
    parts = (
        f'"{part}": {{\n' + ",\n".join(json.dumps({k: v})[1:-1] for k, v in found.items()) + "\n}"
        for part, found in surface.items()
    )
    (folder / "surface.json").write_text("{" + ",\n".join(parts) + "}\n", "utf-8")
    with contextlib.chdir(HERE / "inputs"):
        for name in NETWORK_FILES:
            main(["convert", "network.yaml", str(folder / name)])
            main(["convert", "priced.yaml", str(folder / name.replace("network", "priced"))])
        for name in PLAN_FILES:
            main(["plan", "network.yaml", "demands.csv", "--output", str(folder / name)])


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
