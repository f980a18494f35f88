#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace finals {

/// One line of RFC 4180, ending in "\n". Cells with ; | or a tab are quoted too, for programs that guess
/// the separator.
std::string csvRow(const std::vector<std::string>& cells);

/// A user's text, with a ' before it where a spreadsheet would take it for a formula.
/// Text that already looks guarded gets one more, so that taking one off always gives the text back.
std::string textCell(std::string_view text);

}  // namespace finals
