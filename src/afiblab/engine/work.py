"""What a lab's steps use of the engine: components, jobs, devices and the folders that outlive a job."""

from afiblab.engine.checkpoints import checkpoint_folder, mapped_folder
from afiblab.engine.component import Component
from afiblab.engine.curves import Curve
from afiblab.engine.devices import OnDevice
from afiblab.engine.dispatch import run_jobs
from afiblab.engine.jobs import Work

__all__ = ["Component", "Curve", "OnDevice", "Work", "checkpoint_folder", "mapped_folder", "run_jobs"]
