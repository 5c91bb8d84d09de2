"""Where released modules and names are today. `import_paths` serves them from these tables."""

from collections.abc import Iterable

# Packages whose modules have all moved.
DISSOLVED = {"afiblab.pipeline", "afiblab.scoring", "afiblab.upgrading", "afiblab.verifying"}

MOVED = {
    "afiblab.champions": "afiblab.services.champions",
    "afiblab.compatibility": "afiblab.legacy.import_paths",
    "afiblab.dask_job": "afiblab.engine.dask_job",
    "afiblab.disk": "afiblab.engine.disk",
    "afiblab.engine.gpu_faults": "afiblab.engine.gpu_problems",
    "afiblab.engine.stage_process": "afiblab.engine.job_process",
    "afiblab.environment": "afiblab.engine.environment",
    "afiblab.evaluation.calibration": "afiblab.calibration",
    "afiblab.flow_runs": "afiblab.services.flow_runs",
    "afiblab.lab": "afiblab.engine.lab",
    "afiblab.leaderboard": "afiblab.evaluation.leaderboard",
    "afiblab.pipeline.answer_settings": "afiblab.studies.answer_settings",
    "afiblab.pipeline.cases": "afiblab.training.cases",
    "afiblab.pipeline.fit_names": "afiblab.training.fit_names",
    "afiblab.pipeline.gpu_trial": "afiblab.training.gpu_trial",
    "afiblab.pipeline.graph": "afiblab.studies.graph",
    "afiblab.pipeline.kept": "afiblab.studies.published",
    "afiblab.pipeline.kept_weights": "afiblab.studies.pretrained_weights",
    "afiblab.pipeline.model_card": "afiblab.report.model_card",
    "afiblab.pipeline.model_checks": "afiblab.training.model_checks",
    "afiblab.pipeline.named_bundle": "afiblab.training.named_bundle",
    "afiblab.pipeline.onnx_names": "afiblab.training.onnx_names",
    "afiblab.pipeline.outputs": "afiblab.studies.outputs",
    "afiblab.pipeline.precision": "afiblab.training.precision",
    "afiblab.pipeline.presets": "afiblab.training.presets",
    "afiblab.pipeline.raw_data": "afiblab.studies.raw_data",
    "afiblab.pipeline.report_extras": "afiblab.studies.report_extras",
    "afiblab.pipeline.resolve": "afiblab.studies.resolve",
    "afiblab.pipeline.results": "afiblab.studies.results",
    "afiblab.pipeline.rule_search": "afiblab.training.rule_search",
    "afiblab.pipeline.search_space": "afiblab.training.search_space",
    "afiblab.pipeline.shipping": "afiblab.studies.shipping",
    "afiblab.pipeline.training_progress": "afiblab.training.checkpoints",
    "afiblab.pipeline.trials": "afiblab.training.trials",
    "afiblab.prediction.chart": "afiblab.report.recording.chart",
    "afiblab.prediction.drawings": "afiblab.report.recording.drawings",
    "afiblab.prediction.ecg_paper": "afiblab.report.recording.ecg_paper",
    "afiblab.prediction.judging": "afiblab.prediction.answering",
    "afiblab.prediction.page": "afiblab.report.recording.page",
    "afiblab.prediction.reading": "afiblab.prediction.window_scores",
    "afiblab.prediction.registry": "afiblab.services.registry",
    "afiblab.prediction.strips": "afiblab.report.recording.strips",
    "afiblab.prediction.traces": "afiblab.report.recording.traces",
    "afiblab.processes": "afiblab.engine.processes",
    "afiblab.quick_start": "afiblab.engine.quick_start",
    "afiblab.scheduler": "afiblab.services.scheduler",
    "afiblab.scoring.groups": "afiblab.evaluation.groups",
    "afiblab.scoring.named_sets": "afiblab.datasets.named_sets",
    "afiblab.scoring.overlap": "afiblab.evaluation.overlap",
    "afiblab.scoring.score_files": "afiblab.evaluation.score_files",
    "afiblab.scoring.score_page": "afiblab.report.score_page",
    "afiblab.scoring.scored_set": "afiblab.evaluation.scored_set",
    "afiblab.scoring.set_judge": "afiblab.evaluation.set_scorer",
    "afiblab.scoring.words": "afiblab.report.score_words",
    "afiblab.servers": "afiblab.services.servers",
    "afiblab.store_upkeep": "afiblab.services.store_upkeep",
    "afiblab.tracking": "afiblab.services.tracking",
    "afiblab.upgrading.conflicts": "afiblab.legacy.upgrade.conflicts",
    "afiblab.upgrading.imports": "afiblab.legacy.upgrade.imports",
    "afiblab.upgrading.journal": "afiblab.legacy.upgrade.journal",
    "afiblab.upgrading.merge": "afiblab.legacy.upgrade.merge",
    "afiblab.upgrading.moves": "afiblab.legacy.upgrade.moves",
    "afiblab.upgrading.reruns": "afiblab.legacy.upgrade.reruns",
    "afiblab.verifying.differences": "afiblab.studies.verify.differences",
    "afiblab.verifying.one_fit": "afiblab.studies.verify.one_fit",
    "afiblab.verifying.records": "afiblab.studies.verify.records",
    "afiblab.verifying.scratch": "afiblab.studies.verify.scratch",
}

# By today's module: each released name, and its name today, after `module:` if it has left the module.
RENAMED = {
    "afiblab.engine.devices": {
        "find_gpu_faults": "find_gpu_problems",
        "has_only_faulty_gpus": "has_only_unusable_gpus",
    },
    "afiblab.engine.dvc_lock": {"is_planned_as_locked": "afiblab.legacy.unused_stages:is_planned_as_locked"},
    "afiblab.engine.gpu_check": {"describe_gpu_faults": "describe_gpu_problems"},
    "afiblab.engine.gpu_probe": {
        "find_keras_fault": "find_keras_problem",
        "find_torch_fault": "find_torch_problem",
    },
    "afiblab.engine.gpu_problems": {"recall_fault": "recall_problem"},
    "afiblab.engine.job_process": {"run_step": "afiblab.services.stage_process:run_step"},
    "afiblab.engine.template": {"FIRST_BASE": "afiblab.legacy.first_labs:FIRST_BASE"},
    "afiblab.evaluation.abstention": {
        "doubts": "uncertainties",
        "equal_coverage_gates": "equal_coverage_filters",
        "published_gates": "published_filters",
    },
    "afiblab.evaluation.answer_rows": {"judged_pieces": "scored_pieces"},
    "afiblab.evaluation.answers": {"judged_pieces": "scored_pieces"},
    "afiblab.evaluation.comparison": {"SWAPS": "afiblab.legacy.unused_names:SWAPS"},
    "afiblab.evaluation.pairing": {"with_people": "afiblab.legacy.first_results:with_people"},
    "afiblab.evaluation.promotion": {
        "Verdict": "PromotionDecision",
        "judge": "decide_promotion",
        "judge_answers": "decide_on_answers",
    },
    "afiblab.evaluation.scores": {
        "OPERATING_POINTS": "afiblab.evaluation.fit_scores:OPERATING_POINTS",
        "SHORTEST_EPISODE_S": "afiblab.evaluation.fit_scores:SHORTEST_EPISODE_S",
    },
    "afiblab.evaluation.set_scorer": {
        "Judged": "ScoredRecording",
        "SetJudge": "SetScorer",
        "SetScorer.judge": "score_part",
    },
    "afiblab.legacy.import_paths": {
        "keys_unknown_to_first_labs": "afiblab.legacy.lab_settings:keys_unknown_to_first_labs"
    },
    "afiblab.legacy.upgrade.imports": {"mend_imports": "update_imports"},
    "afiblab.prediction": {"Predictor": "afiblab.prediction.predictor:Predictor"},
    "afiblab.prediction.answer": {"Judgement": "Classification"},
    "afiblab.prediction.answering": {"Reading": "WindowScores"},
    "afiblab.prediction.detector": {
        "Detector.judged_as": "rule_kind",
        "is_noise": "afiblab.legacy.unused_names:is_noise",
    },
    "afiblab.prediction.episodes": {"judge_by_episodes": "classify_by_episodes"},
    "afiblab.prediction.verdict": {
        "Judgement": "Classification",
        "SHORTEST_EPISODE_S": "afiblab.legacy.unused_names:SHORTEST_EPISODE_S",
        "WHOLE_S": "afiblab.legacy.unused_names:WHOLE_S",
        "judge": "classify",
    },
    "afiblab.prediction.window_scores": {"Reading": "WindowScores"},
    "afiblab.readers.apple_ecg": {"matches": "afiblab.readers.signatures:is_apple_ecg"},
    "afiblab.readers.apple_health": {"ROOT": "afiblab.readers.signatures:APPLE_HEALTH_ROOT"},
    "afiblab.readers.archive": {"read_folder": "read", "read_zip": "read"},
    "afiblab.readers.edf": {"matches": "afiblab.readers.signatures:is_edf"},
    "afiblab.readers.fit": {"matches": "afiblab.readers.signatures:is_fit"},
    "afiblab.readers.polar": {"matches": "afiblab.readers.signatures:is_polar_hrm"},
    "afiblab.readers.tcx": {"ROOT": "afiblab.readers.signatures:TCX_ROOT"},
    "afiblab.readers.wfdb_record": {
        "header_of": "afiblab.readers.signatures:wfdb_header_of",
        "segments_of": "afiblab.readers.wfdb_header:segments_of",
    },
    "afiblab.readers.xml_stream": {"root_name": "afiblab.readers.signatures:root_name"},
    "afiblab.report": {
        "Extras": "afiblab.report.extras:Extras",
        "write_report": "afiblab.report.page:write_report",
    },
    "afiblab.report.blocks": {
        "ANSWER_TITLES": "afiblab.report.titles:ANSWER_TITLES",
        "DOUBTS": "afiblab.report.titles:UNCERTAINTY_TITLES",
        "EPISODE_METRICS": "afiblab.report.titles:EPISODE_METRICS",
        "Run.doubts": "uncertainties",
        "TASKS": "afiblab.report.titles:TASKS",
    },
    "afiblab.report.page": {"FORMAT": "afiblab.evaluation.results:FORMAT"},
    "afiblab.report.recording.drawings": {
        "HEIGHT": "afiblab.report.recording.chart:HEIGHT",
        "WIDTH": "afiblab.report.recording.chart:WIDTH",
        "strips": "afiblab.legacy.unused_names:strips",
    },
    "afiblab.report.recording.page": {"STYLE": "afiblab.legacy.unused_names:STYLE"},
    "afiblab.report.recording.strips": {"judged_first": "analysed_lead_first"},
    "afiblab.report.titles": {"DOUBTS": "UNCERTAINTY_TITLES"},
    "afiblab.studies.graph": {"Graph.closing_of_kept": "closing_of_published"},
    "afiblab.studies.pretrained_weights": {"lend_kept_weights": "restore_pretrained_weights"},
    "afiblab.studies.published": {
        "keep_experiment": "publish_experiment",
        "keep_pretraining": "publish_pretraining",
        "kept_outputs": "published_outputs",
    },
    "afiblab.studies.shipping": {"ship_study": "afiblab.legacy.unused_stages:ship_study"},
    "afiblab.studies.verify.records": {"KeptRecords": "PublishedRecords"},
}


def module_today(module: str, name: str = "") -> str:
    """The module that an import of `module`, or of `name` from it, loads today."""
    module = MOVED.get(module, module)
    return RENAMED.get(module, {}).get(name, "").rpartition(":")[0] or module


def modules_behind(modules: Iterable[str], attributes: set[str]) -> list[str]:
    """The modules that serve released names among `attributes`, where code reads those as `module.name`."""
    return [
        module_today(module, name)
        for module in modules
        for name in RENAMED.get(module_today(module), {})
        if name in attributes
    ]
