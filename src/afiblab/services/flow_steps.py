"""What a lab's Prefect flows use to find a study's stale stages and to run them."""

from afiblab.engine.closing_stages import run_closing
from afiblab.engine.dvc_calls import find_stale, run_without_dvc
from afiblab.engine.dvc_file import dvc_file
from afiblab.engine.gpu_check import check_gpus
from afiblab.engine.local_workers import available_workers
from afiblab.engine.recovery import recovering
from afiblab.engine.stage import Stage
from afiblab.services.retries import RETRIES
from afiblab.services.stage_tasks import Phase
from afiblab.services.store_upkeep import follow_move
from afiblab.studies import raw_data
from afiblab.studies.graph import CLOSING_STEPS
from afiblab.studies.pretrained_weights import restore_pretrained_weights
from afiblab.studies.resolve import ResolvedStudy

__all__ = [
    "CLOSING_STEPS",
    "RETRIES",
    "Phase",
    "ResolvedStudy",
    "Stage",
    "available_workers",
    "check_gpus",
    "dvc_file",
    "find_stale",
    "follow_move",
    "raw_data",
    "recovering",
    "restore_pretrained_weights",
    "run_closing",
    "run_without_dvc",
]
