#pragma once

#include <optional>
#include <string>

#include "read/tables/sheet.hpp"

namespace finals {

/// Little-endian numbers from a binary workbook. Reading past the end throws InputError.
struct BinaryView {
  std::string_view bytes;
  const std::string* file;

  BinaryView part(std::size_t at, std::size_t size) const {
    if (at > bytes.size() || size > bytes.size() - at) throw damagedWorkbook(*file);
    return {bytes.substr(at, size), file};
  }
  BinaryView from(std::size_t at) const { return part(at, bytes.size() - at); }
  std::uint64_t number(std::size_t at, std::size_t size) const {
    const std::string_view digits = part(at, size).bytes;
    std::uint64_t value = 0;
    for (std::size_t i = size; i-- > 0;) value = value << 8 | static_cast<unsigned char>(digits[i]);
    return value;
  }
};

/// A stream of a compound file ([MS-CFB]), the container of a binary .xls. `name` is in lower case.
std::optional<std::string> compoundStream(BinaryView container, std::string_view name);

}  // namespace finals
