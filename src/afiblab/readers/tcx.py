"""TCX, as Garmin and Polar export it: the heart rate of each track point."""

from typing import IO

from afiblab.readers.request import Request
from afiblab.readers.track_points import read_heart_rates
from afiblab.recording import Recording


def read(request: Request, file: IO[bytes]) -> Recording:
    return read_heart_rates(request, file, point_tag="trackpoint", rate_tags=("value",))
