"""Writers of small files in each format, after the format's description. Every patient is Jane Doe."""

import base64
import binascii
import io
import json
import struct
import zipfile

import numpy as np
from fitdecode.utils import compute_crc

START = "2024-03-13T09:00:00"
EPOCH = 1710320400  # START in UTC
FIT_START = EPOCH - 631065600


def text(lines):
    return "".join(f"{line}\n" for line in lines).encode()


def joined(values, mark=" "):
    return mark.join(map(str, values))


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return buffer.getvalue()


def fit_bytes(*messages):
    """Each message is its global number and its fields: number, base type, struct format, values."""
    body = b""
    for number, *fields in messages:
        body += struct.pack("<BBBHB", 0x40, 0, 0, number, len(fields))
        body += b"".join(bytes([field, struct.calcsize(form), base]) for field, base, form, _ in fields)
        body += b"\0" + b"".join(struct.pack(form, *values) for *_, form, values in fields)
    data = struct.pack("<BBHI4s", 12, 16, 2100, len(body), b".FIT") + body
    return data + struct.pack("<H", compute_crc(data))


def fit_stored_beats(second, ticks):
    """An anchor at the first of `ticks`, then the others in eights."""
    messages = [
        (132, (253, 0x86, "<I", [FIT_START + second]), (9, 0x86, "<I", ticks[:1]), (6, 2, "<B", [70]))
    ]
    for i in range(1, len(ticks), 8):
        eight = ticks[i : i + 8]
        packed = sum(tick % 4096 << 12 * n for n, tick in enumerate(eight)).to_bytes(12, "little")
        messages.append((132, (6, 2, "<8B", ([70] * len(eight) + [255] * 8)[:8]), (10, 13, "<12B", packed)))
    return messages


# The writers below take leads I and II as rows of counts of 5 µV, at 250 Hz.


def kardia(counts):
    def block(name, content):
        head = name + struct.pack("<I", len(content)) + content
        return head + struct.pack("<I", sum(head))

    blocks = {
        b"info": START.encode().ljust(32, b"\0") + b"Jane Doe",
        b"fmt ": struct.pack("<BHHBH", 1, 250, 5000, 0, 0),
    }
    blocks |= {b"pre ": bytes(20), b"ecg ": counts[0].tobytes(), b"ecg2": counts[1].tobytes()}
    return b"ALIVE\0\0\0\4\0\0\0" + b"".join(block(*pair) for pair in blocks.items())


def ishne(counts, stated=None):
    header = bytearray(b"ISHNE1.0".ljust(522, b"\0") + b"Jane Doe")
    struct.pack_into("<4Ih40s", header, 10, 8, stated or counts.shape[1], 522, 530, 1, b"Jane")
    struct.pack_into("<17h", header, 128, 2, 0, 1, 6, 1970, 13, 3, 2024, 1, 1, 2025, 9, 0, 0, 2, 5, 6)
    struct.pack_into("<2h", header, 206, 5000, 5000)
    struct.pack_into("<h", header, 272, 250)
    return bytes(header) + counts.T.tobytes()


def muse(counts):
    def waveform(kind, rows):
        leads = "".join(
            f"<LeadData><LeadSampleCountTotal>{len(row)}</LeadSampleCountTotal><LeadID>{name}</LeadID>"
            "<LeadAmplitudeUnitsPerBit>5,0</LeadAmplitudeUnitsPerBit>"
            "<LeadAmplitudeUnits>MICROVOLTS</LeadAmplitudeUnits>"
            f"<WaveFormData>\n{base64.encodebytes(row.tobytes()).decode()}</WaveFormData></LeadData>"
            for name, row in zip(["I", "II"], rows, strict=True)
        )
        rate = "<SampleBase>25</SampleBase><SampleExponent>1</SampleExponent>"
        return f"<Waveform><WaveformType>{kind}</WaveformType>{rate}{leads}</Waveform>"

    return text(
        [
            '<?xml version="1.0" encoding="ISO-8859-1"?>',
            '<!DOCTYPE RestingECG SYSTEM "restecg.dtd"><RestingECG>',
            "<PatientDemographics><PatientAge>53</PatientAge><AgeUnits>YEARS</AgeUnits>",
            "<DateofBirth>06-01-1970</DateofBirth><PatientFirstName>Jane</PatientFirstName>",
            "<Gender>FEMALE</Gender></PatientDemographics>",
            "<TestDemographics><AcquisitionTime>09:00:00</AcquisitionTime>",
            "<AcquisitionDate>03-13-2024</AcquisitionDate></TestDemographics>",
            waveform("Median", counts[:, 7:27]) + waveform("Rhythm", counts) + "</RestingECG>",
        ]
    )


def aecg(counts):
    def sequences(rows):
        time = '<code code="TIME_ABSOLUTE"/><value><head value="20240313090000.000"/>'
        time += '<increment value="4" unit="ms"/>'
        leads = [
            f'<code code="MDC_ECG_LEAD_{name}"/><value><origin value="-0.05" unit="mV"/>'
            f'<scale value="5" unit="uV"/><digits>\n{joined(row + 10)}\n</digits>'
            for name, row in zip(["I", "II"], rows, strict=True)
        ]
        inner = "".join(
            f"<component><sequence>{part}</value></sequence></component>" for part in [time, *leads]
        )
        return f"<component><sequenceSet>{inner}</sequenceSet></component>"

    return text(
        [
            '<AnnotatedECG xmlns="urn:hl7-org:v3"><subjectDemographicPerson><name>Jane Doe</name>',
            '<administrativeGenderCode code="F"/><birthTime value="19700601"/></subjectDemographicPerson>',
            f'<component><series><code code="RHYTHM"/>{sequences(counts)}<derivation><derivedSeries>',
            f"{sequences(counts[:, 7:27])}</derivedSeries></derivation></series></component></AnnotatedECG>",
        ]
    )


def _from_bits(bits):
    return np.packbits(np.array(list(bits), int)).tobytes()


def _xli(row):
    bends = -np.diff(row.astype(int), 2)
    words = np.array([row[0], row[1], *(bends[1:] + 64), 64], ">i2")
    table, word, codes = {bytes([i]): i for i in range(256)}, b"", []
    for byte in (bytes([b]) for b in words.view("u1").reshape(-1, 2).T.tobytes()):
        if word + byte not in table:
            codes.append(table[word])
            table |= {word + byte: len(table)} if len(table) < 1023 else {}
            word = b""
        word += byte
    data = _from_bits("".join(f"{code:010b}" for code in [*codes, table[word], 1023]))
    return struct.pack("<Ihh", len(data), 1, bends[0]) + data


def philips(counts, packed=True, labels="I II"):
    data = b"".join(map(_xli, counts)) if packed else counts.tobytes()
    return (
        '<restingecgdata><dataacquisition date="2024-03-13" time="09:00:00"><signalcharacteristics>'
        "<samplingrate>250</samplingrate><resolution>5</resolution></signalcharacteristics></dataacquisition>"
        "<patient><firstname>Jane</firstname><age><dateofbirth>1970-06-01</dateofbirth></age><sex>Female</sex>"
        f'</patient><parsedwaveforms dataencoding="Base64" compression="{"XLI" if packed else ""}" '
        f'leadlabels="{labels}" durationperchannel="{counts.shape[1] * 4}">'
        f"{base64.b64encode(data).decode()}</parsedwaveforms></restingecgdata>"
    ).encode("utf-16")


def _default_code(value):
    if abs(value) <= 8:
        return "1" * abs(value) + "0" + "01"[value < 0] * (value != 0)
    return f"1111111110{value % 2**8:08b}" if abs(value) < 128 else f"1111111111{value % 2**16:016b}"


def _own_code(value):
    """Table 1: 0 is 0, and 10 goes to table 2. There, 0 leads 12 bits, and 1 goes back."""
    return f"100{value % 2**12:012b}1" if value else "0"


def scp(counts, code=_default_code, differences=2, reference=False, bimodal=0):
    def signals(rows):
        if differences:
            rows = np.column_stack([rows[:, :differences], np.diff(rows, differences)])
        leads = [_from_bits("".join(map(code, row.tolist()))) if code else row.tobytes() for row in rows]
        return struct.pack("<HHBB2H", 5000, 4000, differences, bimodal, *map(len, leads)) + b"".join(leads)

    fields = {
        1: b"Jane\0",
        5: struct.pack("<HBB", 1970, 6, 1),
        8: b"\2",
        25: struct.pack("<HBB", 2024, 3, 13),
    }
    fields |= {26: b"\x09\0\0", 255: b""}
    sections = {1: b"".join(struct.pack("<BH", tag, len(value)) + value for tag, value in fields.items())}
    if code is _own_code:
        entries = 2, 1, 1, 1, 0, 0, 2, 2, 0, 2, 0b01, 2, 1, 13, 1, 0, 0, 1, 1, 0, 1, 1
        sections[2] = struct.pack("<H" + ("H" + "BBBhI" * 2) * 2, 2, *entries)
    elif code:
        sections[2] = struct.pack("<H", 19999)
    sections[3] = bytes([2, 4 | reference]) + b"".join(
        struct.pack("<IIB", 1, counts.shape[1], n) for n in (1, 2)
    )
    if reference:  # 20 samples around the 6th; taken off samples 48 to 60, around the 51st
        beat, counts = counts[:, 100:120], counts.copy()
        counts[:, 47:60] -= beat[:, 2:15]
        sections |= {
            4: struct.pack("<3H" + "HIII" * 2, 80, 6, 2, 0, 48, 51, 60, 1, 70, 75, 80),
            5: signals(beat),
        }
    sections[6] = signals(counts)
    position = 7 + 16 + 10 * (len(sections) + 1)
    index, body = struct.pack("<HII", 0, position - 7, 7), b""
    for number, content in sections.items():
        index += struct.pack("<HII", number, 16 + len(content), position + len(body))
        body += struct.pack("<HHIBB6x", 0, number, 16 + len(content), 20, 20) + content
    rest = struct.pack("<HHIBB6s", 0, 0, 16 + len(index), 20, 20, b"SCPECG") + index + body
    return with_scp_checksum(struct.pack("<HI", 0, 6 + len(rest)) + rest)


def with_scp_checksum(data):
    return struct.pack("<H", binascii.crc_hqx(data[2:], 0xFFFF)) + data[2:]


def dicom(counts, syntax="1.2.840.10008.1.2.1"):
    from pydicom.dataset import Dataset, FileMetaDataset

    def item(**values):
        made = Dataset()
        made.update(values)
        return made

    def group(label, rows):
        channels = [
            item(
                ChannelSourceSequence=[item(CodeValue=f"2:{number}", CodeMeaning=meaning)],
                ChannelSensitivity="2.5",
                ChannelSensitivityCorrectionFactor="2",
                ChannelSensitivityUnitsSequence=[item(CodeValue="uV")],
            )
            for number, meaning in ((1, "Lead I (Einthoven)"), (2, "Jane"))
        ]
        return item(
            MultiplexGroupLabel=label,
            NumberOfWaveformChannels=2,
            NumberOfWaveformSamples=rows.shape[1],
            SamplingFrequency="250",
            ChannelDefinitionSequence=channels,
            WaveformBitsAllocated=16,
            WaveformSampleInterpretation="SS",
            WaveformData=rows.T.tobytes(),
        )

    content = item(PatientName="Doe^Jane", PatientBirthDate="19700601", PatientSex="F", SOPInstanceUID="1.2")
    content.update({"AcquisitionDateTime": "20240313090000", "SOPClassUID": "1.2.840.10008.5.1.4.1.1.9.1.1"})
    content.WaveformSequence = (
        [group("MEDIAN BEAT", counts[:, 7:27]), group("RHYTHM", counts)] if counts.size else []
    )
    content.file_meta = FileMetaDataset(item(TransferSyntaxUID=syntax))
    return saved(content.save_as, enforce_file_format=True)


def saved(save, *values, **named):
    save(buffer := io.BytesIO(), *values, **named)
    return buffer.getvalue()


def parquet(columns, **options):
    import pyarrow.parquet

    return saved(lambda file: pyarrow.parquet.write_table(pyarrow.table(columns), file, **options))


def matlab(variables, **options):
    import scipy.io

    return saved(scipy.io.savemat, variables, **options)


def withings_ecgs(*strips):
    rows = [f'{START}+01:00,ecg,250,{len(one) // 250},1,"{joined(one, ",")}",Jane Doe' for one in strips]
    return text(["date,type,frequency,duration,wearposition,signal,doctor_name", *rows])


def opensignals(counts, skipped=range(0)):
    device = {"sensor": ["EDA", "ECG"], "column": ["nSeq", "I1", "A1", "A2"], "device": "bitalino"}
    device |= {"sampling rate": 100, "date": "2024-3-13", "time": "9:0:0.0", "comments": "Jane Doe"}
    rows = [f"{i % 16}\t0\t5\t{count}\t" for i, count in enumerate(counts) if i not in skipped]
    return text(
        ["# OpenSignals Text File Format", f"# {json.dumps({'Jane': device})}", "# EndOfHeader", *rows]
    )


def samsung(rates):
    names = ("start_time", "max", "time_offset", "deviceuuid", "heart_rate")
    header = "comment," + ",".join(f"com.samsung.health.heart_rate.{name}" for name in names)
    rows = [
        f'"Jane,\nDoe",2024-03-13 09:00:{5 * i:02}.000,199.0,UTC+0100,a,{bpm}.0,'
        for i, bpm in enumerate(rates)
    ]
    return text(["com.samsung.shealth.tracker.heart_rate,6313005,3", header, *rows[::-1]])


def withings_rates(rates):
    rows = [f'2024-03-13T10:00:{5 * i:02}+01:00,"[5,5]","[{joined(rates[i : i + 2], ",")}]"' for i in (2, 0)]
    return text(["start,duration,value", *rows])


def gpx(rates):
    points = [
        f"<trkpt><time>2024-03-13T09:00:{5 * i:02}Z</time>"
        f"<extensions><ns3:hr>{bpm}</ns3:hr></extensions></trkpt>"
        for i, bpm in enumerate(rates)
    ]
    head = "<gpx><metadata><name>Jane Doe</name><time>1970-06-01T00:00:00Z</time></metadata><trk><trkpt/>"
    return text([head, *points, "</trk></gpx>"])


def google_day(rates, day=13):
    return text(
        ["timestamp,beats per minute", *(f"2024-03-{day}T09:00:{5 * i:02}Z,{x}" for i, x in enumerate(rates))]
    )


def e4_series(rate, values, start=f"{EPOCH}.000000"):
    return text([start, f"{rate:.6f}", *values])
