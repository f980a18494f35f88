#pragma once

#include <filesystem>

#include "read/tables/table.hpp"

namespace finals {

/// A file of the Toronto benchmark (.stu, .crs, .sol): numbers between spaces, without headings.
Table readNumberLines(const std::filesystem::path& file);

/// Whatever the case of its letters.
bool hasExtension(const std::filesystem::path& file, std::string_view extension);

}  // namespace finals
