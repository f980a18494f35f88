#include "read/tables/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"
#include "read/source/bytes.hpp"
#include "read/tables/archive.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Takes off what kept a spreadsheet from reading the text as a number or a formula.
std::string_view withoutGuard(std::string_view cell) {
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1)
    return cell.substr(2, cell.size() - 3);
  if (!cell.starts_with('\'')) return cell;
  const std::size_t start = cell.find_first_not_of('\'');
  const bool formula = start != std::string_view::npos && cell.find_first_of("=+-@", start) == start;
  return formula || allDigits(cell.substr(1)) ? cell.substr(1) : cell;
}

InputError pastCellLimit(const Origin& origin) {
  return {"past_limit", origin,
          fmt::format("the table is past the limit of {} cells or {} MB", limits::kCells,
                      limits::kFileBytes >> 20),
          "Keep only the columns that are needed"};
}

}  // namespace

void Table::requireRoom(int line, std::size_t columns, std::size_t bytes) const {
  if (columns > limits::kColumns) {
    throw InputError("past_limit", {file_, line},
                     fmt::format("the row is past the limit of {} columns", limits::kColumns),
                     "Give each row a line of its own, and keep only the columns that are needed");
  }
  if (text_.size() + bytes > limits::kFileBytes || cellStarts_.size() + columns > limits::kCells)
    throw pastCellLimit({file_, line});
}

void Table::requireRows(int line, std::size_t count, std::size_t columns, std::size_t bytes) const {
  if (rows() + count > limits::kRows) {
    throw InputError("past_limit", {file_, line},
                     fmt::format("the table is past the limit of {} rows", limits::kRows),
                     "Keep only one term's rows");
  }
  if (text_.size() + count * bytes > limits::kFileBytes ||
      cellStarts_.size() + count * columns > limits::kCells)
    throw pastCellLimit({file_, line});
}

void Table::addRow(int line, std::span<const std::string> cells) {
  std::size_t bytes = 0;
  for (const std::string& cell : cells) bytes += cell.size();
  requireRoom(line, cells.size(), bytes);
  const std::size_t before = text_.size();
  for (const std::string& cell : cells) {
    if (!cell.empty()) text_ += sheet_.empty() ? withoutGuard(trim(cell)) : trim(cell);
    cellStarts_.push_back(static_cast<std::uint32_t>(text_.size()));
  }
  if (text_.size() == before) {
    cellStarts_.resize(cellStarts_.size() - cells.size());
    return;
  }
  requireRows(line, 1, 0, 0);
  rowStarts_.push_back(static_cast<std::uint32_t>(cellStarts_.size() - 1));
  lines_.push_back(line);
}

std::vector<Table> readTables(const std::filesystem::path& file, const std::string& encoding) {
  std::string bytes = readBytes(file, limits::kFileBytes);
  const std::string remedy = "Open it in Excel, and save as .xlsx or .csv";
  if (bytes.starts_with("%PDF"))
    throw InputError("wrong_kind_of_file", {file}, "this is a PDF file", "Export the table as .xlsx or .csv");
  std::vector<Table> tables;
  if (bytes.starts_with("PK\x03\x04")) {
    WorkbookArchive archive(bytes, file);
    const bool openDocument =
        archive.unpack("mimetype").starts_with("application/vnd.oasis.opendocument.spreadsheet");
    tables = openDocument ? odsTables(archive) : xlsxTables(archive);
  } else if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    tables = xlsTables(bytes, file);
  } else {
    const DecodedText text = decodeTable(std::move(bytes), file, encoding);
    const std::string head = foldName(std::string_view(text.utf8).substr(0, 1 << 16));
    const bool markup = head.starts_with('<');
    if (markup && head.find("<worksheet") != std::string::npos)
      throw InputError("wrong_kind_of_file", {file}, "this is an XML Spreadsheet 2003 file", remedy);
    if (markup && (head.find("<table") != std::string::npos || head.find("<html") != std::string::npos)) {
      tables = htmlTables(text.utf8, file);
    } else {
      tables.push_back(csvTable(text.utf8, file));
    }
    for (Table& table : tables) table.guessedEncoding = text.guess;
  }
  std::vector<std::string> hiddenSheets;
  for (const Table& table : tables) {
    if (table.hidden) hiddenSheets.push_back(table.sheet());
  }
  std::erase_if(tables, [](const Table& table) { return table.rows() == 0; });
  if (tables.empty())
    throw InputError("empty_file", {file}, "the file is empty",
                     "Export or save it again, with a row of headings and the rows under it");
  tables.front().hiddenSheets = std::move(hiddenSheets);
  return tables;
}

}  // namespace finals
