#pragma once

#include <filesystem>
#include <string>

namespace finals {

/// The whole file. Throws InputError where it is missing, unreadable, or longer than `limit`.
std::string readBytes(const std::filesystem::path& file, std::size_t limit);

struct DecodedText {
  std::string utf8;
  /// The name of the encoding, where it had to be guessed.
  std::string guess;
};

/// Works out the encoding, unless it is given. `file` is for messages.
DecodedText decodeText(std::string bytes, const std::string& file, const std::string& encoding = "");

}  // namespace finals
