"""Train, compare and reproduce AF detectors. Research software, not a medical device."""

from typing import TYPE_CHECKING

from afiblab.errors import AfiblabError
from afiblab.legacy.import_paths import serve_released_paths
from afiblab.version import __version__ as __version__

__all__ = ["AfiblabError", "SubjectFolds", "load_study", "load_windows", "predict", "score"]

serve_released_paths()

if TYPE_CHECKING:
    from afiblab.api.folds import SubjectFolds
    from afiblab.api.predicting import predict
    from afiblab.api.scoring import score
    from afiblab.api.studies import load_study
    from afiblab.api.windows import load_windows
else:

    def __getattr__(name: str) -> object:
        """Each is loaded on first use, so that `import afiblab` and the commands start quickly."""
        from afiblab.api import needing_train_extra

        with needing_train_extra(name):
            match name:
                case "predict":
                    from afiblab.api.predicting import predict as found
                case "score":
                    from afiblab.api.scoring import score as found
                case "load_study":
                    from afiblab.api.studies import load_study as found
                case "load_windows":
                    from afiblab.api.windows import load_windows as found
                case "SubjectFolds":
                    from afiblab.api.folds import SubjectFolds as found
                case _:
                    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return found

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
