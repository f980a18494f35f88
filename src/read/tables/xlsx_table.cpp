#include <fmt/core.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <map>

#include "read/cells/moment.hpp"
#include "read/cells/values.hpp"
#include "read/tables/archive.hpp"
#include "read/tables/sheet.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// Some programs write <x:row> for <row>.
std::string_view localName(std::string_view name) { return name.substr(name.find(':') + 1); }

template <typename Visit>
void forEachChild(pugi::xml_node parent, std::string_view name, Visit visit) {
  for (const pugi::xml_node child : parent) {
    if (localName(child.name()) == name) visit(child);
  }
}

pugi::xml_node childNamed(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node child) { return localName(child.name()) == name; });
}

/// Any character may be written as _x00C9_, and the _ that starts such text as _x005F_.
std::string unescaped(std::string text) {
  if (text.find("_x") == std::string::npos) return text;
  icu::UnicodeString units;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = text.find("_x", at)) != std::string::npos && at + 6 < text.size(); ++at) {
    unsigned unit = 0;
    if (text[at + 6] != '_' || std::from_chars(&text[at + 2], &text[at + 6], unit, 16).ptr != &text[at + 6])
      continue;
    units += icu::UnicodeString::fromUTF8(text.substr(copied, at - copied));
    units += static_cast<char16_t>(unit < ' ' && unit != '\n' ? ' ' : unit);
    copied = (at += 6) + 1;
  }
  std::string result;
  return units.toUTF8String(result) + text.substr(copied);
}

std::string richText(pugi::xml_node item) {
  std::string text = childNamed(item, "t").child_value();
  forEachChild(item, "r", [&](pugi::xml_node run) { text += childNamed(run, "t").child_value(); });
  return unescaped(std::move(text));
}

/// Of a reference such as "AB12", from 1. It is 0 where there are no letters.
std::size_t columnOfReference(const char* letter) {
  std::size_t column = 0;
  for (; isLetter(*letter) && column <= kSheetColumns; ++letter) column = column * 26 + (*letter & 31);
  return column;
}

int lineOfReference(std::string_view reference) {
  return parseWhole(reference.substr(std::min(reference.size(), reference.find_first_of("0123456789"))))
      .value_or(0);
}

class Workbook {
 public:
  explicit Workbook(WorkbookArchive& archive) : archive_(archive), file_(archive.file()) {}

  std::vector<Table> tables() {
    const pugi::xml_document book = archive_.parse(archive_.unpack("xl/workbook.xml"));
    if (book.first_child().empty())
      throw InputError("wrong_kind_of_file", {file_}, "this is a zip archive, but no .xlsx or .ods workbook",
                       "Unpack it, or save it as .xlsx or .csv");
    if (childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool()) epoch_ = kMacEpoch;
    std::map<std::string, std::string> parts;
    const pugi::xml_document relations = archive_.parse(archive_.unpack("xl/_rels/workbook.xml.rels"));
    forEachChild(relations.document_element(), "Relationship", [&](pugi::xml_node relation) {
      const std::string target = relation.attribute("Target").value();
      const std::string part = parts[relation.attribute("Id").value()] =
          (std::filesystem::path("/xl") / target).lexically_normal().relative_path();
      const std::string_view type = relation.attribute("Type").value();
      if (type.ends_with("/styles")) readStyles(part);
      if (type.ends_with("/sharedStrings"))
        inPieces(archive_.unpack(part), "sst", "si",
                 [&](pugi::xml_node item) { strings_.push_back(richText(item)); });
    });
    std::vector<Table> result;
    forEachChild(childNamed(book.document_element(), "sheets"), "sheet", [&](pugi::xml_node sheet) {
      Table& table = result.emplace_back(file_, unescaped(sheet.attribute("name").as_string("sheet")));
      table.hidden = std::string_view(sheet.attribute("state").as_string("visible")) != "visible";
      const auto id = sheet.find_attribute(
          [](pugi::xml_attribute one) { return std::string_view(one.name()).ends_with(":id"); });
      if (!table.hidden) readSheet(archive_.unpack(parts[id.value()]), table);
    });
    return result;
  }

 private:
  template <typename Visit>
  void inPieces(std::string_view xml, std::string_view list, std::string_view item, Visit visit) const {
    std::size_t at = 0;
    std::string_view tag;
    while (localName(tag) != list) {
      if ((at = xml.find('<', at)) == std::string_view::npos) return;
      ++at;
      tag = xml.substr(at, xml.find_first_of(" \t\r\n/<>", at) - at);
    }
    const std::size_t start = xml.find('>', at);
    if (start != std::string_view::npos && xml[start - 1] == '/') return;
    const std::size_t end = xml.rfind(fmt::format("</{}>", tag));
    if (end == std::string_view::npos || end < start) throw damagedWorkbook(file_);
    const std::string itemEnd = fmt::format("</{}{}>", tag.substr(0, tag.size() - list.size()), item);
    for (xml = xml.substr(start + 1, end - start - 1); !xml.empty();) {
      const std::size_t cut =
          std::min(xml.size(), std::min(xml.size(), xml.find(itemEnd, kXmlPieceBytes)) + itemEnd.size());
      forEachChild(archive_.parse(xml.substr(0, cut)), item, visit);
      xml.remove_prefix(cut);
    }
  }

  void readStyles(const std::string& part) {
    const pugi::xml_document sheet = archive_.parse(archive_.unpack(part));
    std::map<int, std::string> codes;
    forEachChild(childNamed(sheet.document_element(), "numFmts"), "numFmt", [&](pugi::xml_node format) {
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    });
    forEachChild(childNamed(sheet.document_element(), "cellXfs"), "xf", [&](pugi::xml_node style) {
      const int id = style.attribute("numFmtId").as_int();
      styles_.emplace_back(id, codes[id]);
    });
  }

  std::string cellText(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_text value = childNamed(cell, "v").text();
    if (type == "inlineStr") return richText(childNamed(cell, "is"));
    if (value.empty()) return "";
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    if (type == "s") {
      if (value.as_uint() >= strings_.size()) throw damagedWorkbook(file_);
      return strings_[value.as_uint()];
    }
    if (type == "d") return isoMomentText(value.get());
    const unsigned style = cell.attribute("s").as_uint();
    const std::optional<double> number = type == "n" ? parseNumber(value.get()) : std::nullopt;
    if (!number) return unescaped(value.get());
    return (style < styles_.size() ? styles_[style] : NumberStyle()).text(*number, epoch_);
  }

  void readSheet(std::string_view xml, Table& table) const {
    SheetRows rows(table);
    // The list of merged cells follows the rows.
    const std::string_view tail = xml.substr(std::min(xml.size(), xml.rfind("sheetData>")));
    inPieces(tail, "mergeCells", "mergeCell", [&](pugi::xml_node merge) {
      const std::vector<std::string> corners = splitAtAny(merge.attribute("ref").value(), ":");
      if (corners.size() == 2)
        rows.merge(lineOfReference(corners[0]), lineOfReference(corners[1]),
                   columnOfReference(corners[0].c_str()) - 1);
    });
    int line = 0;
    inPieces(xml, "sheetData", "row", [&](pugi::xml_node row) {
      line = std::min(row.attribute("r").as_int(line + 1), 1 << 30);
      std::size_t column = 0;
      forEachChild(row, "c", [&](pugi::xml_node cell) {
        const std::size_t named = columnOfReference(cell.attribute("r").value());
        column = named > 0 ? named : column + 1;
        if (column > kSheetColumns) throw damagedWorkbook(file_);
        rows.put(line, column - 1, cellText(cell));
      });
      rows.endRow(line, row.attribute("hidden").as_bool());
    });
  }

  WorkbookArchive& archive_;
  std::string file_;
  std::chrono::sys_days epoch_ = kSpreadsheetEpoch;
  std::vector<std::string> strings_;
  std::vector<NumberStyle> styles_;
};

}  // namespace

std::vector<Table> xlsxTables(WorkbookArchive& archive) { return Workbook(archive).tables(); }

}  // namespace finals
