"""Unisens, as movisens writes it: unisens.xml describes a file of samples for each sensor."""

from collections.abc import Iterator
from dataclasses import replace
from typing import IO
from xml.etree.ElementTree import Element

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import iso_moment, traits_of
from afiblab.readers.channels import kind_of
from afiblab.readers.columns import Table
from afiblab.readers.hospital.xml_tree import number_of, read_tree, text_at
from afiblab.readers.laboratory.sampled import BLOCK_ROWS, Channel, read_sampled
from afiblab.readers.layout import Layout
from afiblab.readers.members import member_at, members_of
from afiblab.readers.request import NO_START, Member, Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording

_TYPES = {"float": "float32", "double": "float64"} | {
    f"{sign}int{bits}": f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32)
}


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    root = read_tree(request, file)
    places = [
        (entry, column, channel.get("name", ""))
        for entry in root.findall("signalentry")
        for column, channel in enumerate(entry.findall("channel"))
    ]
    limits.require_within(len(places), limits.COLUMNS, "channels")
    if request.member:
        files = {member.name: member for member in members_of(request.path)}
    else:
        files = {path.name: member_at(path) for path in request.path.parent.iterdir() if path.is_file()}
    channels = [_channel(entry, name, files.get(entry.get("id", ""))) for entry, _, name in places]

    def blocks(positions: list[int]) -> Iterator[np.ndarray]:
        entry = places[positions[0]][0]
        if not (member := files.get(entry.get("id", ""))):
            raise AfiblabError(f"the file with the samples of channel {positions[0] + 1} is not beside it.")
        baseline = number_of(entry.get("baseline", "0"), "baseline")
        gain = number_of(entry.get("lsbValue", "1"), "lsbValue")
        counts = _counts(replace(request, member=member), entry, [places[i][1] for i in positions])
        return ((block - baseline) * gain for block in counts)

    custom = {each.get("key"): each.get("value", "") for each in root.iter("customattribute")}
    traits = traits_of(
        custom.get("gender", ""), custom.get("age", "").partition(".")[0], custom.get("sensorType", "")
    )
    request.remark(NO_START)
    return read_sampled(request, channels, blocks, iso_moment(root.get("timestampStart", "")), traits)


def _channel(entry: Element, name: str, member: Member | None) -> Channel:
    content, length = entry.get("contentClass", ""), 0
    if member and member.size and entry.find("binfileformat") is not None:
        length = member.size // _frame_of(entry).itemsize
    title = name if kind_of(name) and kind_of(name) == kind_of(content) else f"{name} ({content})"
    fs = number_of(entry.get("sampleRate", ""), "sampleRate")
    return Channel(title, entry.get("unit", ""), fs, length, entry.get("id", ""))


def _frame_of(entry: Element) -> np.dtype:
    """One sample of each of the entry's channels."""
    if not (name := _TYPES.get(entry.get("dataType", "").lower())):
        raise AfiblabError("its samples are of a type that Unisens does not have.")
    order = ">" if text_at(entry, "binfileformat", "endianess").upper() == "BIG" else "<"
    return np.dtype((order + np.dtype(name).char, (len(entry.findall("channel")),)))


def _counts(request: Request, entry: Element, columns: list[int]) -> Iterator[np.ndarray]:
    request.require_size_within(limits.STREAMED_FILE_BYTES)
    if entry.find("binfileformat") is None:
        delimiter = next((form.get("separator", "")[:1] for form in entry.iter("csvfileformat")), "") or ";"
        decimal = "," if text_at(entry, "csvfileformat", "decimalSeparator") == "," else "."
        width = len(entry.findall("channel"))
        layout = Layout([], delimiter, [""] * width, {i: [] for i in range(width)}, decimal, False)
        yield from (rows.values for rows in Table(request.path, layout, request=request).blocks(columns))
        return
    frame = _frame_of(entry)
    with request.open() as file:
        while data := file.read(max(1, BLOCK_ROWS // frame.shape[0]) * frame.itemsize):
            if len(data) % frame.itemsize:
                raise AfiblabError("its file of samples is cut short.")
            yield np.frombuffer(data, frame)[:, columns]
