"""Decodes Parquet in a process of its own, because a damaged file can make arro3 abort the one it is in.

Run as a script, it reads the file on standard input, and writes each batch as its length and an Arrow stream.
"""

import io
import sys

LENGTH_BYTES = 8


def write_batches(rows: int) -> None:
    from arro3.io import read_parquet, write_ipc_stream

    file = sys.stdin.buffer if sys.stdin.buffer.seekable() else io.BytesIO(sys.stdin.buffer.read())
    for batch in read_parquet(file, batch_size=rows):
        write_ipc_stream(batch, stream := io.BytesIO(), compression=None)
        sys.stdout.buffer.writelines([stream.tell().to_bytes(LENGTH_BYTES), stream.getbuffer()])
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    write_batches(int(sys.argv[1]))
