"""Times the reading of a cohort's table of 500,000 rows: python -m benchmarks.cohort_table"""

import tempfile
import time
from pathlib import Path

from afiblab.datasets.cohort import Cohort

ROWS, LIMIT_S = 500_000, 30


def cpu_seconds(files: int) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        folder, lines = Path(scratch), ["file,subject,label,start_s,end_s"]
        for file in range(files):
            (folder / f"{file}.edf").touch()
            for row in range(ROWS // files):
                lines.append(f"{file}.edf,{file},{('AF', 'sinus')[row % 2]},{10 * row},{10 * row + 10}")
        (folder / "cohort.csv").write_text("\n".join(lines))
        began = time.process_time()
        assert sum(len(entry.spans) for entry in Cohort().entries(folder)) == ROWS
        return time.process_time() - began


if __name__ == "__main__":
    seconds = {files: cpu_seconds(files) for files in (1, 100_000)}
    for files, taken in seconds.items():
        print(f"{ROWS:,} rows for {files:,} files: {taken:.1f} CPU seconds")
    raise SystemExit(max(seconds.values()) > LIMIT_S)
