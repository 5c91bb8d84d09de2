"""TCX, as Garmin and Polar export it: the heart rate of each track point."""

from array import array
from typing import IO

from afiblab.errors import AfiblabError
from afiblab.readers import events, limits, signatures, xml_stream
from afiblab.readers.about import epoch_like
from afiblab.readers.cells import epoch_s
from afiblab.readers.request import Request
from afiblab.recording import Recording

ROOT = signatures.TCX_ROOT


def read(request: Request, file: IO[bytes]) -> Recording:
    request.kind_among("hr")
    times, rates = array("d"), array("d")
    point: dict[str, str] = {}
    zero = None

    def on_start(name: str, _: dict[str, str]) -> None:
        if name.endswith("Trackpoint"):
            point.clear()  # a lap's average and maximum are Values too

    def on_end(name: str, text: str) -> None:
        nonlocal zero
        name = name.rpartition(":")[2]
        if name in ("Time", "Value"):
            point[name] = text.strip()
        elif name == "Trackpoint" and point.get("Value"):
            try:
                times.append(epoch_s(point["Time"]))
                rates.append(float(point["Value"]))
            except (KeyError, ValueError):
                raise AfiblabError(f"reading {len(rates) + 1} has no valid time or heart rate.") from None
            zero = zero or epoch_like(point["Time"])
            limits.require_within(len(rates), limits.READINGS, "readings")

    xml_stream.parse(file, on_start, on_end)
    return events.from_heart_rate(request, times, rates, zero=zero)
