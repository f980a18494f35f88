#include "read/source/bytes.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet/uchardet.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <memory>
#include <optional>

#include "model/input_error.hpp"

namespace finals {
namespace {

constexpr const char* kWestern = "WINDOWS-1252";

std::optional<std::string> convertToUtf8(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return {};
  std::string text;
  std::array<char, 1 << 14> buffer{};
  char* in = const_cast<char*>(bytes.data());
  std::size_t inLeft = bytes.size();
  for (bool valid = true; valid && inLeft > 0;) {
    char* out = buffer.data();
    std::size_t outLeft = buffer.size();
    valid = iconv(converter, &in, &inLeft, &out, &outLeft) != static_cast<std::size_t>(-1) || errno == E2BIG;
    text.append(buffer.data(), out);
  }
  iconv_close(converter);
  return inLeft == 0 ? std::optional(std::move(text)) : std::nullopt;
}

/// By the byte order mark, or by the zero bytes of plain letters.
const char* wideEncoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return "UTF-16";
  const std::size_t sample = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample; ++i) zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  return zeros[1] > sample / 4 ? "UTF-16LE" : zeros[0] > sample / 4 ? "UTF-16BE" : nullptr;
}

/// Calls visit(bytes, isUtf8) for each character outside ASCII.
template <typename Visit>
void forEachWideCharacter(std::string_view bytes, Visit visit) {
  const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t start = at;
    UChar32 character = 0;
    U8_NEXT(data, at, bytes.size(), character);
    if (data[start] >= 0x80) visit(bytes.substr(start, at - start), character >= 0);
  }
}

/// Names are too short for a detector to tell the Latin code pages apart, so it must have good evidence.
std::string guessCodePage(std::string_view bytes) {
  std::size_t high = 0;
  std::size_t inRuns = 0;
  std::size_t macLetters = 0;
  std::array<bool, 256> seen{};
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const unsigned char byte = bytes[i];
    if (byte < 0x80) continue;
    ++high;
    seen[byte] = true;
    inRuns += i > 0 && (bytes[i - 1] & 0x80) != 0 ? 1 : 0;
    // Accented letters on old Macs; on Windows these are rare, or no characters at all.
    macLetters += (byte >= 0x81 && byte <= 0x90 && byte != 0x85 && byte != 0x8A) || byte == 0x9F ? 1 : 0;
  }
  const bool otherScript = inRuns * 2 >= high;
  if (!otherScript && macLetters * 2 > high) return "MACINTOSH";
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), std::min<std::size_t>(bytes.size(), 1 << 20));
  uchardet_data_end(detector.get());
  std::string found = uchardet_get_charset(detector.get());
  if (otherScript && !found.empty() && !found.starts_with("ISO-8859-1")) return found;
  const bool central = found == "WINDOWS-1250" || found == "ISO-8859-2";
  return central && std::count(seen.begin(), seen.end(), true) >= 6 ? found : kWestern;
}

DecodedText decodeNarrow(std::string bytes) {
  std::array<std::size_t, 2> counts{};
  forEachWideCharacter(bytes, [&](std::string_view, bool valid) { ++counts[valid ? 1 : 0]; });
  if (counts[0] == 0) return {std::move(bytes)};
  if (counts[1] < counts[0]) {
    const std::string guess = guessCodePage(bytes);
    if (auto text = convertToUtf8(bytes, guess)) return {std::move(*text), guess};
  }
  // Pasted together from files of both kinds.
  DecodedText mixed{"", fmt::format("UTF-8 and {}", kWestern)};
  const char* copied = bytes.data();
  forEachWideCharacter(bytes, [&](std::string_view character, bool valid) {
    if (valid) return;
    mixed.utf8.append(copied, character.data()).append(convertToUtf8(character, kWestern).value_or("\uFFFD"));
    copied = character.data() + character.size();
  });
  mixed.utf8.append(copied, bytes.data() + bytes.size() - copied);
  return mixed;
}

}  // namespace

std::string readBytes(const std::filesystem::path& file, std::size_t limit) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored))
    throw InputError({file}, "this is a folder", "Name a file");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    if (errno == ENOENT) throw InputError({file}, "there is no such file", "Check its name and its folder");
    throw InputError({file}, fmt::format("it cannot be opened ({})", std::strerror(errno)),
                     "Check who may read it");
  }
  const bool regular = std::filesystem::is_regular_file(file, ignored);
  const std::uintmax_t size = regular ? std::filesystem::file_size(file, ignored) : 0;
  std::string bytes;
  if (size <= limit) bytes.reserve(size);
  std::array<char, 1 << 16> buffer{};
  while (size <= limit && bytes.size() <= limit && stream) {
    stream.read(buffer.data(), buffer.size());
    bytes.append(buffer.data(), stream.gcount());
  }
  if (std::max<std::uintmax_t>(size, bytes.size()) > limit) {
    throw InputError({file}, fmt::format("it is larger than the limit of {} MB", limit >> 20),
                     "Keep only one term's rows and the columns that are needed");
  }
  if (stream.bad()) throw InputError({file}, "it could not be read to its end", "Copy it again");
  return bytes;
}

DecodedText decodeText(std::string bytes, const std::string& file, const std::string& encoding) {
  const char* wide = wideEncoding(bytes);
  DecodedText result;
  if (wide == nullptr && encoding.empty()) {
    result = decodeNarrow(std::move(bytes));
  } else if (auto text = convertToUtf8(bytes, wide != nullptr ? wide : encoding)) {
    result.utf8 = std::move(*text);
  } else {
    throw InputError({file},
                     fmt::format("it is not text in the encoding {}", wide != nullptr ? wide : encoding),
                     "Save it again as CSV UTF-8");
  }
  std::string& text = result.utf8;
  while (text.starts_with("\uFEFF")) text.erase(0, 3);
  while (!text.empty() && (text.back() == '\0' || text.back() == '\x1A')) text.pop_back();
  if (text.find('\0') != std::string::npos)
    throw InputError({file}, "it is neither text nor a spreadsheet", "Save it as .csv or .xlsx");
  return result;
}

}  // namespace finals
