"""What a lab's steps use around one fit: its name, its starting bundle, output checks and tables."""

from afiblab.training.calibrating import calibrate
from afiblab.training.fit_names import PROMOTION_FILES, fit_name, part_and_repeat
from afiblab.training.model_checks import check_export, checked_predictions, finite_probabilities
from afiblab.training.named_bundle import NamedBundle
from afiblab.training.small_tables import write_parquet

__all__ = [
    "PROMOTION_FILES",
    "NamedBundle",
    "calibrate",
    "check_export",
    "checked_predictions",
    "finite_probabilities",
    "fit_name",
    "part_and_repeat",
    "write_parquet",
]
