"""Keys and values as the bytes of a snapshot."""

from __future__ import annotations

import struct
from typing import Any, Literal

FieldType = Literal["u32", "i32", "u64", "i64", "f32", "f64", "bytes", "none"]

_NUMBERS = {"u32": "<I", "i32": "<i", "u64": "<Q", "i64": "<q", "f32": "<f", "f64": "<d"}


class Field:
    """A key or a value of one type. `size` is the size that "bytes" has."""

    def __init__(self, name: str, size: int) -> None:
        if name not in (*_NUMBERS, "bytes", "none"):
            raise ValueError(f"the type {name!r} is not one of {', '.join(_NUMBERS)}, bytes, none")
        self.name = name
        self._struct = struct.Struct(_NUMBERS.get(name, f"{size}s" if name == "bytes" else ""))
        self.size = self._struct.size

    def decode(self, data: bytes) -> Any:
        return None if self.name == "none" else self._struct.unpack(data)[0]

    def encode(self, field: Any) -> bytes:
        """Refuses whatever would not come back equal."""
        try:
            data = b"" if self.name == "none" else self._struct.pack(field)
            if self.decode(data) == field or field != field and self.name.startswith("f"):
                return data
        except (struct.error, OverflowError):
            pass
        if self.name != "bytes":
            cause = ""
        elif isinstance(field, bytes):
            cause = f": each must be as long as the first, which has {self.size} bytes"
        else:
            cause = f": it is a {type(field).__name__}; encode it, and pad all to one length"
        raise ValueError(f"{field!r} does not fit the type {self.name}{cause}")
