"""WAV, as sound cards and hobby recorders write it. It states its rate, but not what it holds."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

import numpy as np
import soundfile

from afiblab.errors import AfiblabError
from afiblab.readers.laboratory.sampled import BLOCK_ROWS, Channel, read_sampled
from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform
from afiblab.recording import Recording


def read(request: Request, file: IO[bytes]) -> Waveform | Recording:
    # The library would swallow an archive's errors, so they are met here first.
    while request.member and file.read(2**20):
        pass
    with _opened(request) as sound:
        channels = [Channel("", "", sound.samplerate, sound.frames)] * sound.channels
        if any(line.startswith("data") and "should be" in line for line in sound.extra_info.splitlines()):
            request.remark("It is shorter than its header states. What it holds was read.")

    def blocks(positions: list[int]) -> Iterator[np.ndarray]:
        with _opened(request) as sound:
            while len(block := sound.read(max(1, BLOCK_ROWS // sound.channels), always_2d=True)):
                yield block[:, positions]

    return read_sampled(request, channels, blocks)


@contextmanager
def _opened(request: Request) -> Iterator[soundfile.SoundFile]:
    try:
        with (
            request.open() as file,
            soundfile.SoundFile(file if request.member else file.fileno(), closefd=False) as sound,
        ):
            yield sound
    except soundfile.SoundFileError:
        raise AfiblabError("its WAV data is damaged, or in a coding that cannot be read.") from None
