"""Writes the same sheets as .xlsx, binary .xls and .ods."""

import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import xlwt

# Stands for a cell that is merged with the one above.
MERGED = object()


def span_at(rows, line, column):
    span = 1
    while line + span < len(rows) and rows[line + span][column : column + 1] == (MERGED,):
        span += 1
    return span


def cells_of(rows):
    for line, row in enumerate(rows):
        for column, cell in enumerate(row):
            if cell is not MERGED:
                value, style = cell if isinstance(cell, tuple) else (cell, "General")
                yield line, column, value, style, span_at(rows, line, column)


def xlsx(sheets, hidden_rows=(), hidden_sheets=()):
    """A cell is a value, or a number with its format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden_sheets else "visible"
        for line, column, value, style, span in cells_of(rows):
            sheet.cell(line + 1, column + 1, value).number_format = style
            sheet.row_dimensions[line + 1].hidden = line in hidden_rows
            if span > 1:
                sheet.merge_cells(None, line + 1, column + 1, line + span, column + 1)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def xls(sheets, hidden_rows=(), hidden_sheets=()):
    book = xlwt.Workbook()
    styles = {}
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        sheet.visibility = int(name in hidden_sheets)
        for line, column, value, style, span in cells_of(rows):
            styles.setdefault(style, xlwt.easyxf(num_format_str=style))
            sheet.write_merge(line, line + span - 1, column, column, value, styles[style])
            sheet.row(line).hidden = line in hidden_rows
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def ods_cell(cell, span):
    if cell is MERGED:
        return "<table:covered-table-cell/>"
    value, style = cell if isinstance(cell, tuple) else (cell, "0")
    kind, shown = 'office:value-type="string"', value
    if not isinstance(value, str):
        kind = f'office:value-type="float" office:value="{value}"'
        shown = f"{value:0{len(style)}.{len(style.partition('.')[2])}f}"
    text = "".join(f"<text:p>{escape(line)}</text:p>" for line in shown.split("\n"))
    return f'<table:table-cell table:number-rows-spanned="{span}" {kind}>{text}</table:table-cell>'


def ods_of(body, styles=""):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f"<office:document-content><office:automatic-styles>{styles}</office:automatic-styles>"
            f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body></office:document-content>",
        )
    return saved.getvalue()


def ods(sheets, hidden_rows=(), hidden_sheets=()):
    # As LibreOffice does, it pads each sheet with empty cells up to its full size.
    pad = '<table:table-cell table:number-columns-repeated="16000"/>'
    body = ""
    for name, rows in sheets.items():
        body += f'<table:table table:name={quoteattr(name)} table:style-name="{name in hidden_sheets}">'
        for line, row in enumerate(rows):
            cells = "".join(ods_cell(cell, span_at(rows, line, column)) for column, cell in enumerate(row))
            shown = "filter" if line in hidden_rows else "visible"
            body += f'<table:table-row table:visibility="{shown}">{cells}{pad}</table:table-row>'
        body += f'<table:table-row table:number-rows-repeated="1048000">{pad}</table:table-row></table:table>'
    return ods_of(
        body, '<style:style style:name="True"><style:table-properties table:display="false"/></style:style>'
    )
