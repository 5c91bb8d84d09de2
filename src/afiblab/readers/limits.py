"""How much a file may hold. Each limit is well above what people bring; docs/files.md lists them."""

from afiblab.errors import AfiblabError

MB = 2**20
SMALL_FILE_BYTES = 64 * MB  # formats that are read whole
ARRAY_FILE_BYTES = 1024 * MB  # NumPy, MATLAB, DICOM, .acq and a workbook's sheets, also read whole
STREAMED_FILE_BYTES = 64 * 1024 * MB
LINE_CHARACTERS = MB
EMPTY_ROWS = 20_000_000
XML_TAG_BYTES = 16 * MB
XML_NAMES = 10_000
XML_TREE_PARTS = 1_000_000  # elements and attributes of an ECG
COLUMNS = 1000  # of arrays
PACKED_SAMPLES = 2**22  # of all the leads of a Philips or SCP file
NESTING = 64
ARCHIVE_MEMBERS = 200_000
COMPRESSION_RATIO = 200  # exports shrink 10 to 40 times
READINGS = 50_000_000
YEARS = 100
WAVEFORM_DAYS = 60
WAVEFORM_SAMPLES = 2**32
LEADS = 16
SAMPLES_OF_ALL_LEADS = 2**28  # held at once; past this, only the chosen lead is read
LOWEST_RATE_HZ = 10
LOWEST_ECG_RATE_HZ = 25  # below, AF passes for a normal rhythm
HIGHEST_RATE_HZ = 50_000


def require_within(amount: float, limit: float, what: str) -> None:
    if amount > limit:
        raise AfiblabError(f"it is past the limit of {limit:,} {what}.")


def require_unpacked_within(unpacked_bytes: float, packed_bytes: int) -> None:
    require_within(unpacked_bytes, STREAMED_FILE_BYTES, "bytes")
    if unpacked_bytes > MB:
        require_within(unpacked_bytes / max(1, packed_bytes), COMPRESSION_RATIO, "times its packed size")


def require_waveform_within(samples: float, fs: float) -> None:
    require_within(samples / fs / 86400, WAVEFORM_DAYS, "days of waveform")
    require_within(samples, WAVEFORM_SAMPLES, "samples")
