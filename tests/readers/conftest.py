import numpy as np
import pytest

from afiblab.errors import AfiblabError
from afiblab.readers import read_recording


@pytest.fixture
def write(tmp_path):
    def write(content, name="file.csv", encoding="utf-8"):
        text = content if isinstance(content, str | bytes) else "".join(f"{line}\n" for line in content)
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
        return path

    return write


@pytest.fixture
def refusal():
    """The message for a file that must be refused. It names the file, and no person."""

    def refusal(path, **flags):
        with pytest.raises(AfiblabError) as caught:
            read_recording(path, **flags)
        name, _, cause = str(caught.value).partition(": ")
        assert name == str(path)
        assert "Jane" not in cause
        return cause

    return refusal


@pytest.fixture
def wave():
    """1,000 samples in mV, exact to three decimals."""
    return np.round(np.random.default_rng(0).normal(0, 0.6, 1000), 3)


@pytest.fixture
def counts():
    """Leads I and II, with steps of every size."""
    rng = np.random.default_rng(1)
    return (rng.normal(0, 1, (2, 500)) * rng.choice([0, 3, 40, 100], 500)).astype("<i2")
