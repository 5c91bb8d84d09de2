"""DICOM waveforms, through pydicom: the longest group of ECG leads that is no median beat."""

import io
import re
import warnings
from typing import IO, Any

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers import limits
from afiblab.readers.about import traits_of, years_between
from afiblab.readers.channels import kind_of
from afiblab.readers.hospital.codes import LEADS_BY_NUMBER, compact_moment, lead_name
from afiblab.readers.leads import Lead, from_leads, in_millivolts
from afiblab.readers.request import Request
from afiblab.readers.text import whole_bytes
from afiblab.readers.waveform import Waveform

_DEFLATED = re.compile(rb"1\.2\.840\.10008\.1\.2\.1\.99")  # pydicom would unpack it without a limit
_TYPES = {"SB": "i1", "UB": "u1", "SS": "i2", "US": "u2", "SL": "i4", "UL": "u4"}
_LEAD_CODE = re.compile(r"(?:5\.6\.3-9-|2:)(\d{1,3})")


def read(request: Request, file: IO[bytes]) -> Waveform:
    import pydicom

    request.require_size_within(limits.ARRAY_FILE_BYTES)
    data = whole_bytes(file, limits.ARRAY_FILE_BYTES)
    if _DEFLATED.search(data):
        raise AfiblabError("it is DICOM in the deflated form. Export it without compression.")
    try:
        # Its warnings quote the values that they are about, which may be a name.
        with warnings.catch_warnings(action="ignore"), pydicom.config.disable_value_validation():
            content = pydicom.dcmread(io.BytesIO(data), stop_before_pixels=True)
            leads, start, traits = _longest_group(request, content), _start(content), _traits(content)
    except AfiblabError:
        raise
    except Exception:  # pydicom raises many types on damaged bytes
        raise AfiblabError("its DICOM data is damaged or cut short.") from None
    return from_leads(request, leads, start, traits)


def _longest_group(request: Request, content: Any) -> list[Lead]:
    if not content.get("WaveformSequence"):
        raise AfiblabError("it is DICOM, but holds no waveform. A picture or a PDF of an ECG cannot be read.")
    order = ">" if content.original_encoding[1] is False else "<"
    rhythms = (
        g
        for g in content.WaveformSequence
        if not re.search("median|beat", _text(g, "MultiplexGroupLabel"), re.I)
    )
    groups = [leads for group in rhythms if (leads := _leads(group, order, content.get("Modality") == "ECG"))]
    if not groups:
        raise AfiblabError("its waveforms hold no ECG rhythm.")
    if len(groups) > 1:
        request.remark(f"Of its {len(groups)} groups of leads, only the longest was read.")
    return max(groups, key=lambda leads: len(leads[0].counts) / leads[0].fs)


def _leads(group: Any, order: str, all_ecg: bool) -> list[Lead]:
    if (form := group.WaveformSampleInterpretation) not in _TYPES:
        raise AfiblabError("its samples are stored as sound is, or in 64 bits, which cannot be read.")
    count, width, kind = group.NumberOfWaveformSamples, group.NumberOfWaveformChannels, order + _TYPES[form]
    counts = np.frombuffer(group.WaveformData, kind, count * width).reshape(count, width)
    padding = group.get("WaveformPaddingValue")
    missing = int(np.frombuffer(padding, kind, 1)[0]) if padding else None
    leads = []
    for channel, samples in zip(group.ChannelDefinitionSequence, counts.T, strict=True):
        source = (channel.get("ChannelSourceSequence") or [{}])[0]
        code, meaning = _LEAD_CODE.fullmatch(_text(source, "CodeValue")), _text(source, "CodeMeaning")
        unit = _text((channel.get("ChannelSensitivityUnitsSequence") or [{}])[0], "CodeValue")
        step = float(channel.get("ChannelSensitivity") or 0)
        scale = in_millivolts(step * float(channel.get("ChannelSensitivityCorrectionFactor") or 1), unit)
        if code or kind_of(meaning) == "ecg" or (all_ecg and (scale or not unit)):
            name = lead_name(meaning) or (LEADS_BY_NUMBER.get(int(code[1]), "") if code else "")
            offset = in_millivolts(float(channel.get("ChannelBaseline") or 0), unit) or 0.0
            leads.append(Lead(name, samples, float(group.SamplingFrequency), scale, offset, missing))
    return leads


def _text(item: Any, keyword: str) -> str:
    return str(item.get(keyword) or "")[:100]


def _start(content: Any) -> Any:
    text = _text(content, "AcquisitionDateTime") or _text(content, "ContentDate") + _text(
        content, "ContentTime"
    )
    return compact_moment(text + _text(content, "TimezoneOffsetFromUTC")) or compact_moment(text)


def _traits(content: Any) -> dict[str, str | float]:
    born = compact_moment(_text(content, "PatientBirthDate"), needs_time=False)
    stated = re.fullmatch(r"(\d{3})Y", _text(content, "PatientAge"))
    age = stated[1] if stated else years_between(born, _start(content))
    return traits_of(_text(content, "PatientSex"), age, _text(content, "ManufacturerModelName"))
