#include "read/formats/itc/lines.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/limits.hpp"
#include "read/source/bytes.hpp"
#include "read/text/text.hpp"

namespace finals::itc {

void Line::requireFields(std::size_t count, std::string_view example) const {
  if (fields.size() == count) return;
  throw InputError("bad_line", origin,
                   fmt::format("this line has {}, and needs {}", counted(fields.size(), "field"), count),
                   fmt::format("Write it as: {}", example));
}

int Line::number(std::size_t field, int most, std::string_view what) const {
  constexpr std::size_t kDigits = 9;
  const std::string& text = fields[field];
  if (allDigits(text) && text.size() <= kDigits && std::stoi(text) <= most) return std::stoi(text);
  throw InputError("bad_cell", origin, fmt::format("{} is not {}", inQuotes(text), what),
                   fmt::format("Give a whole number from 0 to {}", most));
}

std::vector<Line> readLines(const std::filesystem::path& file) {
  const std::string text = decodeText(readBytes(file, limits::kHtmlBytes), file);
  std::vector<Line> lines;
  int number = 1;
  for (std::size_t start = 0; start < text.size(); ++number) {
    const std::size_t end = std::min(text.size(), text.find_first_of("\r\n", start));
    std::vector<std::string> fields = splitAtAny(std::string_view(text).substr(start, end - start), ",");
    if (!fields.empty()) lines.push_back({{file, number}, std::move(fields)});
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
  }
  if (lines.empty()) throw InputError("empty_file", {file}, "the file is empty", "Copy it again");
  return lines;
}

}  // namespace finals::itc
