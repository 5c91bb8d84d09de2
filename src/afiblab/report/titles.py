"""The words that the pages use for protocols, tasks, verdicts, metrics and measures of uncertainty."""

PROTOCOLS = {"subject": "by subject", "window": "by window (leaks)", "external": "external"}
TASKS = {"af_vs_all": "AF against all", "af_vs_normal": "AF against normal", "four_class": "four classes"}
VERDICTS = {"af": "Called AF", "no_af": "Called no AF", "inconclusive": "Inconclusive"}
ANSWER_TITLES = {
    "verdict_f1": "Verdict F1",
    "verdict_sensitivity": "Verdict sensitivity",
    "verdict_specificity": "Verdict specificity",
    "verdict_ppv": "Verdict PPV",
    "af_cleared": "AF called no AF",
    "inconclusive": "Inconclusive",
    "inconclusive_without_af": "Inconclusive, in recordings without AF",
    "answer_duration_f1": "F1 over seconds",
    "af_free_time_called_af": "AF-free time called AF",
    "answer_episode_sensitivity": "Episodes found",
    "brief_episode_sensitivity": "Found: 30 to 60 s",
    "medium_episode_sensitivity": "Found: 1 to 5 min",
    "long_episode_sensitivity": "Found: over 5 min",
    "edge_error_s": "Median edge error (s)",
    "answer_false_episodes_per_day": "False episodes a day",
    "false_episodes_per_day_without_af": "False episodes a day, in recordings without AF",
    "flutter_cleared": "Flutter missed",
    "false_flutter": "False findings of flutter",
    "flutter_in_af": "Flutter reported in AF",
    "heart_rate_within_5_percent": "Heart rate within 5%",
    "time_read": "Share of time read",
}
METRIC_TITLES = ANSWER_TITLES | {
    "f1": "F1",
    "auroc": "AUROC",
    "auprc": "AUPRC",
    "sensitivity": "Sensitivity",
    "specificity": "Specificity",
    "ppv": "PPV",
    "npv": "NPV",
    "fpr": "False-positive rate",
    "fnr": "False-negative rate",
    "mcc": "MCC",
    "accuracy": "Accuracy",
    "challenge_f1": "Challenge F1",
    "episode_sensitivity": "Episode sensitivity",
    "episode_ppv": "Episode PPV",
    "duration_sensitivity": "Duration sensitivity",
    "duration_ppv": "Duration PPV",
    "false_episodes_per_day": "False episodes a day",
    "burden_error": "AF burden error",
    "burden_bias": "AF burden bias",
    "time_called_af": "Share of time called AF",
}
EPISODE_METRICS = (
    *("episode_sensitivity", "episode_ppv", "duration_sensitivity", "duration_ppv"),
    "false_episodes_per_day",
)
UNCERTAINTY_TITLES = {
    "confidence": "plain confidence",
    "aleatoric": "aleatoric uncertainty",
    "epistemic": "epistemic uncertainty",
    "quality": "quality head",
}
