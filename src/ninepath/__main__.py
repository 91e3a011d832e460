"""The command as a process of its own."""

import gc
import sys

# Importing makes many objects and no garbage. Looking for it took an eighth of a short command.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_INTERRUPTED = 130


def run() -> int:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        from ninepath.cli.main import main
    except KeyboardInterrupt:
        return _INTERRUPTED
    status = main()
    # So that the interpreter does not search what is left on its way out.
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(run())
