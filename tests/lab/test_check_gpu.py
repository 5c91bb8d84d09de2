"""The processor stands in for the GPU, so both sides must come out alike."""

from afiblab.engine.lab import create_lab


def test_a_family_is_trained_on_both_devices_and_compared(shell_in, tmp_path):
    create_lab(tmp_path)
    shell, command = shell_in(tmp_path), ("afiblab", "check-gpu", "--device", "cpu", "--precision", "float32")
    assert "Did you mean 'bayesbeat'" in shell(*command, "--only", "bayesbet", status=2)
    rows = [line.split() for line in shell(*command, "--only", "bayesbeat").splitlines()]
    ((_, loss, plain_loss, gap, *_, verdict),) = [row for row in rows if row[:1] == ["bayesbeat"]]
    assert (loss, verdict) == (plain_loss, "agrees") and float(loss) > 0 and float(gap) < 1e-4
