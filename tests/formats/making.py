"""The sample files, and workbooks as other programs write them."""

import io
from pathlib import Path

SAMPLES = Path(__file__).parent / "samples"


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def warned(network, words):
    return any(words in message for message in network.warnings)


def xlsx(sheets, merge=None, shapes=()):
    """`merge` is a top row, a bottom row, a column and perhaps a last one, from 0, in sheet 1."""
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
        for number, column in shapes:
            sheet.cell(number + 1, column + 1).number_format = shapes[number, column]
    if merge:
        top, bottom, *columns = (number + 1 for number in merge)
        book.worksheets[0].merge_cells(None, top, columns[0], bottom, columns[-1])
    return _saved(book)


def xls(sheets, merge=None, shapes=()):
    import xlwt

    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                if cell == "#N/A":
                    sheet.row(number).set_cell_error(column, 0x2A)
                elif (number, column) in shapes:
                    style = xlwt.easyxf(num_format_str=shapes[number, column])
                    sheet.write(number, column, cell, style)
                elif cell is not None:
                    sheet.write(number, column, cell)
    if merge:
        book.get_sheet(0).merged_ranges.append((*merge[:3], merge[-1]))
    return _saved(book)


def ods(sheets, merge=None, repeat=1, shapes=()):
    from odf import opendocument, table, text

    book = opendocument.OpenDocumentSpreadsheet()
    for title, rows in sheets.items():
        sheet = table.Table(name=title)
        book.spreadsheet.addElement(sheet)
        for number, row in enumerate(rows):
            line = table.TableRow(numberrowsrepeated=repeat)
            sheet.addElement(line)
            for column, value in enumerate(row or [None]):
                cell = table.TableCell(numbercolumnsrepeated=repeat)
                if value == "#N/A":
                    cell.attributes["urn:calcext", "value-type"] = "error"
                if isinstance(value, str):
                    cell.setAttribute("valuetype", "string")
                    cell.addElement(text.P(text=value))
                elif value is not None:
                    cell.setAttribute("valuetype", "float")
                    cell.setAttribute("value", value)
                if (number, column) in shapes:
                    cell.setAttribute("valuetype", "currency")
                    cell.setAttribute("currency", shapes[number, column])
                if merge and (number, column) == (merge[0], merge[2]):
                    cell.setAttribute("numberrowsspanned", merge[1] - merge[0] + 1)
                    cell.setAttribute("numbercolumnsspanned", merge[-1] - merge[2] + 1)
                line.addElement(cell)
    return _saved(book)


def in_formats(kind, rows):
    """One sheet, in which a pair is a number and its format or, in ods, its currency."""
    shapes = {
        (number, column): cell[1]
        for number, row in enumerate(rows)
        for column, cell in enumerate(row)
        if isinstance(cell, tuple)
    }
    plain = [[cell[0] if isinstance(cell, tuple) else cell for cell in row] for row in rows]
    return {"xlsx": xlsx, "xls": xls, "ods": ods}[kind]({"Sheet1": plain}, shapes=shapes)


def _saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()
