#include "read/source/bytes.hpp"

#include <fmt/core.h>
#include <iconv.h>
#include <uchardet/uchardet.h>
#include <unicode/regex.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <bitset>
#include <cstring>
#include <fstream>
#include <map>
#include <memory>

#include "model/input_error.hpp"

namespace finals {
namespace {

constexpr const char* kWestern = "windows-1252";

/// What to read a file as, for each answer of the detector that is believed. The last four are encodings that
/// no office uses, which it names for Western lists with few accents.
const std::map<std::string_view, std::string> kBelievedAnswers{{"WINDOWS-1250", "windows-1250"},
                                                               {"WINDOWS-1251", "windows-1251"},
                                                               {"WINDOWS-1252", kWestern},
                                                               {"WINDOWS-1253", "windows-1253"},
                                                               {"WINDOWS-1255", "windows-1255"},
                                                               {"WINDOWS-1256", "windows-1256"},
                                                               {"WINDOWS-1257", "windows-1257"},
                                                               {"WINDOWS-1258", "windows-1258"},
                                                               {"ISO-8859-1", kWestern},
                                                               {"ISO-8859-2", "iso-8859-2"},
                                                               {"ISO-8859-7", "iso-8859-7"},
                                                               {"ISO-8859-8", "windows-1255"},
                                                               {"ISO-8859-9", "windows-1254"},
                                                               {"ISO-8859-13", "iso-8859-13"},
                                                               {"ISO-8859-15", kWestern},
                                                               {"TIS-620", "windows-874"},
                                                               {"SHIFT_JIS", "cp932"},
                                                               {"GB18030", "gb18030"},
                                                               {"BIG5", "big5"},
                                                               {"UHC", "cp949"},
                                                               {"MAC-CENTRALEUROPE", kWestern},
                                                               {"IBM852", kWestern},
                                                               {"ISO-8859-4", kWestern},
                                                               {"ISO-8859-10", kWestern}};

std::string detectEncoding(std::string_view bytes) {
  constexpr std::size_t kSample = 1 << 20;
  // Plain lines tell it nothing, and a long file may have its first accent late.
  const auto accent = std::ranges::find_if(bytes, [](unsigned char byte) { return byte >= 0x80; });
  bytes = bytes.substr(bytes.rfind('\n', accent - bytes.begin()) + 1, kSample);
  const std::unique_ptr<uchardet, void (*)(uchardet_t)> detector(uchardet_new(), uchardet_delete);
  uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

/// The detector gives no measure of doubt. With fewer different letters than this, it often takes a Western
/// list for another.
bool hasLittleEvidence(std::string_view bytes) {
  constexpr std::size_t kEnoughLetters = 6;
  std::bitset<256> seen;
  for (const unsigned char byte : bytes) seen[byte] = byte >= 0x80;
  return seen.count() < kEnoughLetters;
}

/// A wrong code page shows in the words that it makes.
bool looksGarbled(const std::string& text) {
  constexpr const char16_t* kSigns =
      uR"([^\x00-\x7F](?:(?<=\p{Cc}))"                 // a control character
      uR"(|(?<=\p{Ll}\p{Lu})|(?<=\p{L}\p{Lu})\p{Ll})"  // a capital inside a word
      uR"(|(?<=\p{LC}[[\p{S}\p{No}\p{Lm}\u2020\u2021\u2030]-[\u00AE\u2122\u00B4]]))"  // a symbol after a
                                                                                      // letter
      uR"(|(?<=[\u00C2\u00C3][^\x00-\x7F]))"                                          // a piece of UTF-8
      uR"(|(?<=[\u00A1-\u00FF]{3})))";  // a word of another script
  UErrorCode status = U_ZERO_ERROR;
  const icu::UnicodeString wide = icu::UnicodeString::fromUTF8(text);
  return icu::RegexMatcher(kSigns, wide, 0, status).find() != 0;
}

InputError unknownEncoding(std::string_view bytes, const std::string& file, const std::string& setting) {
  const bool hasZeros = bytes.find('\0') != std::string_view::npos;
  const std::string cause =
      hasZeros ? "it is neither text nor a spreadsheet, unless it is UTF-16 without the usual mark"
               : "it is not in UTF-8, and its encoding cannot be told for sure, so names could be garbled";
  const std::string remedy = hasZeros ? "Save it as .csv or .xlsx" : "Save it again as UTF-8";
  Question question{setting};
  for (const std::string encoding : kEncodings) {
    if (encoding.starts_with("utf-16") == hasZeros && convertToUtf8(bytes, encoding))
      question.choices.push_back(encoding);
  }
  if (setting.empty() || question.choices.empty()) return {"unknown_encoding", {file}, cause, remedy};
  question.example = {question.choices.front()};
  return {"unknown_encoding", {file}, cause, {remedy + ", or name its encoding", question}};
}

/// `setting` is the key that would name the encoding, if there is one.
DecodedText decode(std::string bytes, const std::string& file, const std::string& given,
                   const std::string& setting) {
  // Old programs pad a file, or mark its end.
  const std::size_t padded = bytes.find_last_not_of(std::string_view("\0\x1A", 2)) + 1;
  DecodedText text;
  if (isUtf8Text(std::string_view(bytes).substr(0, padded))) {
    text.utf8 = std::move(bytes);
  } else if (const std::string answer = detectEncoding(bytes);
             answer == "UTF-16" || answer == "UTF-32" || !given.empty()) {
    // These two answers rest on a byte-order mark.
    const std::string encoding = answer == "UTF-16" || answer == "UTF-32" ? answer : given;
    auto converted = convertToUtf8(bytes, encoding);
    if (!converted)
      throw InputError("bad_encoding", {file}, "it is not text in the encoding " + encoding,
                       "Save it again as CSV UTF-8");
    text.utf8 = std::move(*converted);
  } else {
    const auto believed = kBelievedAnswers.find(answer);
    auto converted =
        believed == kBelievedAnswers.end() ? std::nullopt : convertToUtf8(bytes, believed->second);
    if (!converted || looksGarbled(*converted) ||
        (hasLittleEvidence(bytes) && converted != convertToUtf8(bytes, kWestern)))
      throw unknownEncoding(bytes, file, setting);
    text = {std::move(*converted), believed->second};
  }
  while (text.utf8.starts_with("\uFEFF")) text.utf8.erase(0, 3);
  text.utf8.erase(text.utf8.find_last_not_of(std::string_view("\0\x1A", 2)) + 1);
  if (text.utf8.find('\0') != std::string::npos) throw unknownEncoding(text.utf8, file, setting);
  return text;
}

}  // namespace

std::string readBytes(const std::filesystem::path& file, std::size_t limit) {
  std::error_code ignored;
  if (std::filesystem::is_directory(file, ignored))
    throw InputError("not_a_file", {file}, "this is a folder", "Name a file");
  std::ifstream stream(file, std::ios::binary);
  if (!stream) {
    if (errno == ENOENT)
      throw InputError("missing_file", {file}, "there is no such file", "Check its name and its folder");
    throw InputError("cannot_read", {file}, fmt::format("it cannot be opened ({})", std::strerror(errno)),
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
    throw InputError("past_limit", {file}, fmt::format("it is larger than the limit of {} MB", limit >> 20),
                     "Keep only one term's rows and the columns that are needed");
  }
  if (stream.bad())
    throw InputError("cannot_read", {file}, "it could not be read to its end", "Copy it again");
  return bytes;
}

bool isUtf8Text(std::string_view bytes) {
  UErrorCode status = U_ZERO_ERROR;
  u_strFromUTF8(nullptr, 0, nullptr, bytes.data(), static_cast<std::int32_t>(bytes.size()), &status);
  return status != U_INVALID_CHAR_FOUND && bytes.find('\0') == std::string_view::npos;
}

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

std::string decodeText(std::string bytes, const std::string& file, const std::string& encoding) {
  return decode(std::move(bytes), file, encoding, "").utf8;
}

DecodedText decodeTable(std::string bytes, const std::string& file, const std::string& encoding) {
  return decode(std::move(bytes), file, encoding, "data.encoding");
}

}  // namespace finals
