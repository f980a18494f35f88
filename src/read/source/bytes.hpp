#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace finals {

/// The whole file. Throws InputError where it is missing, unreadable, or longer than `limit`.
std::string readBytes(const std::filesystem::path& file, std::size_t limit);

/// What a user is offered where a file's encoding cannot be told, the most common first.
inline constexpr std::array kEncodings{
    "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254", "windows-1255",
    "windows-1256", "windows-1257", "windows-1258", "windows-874",  "macintosh",    "cp932",
    "gb18030",      "big5",         "cp949",        "utf-16le",     "utf-16be"};

/// Valid UTF-8, without a zero byte.
bool isUtf8Text(std::string_view bytes);
/// Nothing where the bytes are not text in that encoding.
std::optional<std::string> convertToUtf8(std::string_view bytes, const std::string& encoding);

/// UTF-8 and files with a byte-order mark are read as what they are. Any other is read in `encoding`, or
/// without one as uchardet says. Throws InputError where that is in doubt. `file` is for messages.
std::string decodeText(std::string bytes, const std::string& file, const std::string& encoding = "");

struct DecodedText {
  std::string utf8;
  /// The name of the encoding, where it had to be guessed.
  std::string guess;
};

/// The same for a file that `data.encoding` applies to, so that doubt becomes a question.
DecodedText decodeTable(std::string bytes, const std::string& file, const std::string& encoding);

}  // namespace finals
