#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <pugixml.hpp>

#include "model/limits.hpp"
#include "read/tables/table.hpp"
#include "read/text/moment.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr unsigned kXmlOptions = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_fragment;
constexpr std::size_t kSheetColumns = 16'384;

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

std::string richText(pugi::xml_node item) {
  std::string text = childNamed(item, "t").child_value();
  forEachChild(item, "r", [&](pugi::xml_node run) { text += childNamed(run, "t").child_value(); });
  // Control characters are written as _x000D_, and the _ that starts such text as _x005F_.
  for (std::size_t at = 0; (at = text.find("_x00", at)) != std::string::npos; ++at) {
    if (at + 6 >= text.size() || text[at + 6] != '_') continue;
    if (text.substr(at + 4, 2) == "5F" || text[at + 4] < '2')
      text.replace(at, 7, text[at + 4] == '5' ? "_" : " ");
  }
  return text;
}

/// How a cell shows its number.
struct NumberStyle {
  bool date = false;
  bool time = false;
  bool percent = false;
  /// The width to which zeros pad it.
  std::size_t digits = 0;
};

NumberStyle styleOf(int id, std::string_view code) {
  // The formats that ECMA-376 builds in.
  if (code.empty())
    return {(id >= 14 && id <= 17) || id == 22, (id >= 18 && id <= 22) || (id >= 45 && id <= 47),
            id == 9 || id == 10};
  std::string letters;
  for (std::size_t at = 0; at < code.size(); ++at) {
    const bool bracket = code[at] == '[' && code.substr(at, 2) != "[h";
    if (code[at] == '"' || bracket)
      at = std::min(code.size(), code.find(bracket ? ']' : '"', at + 1));
    else if (code[at] == '\\')
      ++at;
    else
      letters += static_cast<char>(code[at] | 0x20);
  }
  const auto has = [&](std::string_view any) { return letters.find_first_of(any) != std::string::npos; };
  return {has("dy"), has("h"), has("%"),
          code.find_first_not_of('0') == std::string_view::npos ? code.size() : 0};
}

class Workbook {
 public:
  Workbook(std::string_view bytes, std::string file) : file_(std::move(file)) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (archive_) return;
    zip_source_free(source);
    throw damaged();
  }

  std::vector<Table> tables() {
    const pugi::xml_document book = parse(unpack("xl/workbook.xml"));
    if (book.first_child().empty())
      throw InputError({file_}, "this is a zip archive, but no .xlsx workbook",
                       "Unpack it, or save it as .xlsx or .csv");
    if (childNamed(book.document_element(), "workbookPr").attribute("date1904").as_bool())
      epoch_ = std::chrono::year{1904} / 1 / 1;
    std::map<std::string, std::string> parts;
    const pugi::xml_document relations = parse(unpack("xl/_rels/workbook.xml.rels"));
    forEachChild(relations.document_element(), "Relationship", [&](pugi::xml_node relation) {
      const std::string target = relation.attribute("Target").value();
      const std::string part = parts[relation.attribute("Id").value()] =
          target.starts_with('/') ? target.substr(1) : "xl/" + target;
      const std::string_view type = relation.attribute("Type").value();
      if (type.ends_with("/styles")) readStyles(part);
      if (type.ends_with("/sharedStrings"))
        inPieces(unpack(part), "sst", "si", [&](pugi::xml_node item) { strings_.push_back(richText(item)); });
    });
    std::vector<Table> result;
    forEachChild(childNamed(book.document_element(), "sheets"), "sheet", [&](pugi::xml_node sheet) {
      if (std::string_view(sheet.attribute("state").as_string("visible")) != "visible") return;
      const auto id = sheet.find_attribute(
          [](pugi::xml_attribute one) { return std::string_view(one.name()).ends_with(":id"); });
      readSheet(unpack(parts[id.value()]),
                result.emplace_back(file_, sheet.attribute("name").as_string("sheet")));
    });
    return result;
  }

 private:
  InputError damaged() const {
    return {{file_},
            "the workbook is damaged or cut short",
            "Open it in Excel and save it again, or export it again"};
  }

  /// Empty where the archive has no such part.
  std::string unpack(const std::string& name) {
    zip_stat_t entry;
    if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &entry) != 0) return "";
    if (entry.size > unpackable_) {
      throw InputError(
          {file_},
          fmt::format("unpacked, it is larger than the limit of {} MB", limits::kUnpackedBytes >> 20),
          "Save the sheet as .csv");
    }
    unpackable_ -= entry.size;
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> part(
        zip_fopen_index(archive_.get(), entry.index, 0), zip_fclose);
    // Asking for one byte more makes the library verify the checksum.
    std::string bytes(entry.size + 1, '\0');
    if (!part || zip_fread(part.get(), bytes.data(), bytes.size()) != entry.size) throw damaged();
    bytes.pop_back();
    return bytes;
  }

  pugi::xml_document parse(std::string_view xml) const {
    pugi::xml_document document;
    if (xml.size() > limits::kHtmlBytes) {
      throw InputError({file_},
                       fmt::format("one of its rows, or its styles, are past the limit of {} MB",
                                   limits::kHtmlBytes >> 20),
                       "Save the sheet as .csv");
    }
    if (!document.load_buffer(xml.data(), xml.size(), kXmlOptions)) throw damaged();
    return document;
  }

  /// Parses a long list a piece at a time: as one tree it would take ten times its size in memory.
  template <typename Visit>
  void inPieces(std::string_view xml, std::string_view list, std::string_view item, Visit visit) const {
    constexpr std::size_t kPieceBytes = 1 << 18;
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
    if (end == std::string_view::npos || end < start) throw damaged();
    const std::string itemEnd = fmt::format("</{}{}>", tag.substr(0, tag.size() - list.size()), item);
    for (xml = xml.substr(start + 1, end - start - 1); !xml.empty();) {
      const std::size_t cut =
          std::min(xml.size(), std::min(xml.size(), xml.find(itemEnd, kPieceBytes)) + itemEnd.size());
      forEachChild(parse(xml.substr(0, cut)), item, visit);
      xml.remove_prefix(cut);
    }
  }

  void readStyles(const std::string& part) {
    const pugi::xml_document sheet = parse(unpack(part));
    std::map<int, std::string> codes;
    forEachChild(childNamed(sheet.document_element(), "numFmts"), "numFmt", [&](pugi::xml_node format) {
      codes[format.attribute("numFmtId").as_int()] = format.attribute("formatCode").value();
    });
    forEachChild(childNamed(sheet.document_element(), "cellXfs"), "xf", [&](pugi::xml_node style) {
      const int id = style.attribute("numFmtId").as_int();
      styles_.push_back(styleOf(id, codes[id]));
    });
  }

  std::string numberText(std::string_view stored, NumberStyle style) const {
    const std::optional<double> value = parseNumber(stored);
    if (!value) return std::string(stored);
    if ((style.date || style.time) && *value >= 0 && *value < 1e6) {
      const auto minutes = std::llround(*value * kMinutesPerDay);
      std::string time = fmt::format("{:02}:{:02}", minutes / 60 % 24, minutes % 60);
      if (minutes < kMinutesPerDay) return time;
      const std::chrono::year_month_day date{epoch_ + std::chrono::days{minutes / kMinutesPerDay}};
      return fmt::format("{:04}-{:02}-{:02} {}", int{date.year()}, unsigned{date.month()},
                         unsigned{date.day()}, minutes % kMinutesPerDay != 0 ? time : "");
    }
    if (style.percent) return fmt::format("{:.15g}%", *value * 100);
    // A spreadsheet keeps 15 digits. Longer numbers come out with an exponent, and are then refused as ids.
    return fmt::format("{:0{}.15G}", *value, std::clamp<std::size_t>(style.digits, 1, 30));
  }

  std::string cellText(pugi::xml_node cell) const {
    const std::string_view type = cell.attribute("t").as_string("n");
    const pugi::xml_text value = childNamed(cell, "v").text();
    if (type == "inlineStr") return richText(childNamed(cell, "is"));
    if (value.empty()) return "";
    if (type == "b") return value.as_bool() ? "TRUE" : "FALSE";
    if (type == "s") {
      if (value.as_uint() >= strings_.size()) throw damaged();
      return strings_[value.as_uint()];
    }
    const unsigned style = cell.attribute("s").as_uint();
    return type == "n" ? numberText(value.get(), style < styles_.size() ? styles_[style] : NumberStyle())
                       : value.get();
  }

  void readSheet(const std::string& xml, Table& table) const {
    std::vector<std::string> cells;
    int line = 0;
    inPieces(xml, "sheetData", "row", [&](pugi::xml_node row) {
      line = std::min(row.attribute("r").as_int(line + 1), 1 << 30);
      cells.clear();
      std::size_t column = 0;
      std::size_t bytes = 0;
      forEachChild(row, "c", [&](pugi::xml_node cell) {
        std::size_t named = 0;
        for (const char* letter = cell.attribute("r").value(); isLetter(*letter) && named <= kSheetColumns;
             ++letter)
          named = named * 26 + (*letter & 31);
        column = named > 0 ? named : column + 1;
        if (column > kSheetColumns) throw damaged();
        std::string text = cellText(cell);
        if (text.empty()) return;
        table.requireRoom(line, column, bytes += text.size());
        cells.resize(std::max(cells.size(), column));
        cells[column - 1] = std::move(text);
      });
      table.addRow(line, cells);
    });
  }

  std::string file_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> archive_{nullptr, zip_discard};
  std::size_t unpackable_ = limits::kUnpackedBytes;
  std::chrono::sys_days epoch_ = kSpreadsheetEpoch;
  std::vector<std::string> strings_;
  std::vector<NumberStyle> styles_;
};

}  // namespace

std::vector<Table> xlsxTables(std::string_view bytes, const std::string& file) {
  return Workbook(bytes, file).tables();
}

}  // namespace finals
