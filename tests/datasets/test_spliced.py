"""Episodes that are spliced into other rhythm, and the choice of a set's subjects."""

from dataclasses import replace

import numpy as np
import pytest

from afiblab.datasets.aftdb import Aftdb
from afiblab.datasets.cinc2015 import Cinc2015
from afiblab.datasets.ltafdb_part import LtafdbPart
from afiblab.datasets.mimic_perform_af import MimicPerformAf
from afiblab.datasets.mitdb import Mitdb
from afiblab.datasets.spliced import Spliced
from afiblab.datasets.splicing import Material, splice
from afiblab.datasets.svdb import Svdb
from afiblab.errors import AfiblabError
from afiblab.recording import Recording, Rhythm
from afiblab.settings import build

FS = 100
SECONDS = {"normal": 1.0, "flutter": 0.8, "af": 0.6}  # from beat to beat


def made_up(*spans, height=1.0):
    """Spikes on a baseline that is 3 mV higher in AF. The second lead is twice the first."""
    rhythms, times, start_s = [], [], 0.0
    for name, seconds in spans:
        rhythms.append(Rhythm(start_s, start_s + seconds, name))
        times += [*np.arange(start_s + 0.3, start_s + seconds, SECONDS[name]).round(2)]
        start_s += seconds
    beats = Recording("a", "a", "rr", start_s, times=np.array(times), rhythms=tuple(rhythms))
    wave = 3.0 * (beats.rhythm_at(np.arange(round(start_s * FS)) / FS) == 0)
    wave[np.round(beats.times * FS).astype(int)] += height
    types = np.where(beats.rhythm_at(beats.times) == 0, "Q", "N")
    return replace(beats, kind="ecg", samples=wave, fs=FS, other_channels={"2": 2 * wave}, beat_types=types)


def spliced(host, donor=None, seed=0):
    material = Material(host)
    return splice(material, Material(donor) if donor else material, np.random.default_rng(seed))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("normal_s", [400, 130])  # in one stretch, or in three
def test_beats_labels_and_leads_follow_the_splice_and_the_baseline_has_no_step(normal_s, seed):
    one = spliced(made_up(*[("normal", normal_s), ("flutter", 320), ("af", 90)] * 3), seed=seed)
    ((start_s, end_s),) = [span[:2] for span in one.rhythms if span.name != "normal"]
    assert 35 <= end_s - start_s <= 60 and 280 <= one.duration_s - (end_s - start_s) <= 300
    assert start_s > 59 and end_s < one.duration_s - 59

    expected = np.zeros(round(one.duration_s * FS))
    expected[np.round(one.times * FS).astype(int)] = 1
    np.testing.assert_allclose(one.samples, expected, atol=1e-6)
    np.testing.assert_allclose(one.other_channels["2"], 2 * expected, atol=1e-6)
    in_af = (one.times > start_s) & (one.times < end_s)
    np.testing.assert_allclose(np.diff(one.times), np.where(in_af, 0.6, 1)[:-1], atol=0.011)
    np.testing.assert_array_equal(one.beat_types == "Q", in_af)


def test_another_patients_af_gets_the_hosts_height():
    one = spliced(made_up(("normal", 400), height=0.5), made_up(("af", 100), height=4))
    assert "af" in [span.name for span in one.rhythms]
    np.testing.assert_allclose(one.samples[np.round(one.times * FS).astype(int)], 0.5, atol=1e-6)


def test_too_little_of_either_rhythm_gives_nothing():
    assert spliced(made_up(("normal", 400), ("af", 33))) is None
    assert spliced(made_up(("normal", 200), ("flutter", 400), ("af", 90))) is None
    assert spliced(replace(made_up(("normal", 400), ("af", 60)), gaps=np.array([[428.0, 432.0]]))) is None


def test_real_records_keep_their_person_and_repeat_by_the_seed(real_data):
    def read(**options):
        made = Spliced(episodes=2, **options).read_checked(real_data("mitdb"))
        return {one.record: one for one in made}

    both, beats = read(subjects=(201, 219), all_leads=True), read(subjects=(219,), signals=False)
    people = {record[:3]: one.person for record, one in both.items()}
    assert people == {"201": "mitdb/201", "202": "mitdb/201", "219": "mitdb/219"}
    wave, alone = both["219-spliced2"], beats["219-spliced2"]
    assert (wave.kind, list(wave.other_channels), alone.kind, alone.samples) == ("ecg", ["V1"], "rr", None)
    np.testing.assert_allclose(wave.times, alone.times, atol=0.02)
    assert read(subjects=(219,), signals=False, seed=1)["219-spliced2"].rhythms != alone.rhythms
    with pytest.raises(AfiblabError, match="no record of mitdb has enough time with and without AF"):
        read(subjects=(100,))


def test_a_set_of_one_rhythm_a_patient_borrows_its_af_and_says_so(real_data):
    folder = real_data("mimic_perform_af")
    rhythm_of = {one.subject: one.rhythms[0].name for one in MimicPerformAf().read(folder)}
    donor, host = (min(name for name in rhythm_of if rhythm_of[name] == own) for own in ("af", "non_af"))
    options = {"signal": "ecg", "af_from": "another_subject", "subjects": (donor, host), "episodes": 1}
    dataset = Spliced(of="mimic_perform_af", **options)
    (one,) = dataset.read_checked(folder)
    assert [span.name for span in one.rhythms] == ["non_af", "af", "non_af"]
    assert (one.person, one.times) == (f"mimic_perform_af/{host}", None)
    assert "another patient's" in dataset.describe()["note"] and "Charlton" in dataset.describe()["credit"]
    assert "another" not in Spliced().describe()["note"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"of": "mimic_perform_af"}, "af_from: another_subject"),
        ({"part": "held_out"}, "mitdb has no option part"),
    ],
)
def test_options_that_the_source_cannot_meet_are_refused(options, message):
    with pytest.raises(AfiblabError, match=message):
        build(Spliced, options)


@pytest.mark.parametrize(
    ("cls", "folder", "options", "records"),
    [
        (Mitdb, "mitdb", {"subjects": [201, "100"]}, ["100", "201", "202"]),
        (Svdb, "svdb", {"subjects": [809]}, ["809"]),
        (LtafdbPart, "ltafdb", {"subjects": [7, 13], "part": "held_out"}, ["07", "13"]),
    ],
)
def test_subjects_choose_records_also_where_yaml_reads_them_as_numbers(
    real_data, cls, folder, options, records
):
    assert [part.name for part in build(cls, options).parts(real_data(folder))] == records


@pytest.mark.parametrize(("cls", "folder"), [(Aftdb, "aftdb"), (Cinc2015, "cinc2015")])
def test_a_subject_brings_all_their_records_and_no_others(real_data, cls, folder):
    subjects = {one.record: one.subject for one in cls().read(real_data(folder))}
    chosen = max(sorted(subjects.values()), key=list(subjects.values()).count)
    found = [one.record for one in cls(subjects=(chosen,)).read(real_data(folder))]
    assert found == [record for record, subject in subjects.items() if subject == chosen] != list(subjects)


def test_a_subject_outside_the_set_is_refused(real_data):
    for dataset, folder in ((Svdb(subjects=("804",)), "svdb"), (LtafdbPart(subjects=("07",)), "ltafdb")):
        with pytest.raises(AfiblabError, match="unknown subject"):
            list(dataset.parts(real_data(folder)))
