#pragma once

#include <memory>
#include <pugixml.hpp>
#include <string>

#include "model/limits.hpp"
#include "read/tables/table.hpp"

struct zip;

namespace finals {

/// A workbook that is a zip archive of XML parts: .xlsx or .ods. The bytes must outlive it.
class WorkbookArchive {
 public:
  WorkbookArchive(std::string_view bytes, std::string file);

  const std::string& file() const { return file_; }
  /// In UTF-8. Empty where the archive has no such part.
  std::string unpack(const std::string& name);
  /// One element or several.
  pugi::xml_document parse(std::string_view xml) const;

 private:
  std::string file_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
  std::size_t unpackable_ = limits::kUnpackedBytes;
};

/// Long lists are parsed a piece at a time: as one tree they would take ten times their size in memory.
inline constexpr std::size_t kXmlPieceBytes = 1 << 18;

std::vector<Table> xlsxTables(WorkbookArchive& archive);
std::vector<Table> odsTables(WorkbookArchive& archive);

}  // namespace finals
