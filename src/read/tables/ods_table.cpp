#include <algorithm>
#include <set>

#include "read/cells/moment.hpp"
#include "read/cells/values.hpp"
#include "read/tables/archive.hpp"
#include "read/tables/sheet.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr int kLastOdsLine = 1 << 29;

/// Takes the next element of that name off the front of `xml`. Empty where there is none.
std::string_view takeElement(std::string_view& xml, const std::string& name, const std::string& file) {
  const std::string opening = "<" + name;
  std::size_t start = 0;
  for (; (start = xml.find(opening, start)) != std::string_view::npos; ++start) {
    if (xml.substr(start + opening.size(), 1).find_first_of(" \t\r\n/>") == 0) break;
  }
  if (start == std::string_view::npos) return xml = {};
  std::size_t end = xml.find('>', start);
  if (end != std::string_view::npos && xml[end - 1] != '/')
    end = xml.find('>', xml.find("</" + name + ">", end));
  if (end == std::string_view::npos) throw damagedWorkbook(file);
  const std::string_view element = xml.substr(start, end + 1 - start);
  xml.remove_prefix(end + 1);
  return element;
}

void appendOdsText(pugi::xml_node parent, std::string& text, int depth) {
  for (const pugi::xml_node node : parent) {
    const std::string_view name = node.name();
    if (name == "text:line-break" || (name == "text:p" && !text.empty())) text += '\n';
    if (name == "text:s" || name == "text:tab") text += ' ';
    text += node.value();
    if (name.starts_with("text:") && depth < limits::kNesting) appendOdsText(node, text, depth + 1);
  }
}

std::string odsCellText(pugi::xml_node cell) {
  const std::string_view type = cell.attribute("office:value-type").value();
  if (type == "date") return isoMomentText(cell.attribute("office:date-value").value());
  if (type == "time") return isoMomentText(cell.attribute("office:time-value").value());
  if (type == "boolean") return cell.attribute("office:boolean-value").as_bool() ? "TRUE" : "FALSE";
  std::string shown;
  appendOdsText(cell, shown, 0);
  if (type != "float" && type != "percentage")
    return shown.empty() ? cell.attribute("office:string-value").value() : shown;
  const std::optional<double> value = parseNumber(cell.attribute("office:value").value());
  // The cell shows its format: leading zeros, or decimals.
  std::string code = shown.find_first_not_of("0123456789.") == std::string::npos ? shown : "";
  std::replace_if(code.begin(), code.end(), isDigit, '0');
  NumberStyle style(0, code);
  style.percent = type == "percentage";
  return value ? style.text(*value, kSpreadsheetEpoch) : shown;
}

int repeatsOf(pugi::xml_node node, const char* attribute) {
  return std::clamp(node.attribute(attribute).as_int(1), 1, kLastOdsLine);
}

void readOdsRow(pugi::xml_node row, int& line, SheetRows& rows) {
  std::size_t column = 0;
  for (const pugi::xml_node cell : row) {
    const std::string_view name = cell.name();
    if (!name.ends_with("table-cell")) continue;
    const std::size_t end = column + repeatsOf(cell, "table:number-columns-repeated");
    const std::string text = name == "table:table-cell" ? odsCellText(cell) : "";
    for (; column < end && !text.empty(); ++column) {
      rows.put(line, column, text);
      rows.merge(line, line + repeatsOf(cell, "table:number-rows-spanned") - 1, column);
    }
    column = end;
  }
  const int times = repeatsOf(row, "table:number-rows-repeated");
  rows.endRow(line, std::string_view(row.attribute("table:visibility").as_string("visible")) != "visible",
              times);
  line = std::min(kLastOdsLine, line + times);
}

void readOdsSheet(const WorkbookArchive& archive, std::string_view xml, Table& table) {
  SheetRows rows(table);
  int line = 1;
  while (!xml.empty()) {
    // Groups may wrap the rows, so a piece is made of the rows alone.
    std::string piece;
    while (!xml.empty() && piece.size() < kXmlPieceBytes)
      piece += takeElement(xml, "table:table-row", archive.file());
    const pugi::xml_document parsed = archive.parse(piece);
    for (const pugi::xml_node row : parsed) readOdsRow(row, line, rows);
  }
}

}  // namespace

std::vector<Table> odsTables(WorkbookArchive& archive) {
  const std::string content = archive.unpack("content.xml");
  std::string_view xml = content;
  std::set<std::string> hiddenStyles;
  const pugi::xml_document styles =
      archive.parse(takeElement(xml, "office:automatic-styles", archive.file()));
  for (const pugi::xml_node style : styles.first_child()) {
    if (!style.child("style:table-properties").attribute("table:display").as_bool(true))
      hiddenStyles.insert(style.attribute("style:name").value());
  }
  std::vector<Table> tables;
  for (xml = content; !xml.empty();) {
    const std::string_view sheet = takeElement(xml, "table:table", archive.file());
    const std::string_view tag = sheet.substr(0, sheet.find('>'));
    if (sheet.empty() || tag.ends_with('/')) continue;
    const pugi::xml_document head = archive.parse(std::string(tag) + "/>");
    const std::string name = head.first_child().attribute("table:name").value();
    Table& table = tables.emplace_back(archive.file(), name.empty() ? "sheet" : name);
    table.hidden = hiddenStyles.contains(head.first_child().attribute("table:style-name").value());
    if (!table.hidden) readOdsSheet(archive, sheet, table);
  }
  return tables;
}

}  // namespace finals
