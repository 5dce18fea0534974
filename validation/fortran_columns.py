"""Prints RA, Dec and cz from a file in Corrfunc's "fast food" format.

Usage: python3 fortran_columns.py FILE.ff

The file is made of little-endian Fortran records: three of header, then one for each column.
"""

import struct
import sys
from collections.abc import Iterator
from pathlib import Path

HEADER_RECORDS = 3
COLUMNS = 3


def records(data: bytes) -> Iterator[bytes]:
    at = 0
    while at < len(data):
        (size,) = struct.unpack_from("<I", data, at)
        if data[at + 4 + size : at + 8 + size] != data[at : at + 4]:
            raise ValueError(f"the record at byte {at} is cut short, or is not Fortran's")
        yield data[at + 4 : at + 4 + size]
        at += size + 8


def main(arguments: list[str]) -> int:
    if len(arguments) != 1:
        print(__doc__, file=sys.stderr)
        return 2
    try:
        parts = list(records(Path(arguments[0]).read_bytes()))
        rows = struct.unpack("<5i", parts[0])[1]
        columns = [struct.unpack(f"<{rows}d", parts[HEADER_RECORDS + c]) for c in range(COLUMNS)]
    except (OSError, ValueError, IndexError, struct.error) as problem:
        print(f"error: {arguments[0]}: {problem}", file=sys.stderr)
        return 2
    sys.stdout.writelines(f"{ra!r} {dec!r} {cz!r}\n" for ra, dec, cz in zip(*columns))
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
