"""GE MUSE XML: the Rhythm waveform, not the Median beat."""

import re
import zlib
from datetime import datetime
from typing import IO
from xml.etree.ElementTree import Element

import numpy as np

from afiblab.errors import AfiblabError
from afiblab.readers.about import moment_of, traits_of
from afiblab.readers.hospital.codes import lead_name
from afiblab.readers.hospital.xml_tree import from_base64, number_of, read_tree, text_at
from afiblab.readers.leads import Lead, from_leads, in_millivolts
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform


def read(request: Request, file: IO[bytes]) -> Waveform:
    root = read_tree(request, file)
    rhythms = [wave for wave in root.iter("waveform") if text_at(wave, "waveformtype").lower() == "rhythm"]
    if not rhythms:
        raise AfiblabError("it has no Rhythm waveform. A median beat shows no rhythm.")
    if len(rhythms) > 1:
        request.remark(f"Of its {len(rhythms)} Rhythm waveforms, only the first was read.")
    exponent = number_of(text_at(rhythms[0], "sampleexponent") or "0", "SampleExponent")
    fs = number_of(text_at(rhythms[0], "samplebase"), "SampleBase") * 10 ** min(exponent, 9)
    leads = [_lead(request, lead, fs) for lead in rhythms[0].findall("leaddata")]
    age = text_at(root, ".//patientage") if text_at(root, ".//ageunits").lower() == "years" else None
    traits = traits_of(text_at(root, ".//gender"), age, text_at(root, ".//acquisitiondevice"))
    return from_leads(request, leads, _start(root), traits)


def _lead(request: Request, lead: Element, fs: float) -> Lead:
    data = from_base64(text_at(lead, "waveformdata"))
    count = number_of(text_at(lead, "leadsamplecounttotal") or str(len(data) // 2), "LeadSampleCountTotal")
    if len(data) != 2 * count:
        raise AfiblabError(f"a lead holds {len(data):,} bytes for {count:,.0f} samples of two bytes.")
    if (stated := text_at(lead, "leaddatacrc32")) and stated != str(zlib.crc32(data)):
        request.remark("A lead's samples fail their checksum, so they were changed after recording.")
    step = number_of(text_at(lead, "leadamplitudeunitsperbit") or "0", "LeadAmplitudeUnitsPerBit")
    scale = in_millivolts(step, text_at(lead, "leadamplitudeunits"))
    return Lead(lead_name(text_at(lead, "leadid")), np.frombuffer(data, "<i2"), fs, scale)


def _start(root: Element) -> datetime | None:
    text = f"{text_at(root, './/acquisitiondate')} {text_at(root, './/acquisitiontime')}"
    found = re.fullmatch(r"(\d\d)-(\d\d)-(\d{4}) (\d\d):(\d\d):(\d\d)", text)  # the month first
    return moment_of(*found.group(3, 1, 2, 4, 5, 6)) if found else None
