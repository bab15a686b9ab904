"""The `sunfolio` command."""

import os
import sys


def main() -> None:
    # The arrays are small and the work is shared out by process, so a maths library's own
    # threads only get in the way. It reads these once, when numpy is first imported.
    for name in "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS":
        os.environ.setdefault(name, "1")
    # Results are UTF-8 wherever they are piped, whatever the locale.
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")

    from sunfolio.publish.workers import calm_garbage_collector

    calm_garbage_collector()
    from sunfolio.cli.commands import sunfolio

    sunfolio(prog_name="sunfolio")
