"""Heart rate from XML that has an element for each point of a track."""

from array import array
from typing import IO

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits, xml_stream
from afiblab.readers.about import epoch_like
from afiblab.readers.cells import epoch_s
from afiblab.readers.request import Request
from afiblab.recording import Recording


def read_heart_rates(
    request: Request, file: IO[bytes], point_tag: str, rate_tags: tuple[str, ...]
) -> Recording:
    """Tags are given in lower case, and match in any case and namespace."""
    request.kind_among("hr")
    times, rates = array("d"), array("d")
    point: dict[str, str] = {}
    zero = None

    def on_start(name: str, _: dict[str, str]) -> None:
        if xml_stream.bare(name) == point_tag:
            point.clear()  # a lap's average and maximum have the same tags

    def on_end(name: str, text: str) -> None:
        nonlocal zero
        name = xml_stream.bare(name)
        if name == "time" or name in rate_tags:
            point["time" if name == "time" else "rate"] = text.strip()
        elif name == point_tag and point.get("rate"):
            try:
                times.append(epoch_s(point["time"]))
                rates.append(float(point["rate"]))
            except (KeyError, ValueError):
                raise AfiblabError(f"reading {len(rates) + 1} has no valid time or heart rate.") from None
            zero = zero or epoch_like(point["time"])
            limits.require_within(len(rates), limits.READINGS, "readings")

    xml_stream.parse(file, on_start, on_end)
    if not rates:
        raise AfiblabError("its track has no heart rate.")
    return events.from_heart_rate(request, times, rates, zero=zero)
