"""`python -m afiblab.engine.quick_start MODULE ...` is `python -m MODULE ...`, and starts and ends sooner."""

import runpy
import sys

from afiblab.engine.environment import collect_garbage_rarely

if __name__ == "__main__":
    collect_garbage_rarely()
    runpy.run_module(sys.argv.pop(1), run_name="__main__", alter_sys=True)
