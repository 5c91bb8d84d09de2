"""Where the code of released labs' own modules is today. `afiblab upgrade` follows this table."""

# By the module of a released lab: each public name that has left it, and the module that holds it today.
# A name that has changed follows a colon. The first entry is where most of the module's code went.
MOVED_FROM_LABS = {
    "flows.commands": {"dvc": "afiblab.engine.dvc_calls", "run_logged": "afiblab.engine.dvc_calls"},
    "flows.phase": {"Phase": "afiblab.services.stage_tasks"},
    "flows.raw_data": {"copy_given": "afiblab.studies.raw_data", "find_sources": "afiblab.studies.raw_data"},
    "flows.recovery": {"recovering": "afiblab.engine.recovery"},
    "flows.turns": {"StoppedError": "afiblab.engine.stage_slots"},
    "models.training.hardware": {
        "choose_precision": "afiblab.training.precision",
        "uses_gpu": "afiblab.engine.gpu_choice",
    },
    "models.training.onnx_names": {"renumber": "afiblab.training.onnx_names"},
    "models.training.progress": {
        "FORMAT": "afiblab.training.checkpoints",
        "Progress": "afiblab.training.checkpoints",
    },
    "tasks.checkpoints": {"checkpoint_folder": "afiblab.engine.checkpoints"},
    "tasks.dask_workers": {"run_on_dask": "afiblab.engine.dask_workers"},
    "tasks.devices": {"OnDevice": "afiblab.engine.devices", "visible_gpus": "afiblab.engine.devices"},
    "tasks.fitting": {
        "fit_job": "tasks.training",
        "Recipe": "tasks.recipe",
        "finite_probabilities": "afiblab.training.model_checks",
    },
    "tasks.imports": {
        "check_unchanged": "afiblab.engine.code_hashes",
        "code_hashes": "afiblab.engine.code_hashes",
        "top_of": "afiblab.engine.code_hashes",
    },
    "tasks.jobs": {
        "Job": "afiblab.engine.jobs",
        "Work": "afiblab.engine.jobs",
        "planned_code": "afiblab.engine.jobs",
        "DASK_SCHEDULER": "afiblab.engine.dispatch",
        "run_jobs": "afiblab.engine.dispatch",
        "counter": "afiblab.engine.progress:progress_counter",
        "tell": "afiblab.engine.progress:show_progress",
    },
    "tasks.judge": {"Hearing": "tasks.judge:AnswerEvaluation"},
    "tasks.local_workers": {
        "available_workers": "afiblab.engine.local_workers",
        "run_locally": "afiblab.engine.local_workers",
    },
    "tasks.outputs": {"Outputs": "afiblab.studies.outputs"},
    "tasks.parts": {"Part": "afiblab.engine.component:Component"},
    "tasks.plan": {
        "dvc_file": "afiblab.engine.dvc_file",
        "write_arguments": "afiblab.engine.dvc_file",
        "write_dvc_file": "afiblab.engine.dvc_file",
    },
    "tasks.resolve": {
        "RAW": "afiblab.studies.resolve",
        "ResolvedStudy": "afiblab.studies.resolve",
        "resolve_study": "tasks.stages",
    },
    "tasks.search": {"Answering": "tasks.search_answers"},
}
