"""The time limit. Never compiled: a call into the interpreter is where Ctrl-C is noticed."""

import time


def now() -> float:
    return time.monotonic()
