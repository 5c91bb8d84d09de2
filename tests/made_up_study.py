"""Made-up predictions with every optional column, for testing the scores and the report."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

from afiblab.calibration import Calibration
from afiblab.evaluation.answers import answer_scores
from afiblab.evaluation.scores import GROUP
from afiblab.evaluation.tables import write_csv
from afiblab.files import write_json
from afiblab.report.extras import Extras

OPTIONAL = ["aleatoric", "epistemic", "p_poor", "p_acceptable", "p_excellent"]
NOISY = [f"p_af_snr_{db}" for db in (12, 6, 0, -6)]


def made_up_predictions(
    experiment: str, subjects: int, windows: int, skill: float = 2.0, seed: int = 0, with_af: bool = True
) -> pd.DataFrame:
    """`windows` of 30 s for each subject. The labels are the same for every seed."""
    world, model = np.random.default_rng(0), np.random.default_rng([seed, 1])
    subject, position = np.divmod(np.arange(subjects * windows), windows)
    size = len(subject)
    af = np.sin(6 * position / windows + subject) > np.linspace(-1.2, 2, subjects)[subject]
    af &= with_af
    rhythm = np.where(af, "af", world.choice(["normal"] * 6 + ["ectopy", "bigeminy", "flutter"], size))
    spread = model.uniform(0.3, 2, size)
    log_odds = skill * (2 * af - 1) + (rhythm == "ectopy") + model.normal(size=subjects)[subject]
    log_odds += spread * model.normal(size=size)
    p_af = expit(log_odds)
    return pd.DataFrame(
        {
            "experiment": experiment,
            "dataset": "made_up",
            "subject": np.char.add("s", subject.astype(str)),
            "record": np.char.add("r", subject.astype(str)),
            "start_s": 30.0 * position,
            "end_s": 30.0 * position + 30,
            "fold": subject % 10,
            "label": np.where(af, "af", "non_af"),
            "p_af": p_af,
            "model": "made_up",
            "protocol": "subject",
            "labels": "af_vs_all",
            "rhythm": rhythm,
            "flutter": "non_af",
            "contiguous": True,
            "heart_rate_bpm": world.normal(80 + 25 * af, 22),
            "aleatoric": p_af * (1 - p_af),
            "epistemic": spread / 100,
            "p_poor": spread / 3,
            "p_acceptable": 0.3,
            "p_excellent": 0.7 - spread / 3,
            **Calibration(1.3, -0.2, 0.45, 0.3, 0.6).columns(p_af),
            **{
                f"p_af_snr_{db}": expit(log_odds + model.normal(0, 2 - db / 8, size)) for db in (12, 6, 0, -6)
            },
        }
    )


def in_four_classes(predictions: pd.DataFrame) -> pd.DataFrame:
    label = predictions["rhythm"].replace({"ectopy": "other", "bigeminy": "other", "flutter": "noise"})
    leanings = np.random.default_rng(0).random((len(label), 3))
    leanings += 0.6 * (label.to_numpy()[:, None] == ["normal", "other", "noise"])
    rest = leanings / leanings.sum(axis=1, keepdims=True) * (1 - predictions[["p_af"]].to_numpy())
    shares = dict(zip(["p_normal", "p_other", "p_noise"], rest.T, strict=True))
    return predictions.assign(labels="four_class", label=label, rhythm=label, **shares)


def made_up_answers(predictions: pd.DataFrame) -> pd.DataFrame:
    """A row for each record, as if a fifth of its windows called AF made one episode and a verdict."""
    af, called = predictions["label"] == "af", predictions["p_af"] >= 0.5
    seconds = {"af_s": af, "af_called_s": af & called, "af_free_s": ~af, "af_free_called_s": ~af & called}
    names = predictions.filter(["experiment", "dataset", "protocol", "seed", "person", "subject", "record"])
    table = (30.0 * names[[]].assign(**seconds)).join(names).groupby(list(names), dropna=False).sum()
    recorded_s, has_af = table["af_s"] + table["af_free_s"], table["af_s"] > 0
    share = (table["af_called_s"] + table["af_free_called_s"]) / recorded_s
    truth, told_af = np.where(has_af, "af", "non_af"), share >= 0.2
    return table.assign(
        truth=truth,
        rhythm=truth,
        verdict=np.select([told_af, share >= 0.12], ["af", "inconclusive"], "no_af"),
        p_af=share,
        findings="",
        recorded_s=recorded_s,
        watched_s=recorded_s,
        readable_share=1.0,
        episodes=1 * has_af,
        episodes_found=1 * (has_af & told_af),
        false_episodes=1 * (~has_af & told_af),
    ).reset_index()


def made_up_extras(predictions: pd.DataFrame, networks: list[str], searched: list[str]) -> Extras:
    random = np.random.default_rng(0)
    shown = predictions.sample(min(600, len(predictions)), random_state=0)[
        ["label", "rhythm", "p_af", "aleatoric"]
    ]
    layer = shown.assign(**{f"e{i}": random.normal(3 * shown["p_af"], 1) for i in range(16)})
    rate, depth = 10 ** random.uniform(-4, -1, 24), random.integers(1, 6, 24)
    trials = pd.DataFrame({"fold": np.arange(24) // 12, "number": np.arange(24) % 12, "state": "COMPLETE"})
    trials = trials.assign(value=(np.log10(rate) + 2) ** 2 + depth / 20, param_rate=rate, param_depth=depth)
    pruned = (trials["number"] > 3) & (trials["value"] > 1)
    trials = trials.assign(state=np.where(pruned, "PRUNED", "COMPLETE"), epochs=np.where(pruned, 2, 10))
    trials["value"] = trials["value"].mask(pruned)
    beat_s, is_noise = np.cumsum(random.uniform(0.4, 1.1, 40)), np.arange(300) < 20
    encoder = {
        "error/rmse_uv": random.lognormal(3.5, 0.5, 1000),
        "noise/rmse_uv": random.lognormal(3.5 + is_noise, 0.5),
        "noise/is_noise": 1.0 * is_noise,
        "rate/beat_time_s": beat_s[1:],
        "rate/beat_bpm": 60 / np.diff(beat_s),
        "rate/time_s": beat_s[1:],
        "rate/bpm": random.normal(60 / np.diff(beat_s), 4),
    }
    time_s = np.arange(200) / 32
    clean = np.sin(np.outer([6, 8, 10], time_s))
    subjects = predictions["subject"].unique()

    def signal(dataset: str, record: str, start_s: float, end_s: float) -> tuple[np.ndarray, np.ndarray, str]:
        times = np.arange(start_s, end_s, 1 / 64)
        return times, np.sin(3.5 * times) ** 20, "ECG (mV)"

    return Extras(
        signal=signal,
        trials=dict.fromkeys(searched, trials),
        embeddings=dict.fromkeys(networks, layer),
        examples={
            "denoiser": {"time_s": time_s, "noisy": random.normal(clean, 0.4), "denoised": clean},
            "encoder": encoder,
        },
        covariates=pd.DataFrame({"subject": subjects, "age": random.normal(60, 10, len(subjects))}),
    )


def write_made_up_study(
    results: Path,
    predictions: pd.DataFrame,
    scores: pd.DataFrame,
    with_answers: Sequence[str] = (),
    searched: Sequence[str] = (),
) -> None:
    if with_answers:
        answers = made_up_answers(predictions[predictions["experiment"].isin(with_answers)])
        results.mkdir(parents=True, exist_ok=True)
        answers.to_parquet(results / "answers.parquet")
        for key, rows in answers.groupby(GROUP):
            found = answer_scores(rows).rename(columns={"subjects": "n_subjects"})
            about = dict(zip(GROUP, key, strict=True), model="made_up", labels="af_vs_all")
            scores = pd.concat([scores, found.assign(**about)])
    write_csv(scores, results / "scores.csv")
    predictions.to_parquet(results / "predictions.parquet")
    described = {
        "model": "made_up",
        "split_hash": "0" * 20,
        "notes": ["simulated data"],
        "paper": {"f1": 0.754},
    }
    scored = predictions.groupby("experiment", sort=False)["dataset"].unique()
    settings = {name: {"data": list(sets[:1]), "external": list(sets[1:])} for name, sets in scored.items()}
    for name in searched:
        settings[name]["search"] = {"trials": 12}
    study = {
        "format": 1,
        "study": "made_up",
        "title": "Made-up predictions",
        "command": "afiblab run --study made_up",
        "seed": 0,
        "notes": ["No model made these predictions."],
        "parameters": {"seed": 0, "experiments": settings},
        "data": {
            name: {"hash": "1" * 20, "title": "Random numbers"} for name in predictions["dataset"].unique()
        },
        "experiments": dict.fromkeys(predictions["experiment"].unique(), described),
    }
    write_json(results / "study.json", study)
