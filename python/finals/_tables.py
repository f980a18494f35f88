"""Turns rows and data frames into the tables that the readers take."""

import dataclasses
import datetime
import numbers
import struct
from collections.abc import Iterable, Mapping
from typing import Any

import narwhals.stable.v2 as nw
from narwhals.exceptions import DuplicateError

from . import _native
from ._records import BadInput


def rows_of(name: str, table: Any) -> _native.Rows:
    try:
        frame = nw.from_native(table, pass_through=True)
    except DuplicateError:
        raise _fault(name, 1, "two columns have the same heading", "Drop or rename one") from None
    if isinstance(frame, nw.LazyFrame):
        frame = frame.collect()
    columns: Mapping[Any, object]
    if isinstance(frame, nw.DataFrame):
        frame = _with_named_index(frame)
        columns, count = {key: _column_of(frame.get_column(key)) for key in frame.columns}, len(frame)
    else:
        lists = _checked_columns(name, table) if isinstance(table, Mapping) else _columns_of_rows(name, table)
        columns, count = lists, len(next(iter(lists.values()), []))
    return _native.Rows.from_columns(name, [str(key) for key in columns], [*columns.values()], count, _spell)


def _with_named_index(frame: nw.DataFrame[Any]) -> nw.DataFrame[Any]:
    """In pandas, a column that was made the index is still data."""
    index = nw.maybe_get_index(frame)
    names = [] if index is None else [name for name in index.names if name not in (None, *frame.columns)]
    return nw.from_native(frame.to_native().reset_index(names), eager_only=True) if names else frame


def _column_of(series: nw.Series[Any]) -> object:
    """The frame's own memory where C++ can read it, as an Arrow stream or packed numbers, and else a list."""
    if series.dtype == nw.Float32:
        return [_as_typed(cell) for cell in series.to_list()]
    native = series.to_native()
    if series.implementation.is_pandas_like():
        if native.dtype == "int64":
            return native.to_numpy().tobytes()
        if series.dtype != nw.String:
            return series.to_list()
        if getattr(native.dtype, "storage", None) == "pyarrow":
            return series.__arrow_c_stream__()
        return native.array.__array__().tolist()
    if series.dtype == nw.Int64:
        return series.__arrow_c_stream__()
    if series.dtype.is_integer() or series.dtype in (nw.String, nw.Categorical, nw.Enum):
        return series.cast(nw.String).__arrow_c_stream__()
    return series.to_list()


def _as_typed(cell: object) -> object:
    """The course 6.1 is 6.099999904632568 once its 32 bits are widened."""
    if not isinstance(cell, float) or cell.is_integer():
        return cell
    shortened = (float(f"{cell:.{digits}g}") for digits in range(6, 10))
    return next((one for one in shortened if struct.pack("f", one) == struct.pack("f", cell)), cell)


def _checked_columns(name: str, table: Mapping[Any, Any]) -> dict[Any, list[object]]:
    for key, cells in table.items():
        if isinstance(cells, str | bytes | Mapping) or not isinstance(cells, Iterable):
            raise _fault(
                name, 0, f'the column "{key}" is not a list', "Give a list of cells for each heading"
            )
    columns = {key: list(cells) for key, cells in table.items()}
    if len({len(cells) for cells in columns.values()}) > 1:
        raise _fault(name, 0, "the columns differ in length", "Give None for an empty cell")
    return columns


def _columns_of_rows(name: str, table: object) -> dict[Any, list[object]]:
    if not isinstance(table, Iterable):
        raise _fault(name, 0, f"{type(table).__name__} is not a table", "Give rows, a data frame or a path")
    rows = [row if type(row) is dict else _fields(name, line, row) for line, row in enumerate(table, 2)]
    headings = dict.fromkeys(key for row in rows for key in row)
    return {key: [row.get(key) for row in rows] for key in headings}


def _fields(name: str, line: int, row: Any) -> Mapping[Any, object]:
    if dataclasses.is_dataclass(row):
        return {field.name: getattr(row, field.name) for field in dataclasses.fields(row)}
    if hasattr(row, "_asdict"):
        return dict(row._asdict())
    if hasattr(row, "keys"):
        return dict(row)
    raise _fault(
        name, line, "the row has no headings", 'Give dicts, such as {"student": "S001", "exam": "BIO 101"}'
    )


def _fault(name: str, line: int, cause: str, remedy: str) -> BadInput:
    return BadInput(
        f"<{name}>{f', line {line}' if line else ''}: {cause}. {remedy}", f"<{name}>", line, "bad_table"
    )


def _spell(cell: object) -> bytes:
    """Broken text stays broken, so that the table refuses it with its line."""
    return cell if isinstance(cell, bytes) else cell_text(cell).encode(errors="surrogatepass")


def cell_text(cell: Any) -> str:
    """What a spreadsheet would hold for the value."""
    if isinstance(cell, str):
        return str.__str__(cell)
    if cell is None or type(cell).__name__ in ("NAType", "NaTType"):
        return ""
    if isinstance(cell, Iterable):
        return "; ".join(map(cell_text, cell))
    if cell != cell:
        return ""
    if isinstance(cell, datetime.datetime):
        return f"{cell:%Y-%m-%d}" if cell.time() == datetime.time() else f"{cell:%Y-%m-%d %H:%M}"
    if isinstance(cell, datetime.time):
        return f"{cell:%H:%M}"
    if isinstance(cell, datetime.timedelta):
        return cell_text(cell.total_seconds() / 60)
    if isinstance(cell, numbers.Real) and not isinstance(cell, numbers.Integral) and float(cell).is_integer():
        return f"{float(cell):.0f}"
    return str(cell)
