"""What the three wrappers share: building the user's object, and testing its export before any training."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from afiblab.errors import AfiblabError
from afiblab.model import Model
from afiblab.settings import find_class
from afiblab.windows import Windows

if TYPE_CHECKING:
    import onnx


@dataclass(kw_only=True)
class Wrapper(Model):
    views = ()  # any

    build: str  # a class or a function, such as models.mine:Net
    args: dict[str, Any] = field(default_factory=dict)  # its keyword arguments
    balanced: bool = True  # every class weighs the same in training

    def __post_init__(self) -> None:
        module, _, name = self.build.partition(":")
        if not all(part.isidentifier() for part in (*module.split("."), name)):
            raise AfiblabError(
                f"build must name a class or function like models.mine:Net, not {self.build!r}."
            )

    def _built(self, train: Windows) -> Any:
        """`input_shape` (of one window) and `n_classes` go to a builder with parameters of those names."""
        builder = find_class(self.build, {}, "build")
        with self._explaining("cannot be built"):
            wanted = inspect.signature(builder).parameters
            known = {"input_shape": self._input_shape(train), "n_classes": len(train.classes)}
            return builder(**{name: value for name, value in known.items() if name in wanted} | self.args)

    def _input_shape(self, train: Windows) -> tuple[int, ...]:
        return train.shape

    @contextmanager
    def _explaining(self, failure: str) -> Iterator[None]:
        """The user's code and the exporters may raise anything."""
        try:
            yield
        except (AfiblabError, MemoryError):
            raise
        except Exception as error:
            raise AfiblabError(f"{self.build} {failure}: {describe(error)}") from error


def describe(error: Exception) -> str:
    """Exporters append whole graphs to their messages."""
    return f"{type(error).__name__}: {' '.join(str(error).split())[:400]}"


def open_graph(graph: "onnx.ModelProto") -> Any:
    """An ONNX Runtime session. An export may succeed with operators that no runtime has."""
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads, options.log_severity_level = 1, 4
    return onnxruntime.InferenceSession(graph.SerializeToString(), options, ["CPUExecutionProvider"])
