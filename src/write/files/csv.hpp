#pragma once

#include <map>
#include <set>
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

inline constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Excel on Windows takes a file for UTF-8 only if it starts with a byte-order mark, which other programs may
/// take for a part of the first heading. A file in plain ASCII needs none, and stays as it is.
std::string markedForExcel(std::string csv);

/// "schedule-excel.csv" for "schedule.csv". Any other kind of file keeps its name.
std::string excelCopyName(const std::string& name);

/// Adds a marked copy of each CSV file that needs one, so that programs find the file itself as it always
/// was. A `secret` one gets none, unless its copy is secret too.
void addExcelCopies(std::map<std::string, std::string>& files, const std::set<std::string>& secret = {});

}  // namespace finals
