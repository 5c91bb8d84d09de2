import socket

import numpy as np
import pytest
import wfdb


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    """Every download goes to a loopback port that this test holds and never listens on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        monkeypatch.setenv("AFIBLAB_MIRROR", f"http://127.0.0.1:{held.getsockname()[1]}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        yield


@pytest.fixture
def write_record():
    """Writes 20 s of two ramps at 100 Hz: a beat each second from 0.5 s, and AF from 5 to 12 s."""

    def write(
        folder, name, leads=("V5", "MLII"), comments=(), marks=((0, "(N"), (500, "(AFIB"), (1200, "(N"))
    ):
        folder.mkdir(parents=True, exist_ok=True)
        ramp = np.arange(2000)
        wfdb.wrsamp(
            name,
            fs=100,
            units=["mV"] * 2,
            sig_name=list(leads),
            d_signal=np.c_[ramp, -ramp],
            fmt=["16"] * 2,
            adc_gain=[200.0] * 2,
            baseline=[0] * 2,
            comments=list(comments),
            write_dir=str(folder),
        )
        beats = [(at, "V" if at == 1550 else "N", "") for at in range(50, 2000, 100)]
        ticks, symbols, notes = zip(*sorted(beats + [(at, "+", note) for at, note in marks]), strict=True)
        wfdb.wrann(name, "atr", np.array(ticks), list(symbols), aux_note=list(notes), write_dir=str(folder))
        return folder / name

    return write
