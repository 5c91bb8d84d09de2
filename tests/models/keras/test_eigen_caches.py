import os
import platform
import subprocess
import sys

import pytest

from models.training import eigen_caches

# In a process of its own, as the sizes last and the kernels are chosen at import.
PRODUCTS = """
import hashlib, pathlib
from afiblab.engine.environment import prepare_process
prepare_process(portable=True)
import numpy as np, tensorflow as tf
from afiblab.model import FitContext
from models.training import eigen_caches, keras_loop

def show():
    x = np.random.default_rng(0).normal(size=(64, 5000)).astype(np.float32)
    print(hashlib.sha256(tf.matmul(x, x.T).numpy().tobytes()).hexdigest())

for processor in [(16 << 10, 256 << 10, 8 << 20), (48 << 10, 1 << 20, 32 << 20)]:
    eigen_caches.set_cache_sizes(processor)
    show()
    keras_loop.start(FitContext(0, pathlib.Path(), print))
    show()
"""


@pytest.mark.skipif((sys.platform, platform.machine()) != ("linux", "x86_64"), reason="for Linux on x86-64")
def test_a_portable_fit_sums_in_one_order_whatever_the_caches():
    settings = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-c", PRODUCTS], env=settings, text=True)
    small, portable_on_small, large, portable_on_large = printed.split()
    assert small != large
    assert portable_on_small == portable_on_large


@pytest.mark.parametrize(("setting", "value"), [("_SIZES", b"renamed"), ("_LIBRARIES", ["libabsent.so"])])
def test_a_build_without_the_variable_gets_a_warning_and_no_write(monkeypatch, caplog, setting, value):
    monkeypatch.setattr(eigen_caches, setting, value)
    assert eigen_caches._addresses.__wrapped__() == []
    assert "another processor may give other bytes" in caplog.text
