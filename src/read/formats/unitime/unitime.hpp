#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals::unitime {

/// Reads UniTime's examination XML. What it does not support is refused by name.
Problem read(const std::filesystem::path& file, Notes& notes);

/// Whether an .xml file is a workbook of Excel 2003.
bool isSpreadsheet(const std::filesystem::path& file);

}  // namespace finals::unitime
