#include "write/plain_text.hpp"

#include <fmt/core.h>
#include <unicode/utf8.h>

namespace finals {
namespace {

bool steersTerminals(UChar32 letter) {
  return (letter < ' ' && letter != '\n') || (letter >= 0x7F && letter <= 0x9F) ||
         (letter >= 0x2028 && letter <= 0x202E) || (letter >= 0x2066 && letter <= 0x2069);
}

template <typename Replacement>
std::string withReplaced(std::string_view text, Replacement replacement) {
  std::string harmless;
  harmless.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    UChar32 letter = 0;
    U8_NEXT(text.data(), at, text.size(), letter);
    if (steersTerminals(letter)) {
      harmless += replacement(letter);
    } else {
      harmless += text.substr(start, at - start);
    }
  }
  return harmless;
}

}  // namespace

std::string harmlessText(std::string_view text) {
  return withReplaced(text, [](UChar32) { return ' '; });
}

std::string harmlessJson(std::string json) {
  const auto has = [&](char firstByte) { return json.find(firstByte) != std::string::npos; };
  if (!has('\x7F') && !has('\xC2') && !has('\xE2')) return json;
  return withReplaced(json, [](UChar32 letter) { return fmt::format("\\u{:04x}", letter); });
}

}  // namespace finals
