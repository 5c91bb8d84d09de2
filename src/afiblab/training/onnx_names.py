"""Makes equal weights give equal ONNX bytes.

A converter's own order and names depend on what else the process has converted.
"""

from collections import ChainMap
from collections.abc import Iterator
from itertools import count
from typing import Any

import onnx


def renumber(graph: onnx.GraphProto) -> None:
    """Orders and names all by its place in the graph. Inputs and outputs keep their names."""
    unchanged = {end.name: end.name for end in (*graph.input, *graph.output)}
    _renumber(graph, ChainMap(unchanged | {"": ""}), count())


def _renumber(graph: onnx.GraphProto, names: ChainMap[str, str], numbers: Iterator[int]) -> None:
    def rename(name: str) -> str:
        if name not in names:
            names[name] = f"v{next(numbers)}"
        return names[name]

    for value in graph.input:
        value.name = rename(value.name)
    nodes, constants = _in_order_of_use(graph)
    for constant in constants:
        constant.name = rename(constant.name)
    for node in nodes:
        node.name = f"n{next(numbers)}"
        node.input[:] = [rename(name) for name in node.input]
        for body in _bodies(node):
            _renumber(body, names.new_child(), numbers)
        node.output[:] = [rename(name) for name in node.output]
    for value in graph.output:
        value.name = rename(value.name)
    graph.CopyFrom(onnx.helper.make_graph(nodes, f"g{next(numbers)}", graph.input, graph.output, constants))


def _in_order_of_use(graph: onnx.GraphProto) -> tuple[list[onnx.NodeProto], list[onnx.TensorProto]]:
    """The nodes and constants that the outputs need, each after all that it needs itself."""
    makers = {name: node for node in graph.node for name in node.output if name}
    unused = {constant.name: constant for constant in graph.initializer}
    nodes, constants = [], []
    pending: list[Any] = [value.name for value in graph.output]
    while pending:
        item = pending.pop()
        if not isinstance(item, str):
            nodes.append(item)
        elif item in unused:
            constants.append(unused.pop(item))
        elif item in makers:
            node = makers[item]
            for name in node.output:
                makers.pop(name, None)
            pending += [node, *_needs(node)]
    return nodes, constants


def _needs(node: onnx.NodeProto) -> list[str]:
    inner = [name for body in _bodies(node) for part in _in_order_of_use(body)[0] for name in _needs(part)]
    return [*node.input, *inner]


def _bodies(node: onnx.NodeProto) -> list[onnx.GraphProto]:
    return [item.g for item in node.attribute if item.type == onnx.AttributeProto.GRAPH]
