"""Parquet files that are as small as they can be without loss, since published ones go into git."""

from pathlib import Path

import pandas as pd
import pyarrow as pa
from pyarrow import parquet


def write_parquet(table: pd.DataFrame, path: Path) -> None:
    """Without the index. Varied floats are split by byte, which lets zstd find their repeated high bytes."""
    rows = pa.Table.from_pandas(table, preserve_index=False, nthreads=1)
    varied = [
        name for name, column in table.select_dtypes("floating").items() if column.nunique() > len(table) / 4
    ]
    parquet.write_table(
        rows,
        path,
        compression="zstd",
        compression_level=12,
        use_byte_stream_split=varied,
        use_dictionary=[name for name in table if name not in varied],
        write_statistics=False,
        store_schema=False,
    )
