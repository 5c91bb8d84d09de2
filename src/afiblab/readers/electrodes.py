"""Sleep and EEG systems store each ECG electrode against a common reference. The lead is their difference."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from afiblab.readers.request import Request
from afiblab.readers.waveform import Waveform

# The whole names of the positive and the negative electrode.
_PAIRS = [
    [re.compile(rf"(eeg[ _-]?)?e[ck]g[ _]?({side})([ _-]?ref)?", re.IGNORECASE) for side in sides]
    for sides in (("-?ll", "-?ra"), ("-?(la?|left)", "-?(ra?|right)"), (r"\+", "-"))
]


def with_pairs_as_leads(request: Request, waveform: Waveform) -> Waveform:
    """Each electrode alone holds the reference's noise, which the difference cancels."""
    names, pairs = waveform.about.channels, {}
    for patterns in _PAIRS:
        plus, minus = ([i for i, name in enumerate(names) if side.fullmatch(name)] for side in patterns)
        if plus and minus:
            pairs[plus[0]] = minus[0]
    if not pairs:
        return waveform
    leads = [i for i in range(len(names)) if i not in pairs.values()]
    channels = tuple(f"{names[i]}-{names[pairs[i]]}" if i in pairs else names[i] for i in leads)
    request.remark("Its ECG electrodes were read in pairs, as their difference. --channel reads one alone.")

    def blocks() -> Iterator[np.ndarray | int]:
        for block in waveform.blocks:
            if not isinstance(block, int):
                with np.errstate(all="ignore"):
                    block = np.column_stack(
                        [block[:, i] - (block[:, pairs[i]] if i in pairs else 0) for i in leads]
                    )
            yield block

    return replace(waveform, blocks=blocks(), about=replace(waveform.about, channels=channels))
