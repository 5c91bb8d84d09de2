"""`afiblab import`: a bundle from an ONNX model that was trained elsewhere."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from afiblab.errors import AfiblabError


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("model", type=Path, metavar="MODEL.onnx", help="a graph from a batch of windows to their scores")
    add("--view", required=True, metavar="NAME", help="the view that makes its input, such as waveform")
    add(
        "--option",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a parameter of the view, such as fs=500 or leads=I,II; may be repeated",
    )
    add("--out", type=Path, required=True, metavar="DIR", help="a new folder for the bundle")
    add("--output", metavar="NAME", help="the graph's output with the scores, if it has several")
    add("--af-column", type=int, metavar="N", help="AF's column, from 0 (default: the last of one or two)")
    add(
        "--activation",
        choices=["softmax", "sigmoid", "none"],
        help="what turns the scores into probabilities (default: found from the graph and its scores)",
    )


def run(args: Namespace) -> int:
    from afiblab.training.onnx_import import import_model

    options = {}
    for text in args.option:
        key, equals, options[key] = text.partition("=")
        if not equals:
            raise AfiblabError(f"--option {text}: write it as KEY=VALUE.")
    model, out = args.model.expanduser(), args.out.expanduser()
    lines = import_model(model, args.view, options, out, args.output, args.activation, args.af_column)
    print(*lines, f"Wrote {out}. Use it with: afiblab predict FILE --model {out}", sep="\n")
    return 0
