"""What a lab uses to turn its params.yaml into stages, and to write them out for DVC."""

from afiblab.engine.dvc_file import write_plan
from afiblab.engine.stage import Stage, code_of
from afiblab.studies.answer_settings import answering_code
from afiblab.studies.graph import Graph
from afiblab.studies.outputs import Outputs
from afiblab.studies.resolve import ResolvedStudy, resolve

__all__ = ["Graph", "Outputs", "ResolvedStudy", "Stage", "answering_code", "code_of", "resolve", "write_plan"]
