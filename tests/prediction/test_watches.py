import numpy as np
import pytest

import afiblab
from afiblab.signals.heart_rate import watch_readings


@pytest.fixture
def rates(simulated):
    return lambda condition, seconds: np.column_stack(
        watch_readings(np.cumsum(simulated("rr", condition, seconds)))
    )


@pytest.mark.parametrize("seconds", [600, 2700])
@pytest.mark.parametrize(("condition", "verdict"), [("sinus", "no_af"), ("persistent_af", "af")])
def test_dense_heart_rate(save, rates, condition, verdict, seconds):
    answer = afiblab.predict(save(rates(condition, seconds), header="time (s),heart rate"))
    assert (answer.signal, answer.verdict) == ("hr", verdict)
    assert answer.analysed_s == pytest.approx(answer.duration_s)
    assert all(end <= answer.duration_s for _, end in answer.episodes)


def test_heart_rate_while_walking_is_not_judged(save, rates):
    readings = rates("persistent_af", 2700)
    answer = afiblab.predict(save(np.c_[readings, np.full(len(readings), 8)], header="time (s),bpm,steps"))
    assert answer.verdict == "inconclusive"
    assert "at rest" in answer.reason


@pytest.mark.parametrize("kept", [slice(None, None, 60), slice(40), slice(1)])
def test_too_few_heart_rates(save, rates, kept):
    answer = afiblab.predict(save(rates("persistent_af", 2700)[kept], header="time (s),heart rate"))
    assert answer.verdict == "inconclusive"


@pytest.mark.parametrize(
    ("checks", "steps", "verdict"), [(1, 0, "inconclusive"), (6, 0, "af"), (6, 90, "inconclusive")]
)
def test_apple_checks_must_repeat_at_rest(tmp_path, simulated, checks, steps, verdict):
    records = []
    for hour in range(checks):
        intervals = simulated("rr", "persistent_af", 58, hour)
        beats = "".join(
            f'<InstantaneousBeatsPerMinute bpm="{60 / wait:.0f}" time="{hour}:10:{time:05.2f}"/>'
            for wait, time in zip(intervals, np.cumsum(intervals), strict=True)
        )
        date = f'startDate="2024-03-13 {hour:02}:10:00 +0000"'
        records += [f'<Record type="HRV" {date}>{beats}</Record>']
        date = f'startDate="2024-03-13 {hour:02}:{10 if hour else 11}:00 +0000"'
        records += [f'<Record type="HKQuantityTypeIdentifierStepCount" {date} value="{steps}"/>']
    (tmp_path / "export.xml").write_text(f"<HealthData>{''.join(records)}</HealthData>")
    assert afiblab.predict(tmp_path / "export.xml").verdict == verdict
