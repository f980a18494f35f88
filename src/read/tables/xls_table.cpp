// Excel 97 to 2003 ([MS-XLS], BIFF8). FreeXL would leave out the results of formulas, hidden rows, merged
// cells and leading zeros without a word, so the few records that hold cells are read here.
#include <unicode/unistr.h>

#include <algorithm>
#include <bit>
#include <set>

#include "read/cells/moment.hpp"
#include "read/tables/compound_file.hpp"

namespace finals {
namespace {

enum class Biff : std::uint16_t {
  formula = 0x06,
  end = 0x0A,
  date1904 = 0x22,
  password = 0x2F,
  continued = 0x3C,
  sheet = 0x85,
  shortNumbers = 0xBD,
  richLabel = 0xD6,
  style = 0xE0,
  mergedCells = 0xE5,
  sharedStrings = 0xFC,
  sharedLabel = 0xFD,
  number = 0x203,
  label = 0x204,
  flagOrError = 0x205,
  formulaText = 0x207,
  row = 0x208,
  shortNumber = 0x27E,
  format = 0x41E,
  begin = 0x809,
};

/// A record, read from front to back, with the records that continue it.
class BiffRecord {
 public:
  /// Takes it off the front of the stream.
  explicit BiffRecord(BinaryView& stream) : type(static_cast<Biff>(stream.number(0, 2))) {
    do {
      parts_.push_back(stream.part(4, stream.number(2, 2)));
      stream = stream.from(4 + parts_.back().bytes.size());
    } while (stream.bytes.size() >= 4 && static_cast<Biff>(stream.number(0, 2)) == Biff::continued);
  }

  std::size_t left() const { return parts_[part_].bytes.size() - at_; }
  bool atEnd() const { return left() == 0 && part_ + 1 == parts_.size(); }

  std::uint64_t take(std::size_t size) {
    while (left() == 0 && !atEnd()) nextPart();
    at_ += size;
    return parts_[part_].number(at_ - size, size);
  }

  std::string takeText(std::size_t lengthBytes) {
    const std::uint64_t length = take(lengthBytes);
    std::uint64_t flags = take(1);
    std::uint64_t extra = (flags & 8) != 0 ? 4 * take(2) : 0;
    extra += (flags & 4) != 0 ? take(4) : 0;
    icu::UnicodeString units;
    for (std::uint64_t i = 0; i < length; ++i) {
      // Each continuation says anew how wide its characters are.
      if (left() == 0) flags = take(1);
      units += static_cast<char16_t>(take(1 + (flags & 1)));
    }
    for (; extra > 0; --extra) take(1);
    std::string text;
    return units.toUTF8String(text);
  }

  Biff type;

 private:
  void nextPart() {
    ++part_;
    at_ = 0;
  }

  std::vector<BinaryView> parts_;
  std::size_t part_ = 0;
  std::size_t at_ = 0;
};

/// An RK number: 30 bits of an integer or of a double, perhaps in hundredths.
double shortNumberOf(std::uint64_t bits) {
  const double value = (bits & 2) != 0 ? static_cast<std::int32_t>(bits) >> 2
                                       : std::bit_cast<double>((bits & ~std::uint64_t{3}) << 32);
  return (bits & 1) != 0 ? value / 100 : value;
}

class BinaryWorkbook {
 public:
  explicit BinaryWorkbook(BinaryView stream) : stream_(stream) {}

  std::vector<Table> tables() {
    std::vector<Table> result;
    std::vector<std::size_t> starts;
    std::map<int, std::string> formats;
    BinaryView rest = stream_;
    for (BiffRecord record(rest); record.type != Biff::end; record = BiffRecord(rest)) {
      if (record.type == Biff::password) throw unreadable("the workbook has a password");
      if (record.type == Biff::begin && record.take(2) != 0x600) throw unreadable(kTooOld);
      if (record.type == Biff::date1904 && record.take(2) != 0) epoch_ = kMacEpoch;
      if (record.type == Biff::format) {
        const auto id = static_cast<int>(record.take(2));
        formats[id] = record.takeText(2);
      } else if (record.type == Biff::style) {
        const auto id = static_cast<int>(record.take(4) >> 16);
        styles_.emplace_back(id, formats[id]);
      } else if (record.type == Biff::sharedStrings) {
        for (std::uint64_t count = record.take(8) >> 32; count > 0 && !record.atEnd(); --count)
          strings_.push_back(record.takeText(2));
      } else if (record.type == Biff::sheet) {
        starts.push_back(record.take(4));
        const bool hidden = (record.take(2) & 3) != 0;
        const std::string name = record.takeText(1);
        result.emplace_back(*stream_.file, name.empty() ? "sheet" : name).hidden = hidden;
      }
    }
    for (std::size_t sheet = 0; sheet < result.size(); ++sheet) {
      if (!result[sheet].hidden) readSheet(stream_.from(starts[sheet]), result[sheet]);
    }
    return result;
  }

  static constexpr const char* kTooOld = "this is no workbook of Excel 97 or later, or it has a password";
  static InputError unreadable(const std::string& file, const char* cause) {
    return {"wrong_kind_of_file",
            {file},
            cause,
            "Open it in Excel, and save as .xlsx or .csv without a password"};
  }

 private:
  InputError unreadable(const char* cause) const { return unreadable(*stream_.file, cause); }

  void readSheet(BinaryView rest, Table& table) {
    SheetRows rows(table);
    std::set<int> hidden;
    cells_.clear();
    // A chart on the sheet has a beginning and an end of its own.
    int depth = 0;
    do {
      const std::size_t before = rest.bytes.size();
      BiffRecord record(rest);
      // Sheets do not overlap, so all of them together are no longer than the stream.
      if ((bytesRead_ += before - rest.bytes.size()) > stream_.bytes.size())
        throw damagedWorkbook(table.file());
      depth += record.type == Biff::begin ? 1 : record.type == Biff::end ? -1 : 0;
      if (depth != 1) continue;
      if (record.type == Biff::row) {
        const auto line = static_cast<int>(record.take(8) & 0xFFFF) + 1;
        if ((record.take(8) >> 32 & 0x20) != 0) hidden.insert(line);
      } else if (record.type == Biff::mergedCells) {
        for (std::uint64_t count = record.take(2); count > 0; --count) {
          const auto first = static_cast<int>(record.take(2));
          const auto last = static_cast<int>(record.take(2));
          rows.merge(first + 1, last + 1, record.take(4) & 0xFFFF);
        }
      } else {
        readCells(record);
      }
    } while (depth > 0);
    std::stable_sort(cells_.begin(), cells_.end(),
                     [](const Cell& a, const Cell& b) { return a.line < b.line; });
    for (const Cell& cell : cells_) {
      rows.put(cell.line, cell.column, cell.shared != nullptr ? *cell.shared : cell.text);
      if (&cell == &cells_.back() || (&cell + 1)->line != cell.line)
        rows.endRow(cell.line, hidden.contains(cell.line));
    }
  }

  void readCells(BiffRecord& record) {
    if (record.type == Biff::formulaText && !cells_.empty()) cells_.back().text = record.takeText(2);
    static const std::set<Biff> kinds{Biff::formula,     Biff::shortNumbers, Biff::richLabel,
                                      Biff::sharedLabel, Biff::number,       Biff::label,
                                      Biff::flagOrError, Biff::shortNumber};
    if (!kinds.contains(record.type)) return;
    const int line = static_cast<int>(record.take(2)) + 1;
    std::size_t column = record.take(2);
    do {
      readValue(record, cells_.emplace_back(Cell{line, column++}));
    } while (record.type == Biff::shortNumbers && record.left() >= 6);
  }

  struct Cell {
    int line = 0;
    std::size_t column = 0;
    std::string text;
    const std::string* shared = nullptr;
  };

  void readValue(BiffRecord& record, Cell& cell) const {
    const std::uint64_t index = record.take(2);
    const NumberStyle style = index < styles_.size() ? styles_[index] : NumberStyle();
    const auto flagText = [](bool error, std::uint64_t value) {
      return error ? "#N/A" : (value & 0xFF) != 0 ? "TRUE" : "FALSE";
    };
    if (record.type == Biff::sharedLabel) {
      const std::uint64_t string = record.take(4);
      if (string >= strings_.size()) throw damagedWorkbook(*stream_.file);
      cell.shared = &strings_[string];
    } else if (record.type == Biff::label || record.type == Biff::richLabel) {
      cell.text = record.takeText(2);
    } else if (record.type == Biff::flagOrError) {
      const std::uint64_t value = record.take(2);
      cell.text = flagText(value > 0xFF, value);
    } else if (record.type == Biff::shortNumber || record.type == Biff::shortNumbers) {
      cell.text = style.text(shortNumberOf(record.take(4)), epoch_);
    } else if (const std::uint64_t bits = record.take(8); bits >> 48 != 0xFFFF) {
      cell.text = style.text(std::bit_cast<double>(bits), epoch_);
    } else if (const std::uint64_t kind = bits & 0xFF; kind == 1 || kind == 2) {
      // A formula's other results: a flag, an error, or text, which the next record brings.
      cell.text = flagText(kind == 2, bits >> 16);
    }
  }

  BinaryView stream_;
  std::size_t bytesRead_ = 0;
  std::chrono::sys_days epoch_ = kSpreadsheetEpoch;
  std::vector<std::string> strings_;
  std::vector<NumberStyle> styles_;
  std::vector<Cell> cells_;
};

}  // namespace

std::vector<Table> xlsTables(std::string_view bytes, const std::string& file) {
  const std::optional<std::string> stream = compoundStream({bytes, &file}, "workbook");
  if (!stream) throw BinaryWorkbook::unreadable(file, BinaryWorkbook::kTooOld);
  return BinaryWorkbook({*stream, &file}).tables();
}

}  // namespace finals
