"""HL7 annotated ECG: the rhythm series, not the beats that are derived from it."""

import re
from typing import IO
from xml.etree.ElementTree import Element

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import traits_of, years_between
from afiblab.readers.hospital.codes import compact_moment, lead_name
from afiblab.readers.hospital.xml_tree import number_of, read_tree, text_at
from afiblab.readers.leads import Lead, from_leads, in_millivolts
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform

_SECONDS = {"s": 1.0, "": 1.0, "ms": 1e-3, "us": 1e-6}


def read(request: Request, file: IO[bytes]) -> Waveform:
    root = read_tree(request, file)
    series = (one for one in root.findall("component/series") if _code(one) != "REPRESENTATIVE_BEAT")
    sets = [found for one in series for found in one.findall("component/sequenceset")]
    if not sets:
        raise AfiblabError("it has no rhythm series with samples.")
    # A printout's leads follow each other, 2.5 s each, and one long strip runs below them.
    leads, time = max(
        map(_leads, sets), key=lambda pair: max((len(x.counts) / x.fs for x in pair[0]), default=0)
    )
    if len(sets) > 1:
        request.remark(f"Of its {len(sets)} sets of leads, only the longest was read.")
    times = (
        text_at(root, f"{of}effectivetime/{at}", "value")
        for of in ("component/series/", "")
        for at in ("low", "center")
    )
    start = next(filter(None, map(compact_moment, (text_at(time, "value/head", "value"), *times))), None)
    born = compact_moment(text_at(root, ".//subjectdemographicperson/birthtime", "value"), needs_time=False)
    sex = text_at(root, ".//subjectdemographicperson/administrativegendercode", "code")
    traits = traits_of(sex, years_between(born, start), text_at(root, ".//manufacturermodelname"))
    return from_leads(request, leads, start, traits)


def _code(element: Element) -> str:
    return text_at(element, "code", "code").upper()


def _leads(sequence_set: Element) -> tuple[list[Lead], Element]:
    """The leads, and the sequence of their times."""
    sequences = sequence_set.findall("component/sequence")
    time = next((sequence for sequence in sequences if _code(sequence).startswith("TIME_")), Element(""))
    step = number_of(text_at(time, "value/increment", "value"), "time between samples")
    if (step_s := step * _SECONDS.get(text_at(time, "value/increment", "unit"), 0)) <= 0:
        raise AfiblabError("its time between samples is not a number of s, ms or us above 0.")
    return [_lead(one, round(1 / step_s, 6) or 1e-6) for one in sequences if "LEAD" in _code(one)], time


def _lead(sequence: Element, fs: float) -> Lead:
    digits = text_at(sequence, "value/digits")
    if not re.fullmatch(r"(?:-?[0-9]{1,15}(?:\.[0-9]{1,20})?(?:[ \t\r\n]++|\Z))*+", digits):
        raise AfiblabError("its samples are damaged: a lead has text where a number belongs.")
    scale, origin = (_millivolts(sequence, name) for name in ("scale", "origin"))
    counts = np.fromstring(digits, np.float32, sep=" ") if digits else np.empty(0)
    return Lead(lead_name(_code(sequence)), counts, fs, scale, origin or 0.0)


def _millivolts(sequence: Element, name: str) -> float | None:
    value = number_of(text_at(sequence, f"value/{name}", "value") or "0", name)
    return in_millivolts(value, text_at(sequence, f"value/{name}", "unit"))
