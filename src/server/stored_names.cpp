#include "server/stored_names.hpp"

#include <algorithm>
#include <set>

#include "model/limits.hpp"
#include "read/source/bytes.hpp"
#include "read/text/text.hpp"
#include "server/edits/clash.hpp"
#include "server/edits/settings_text.hpp"
#include "server/intake/intake.hpp"
#include "server/settings_json.hpp"

namespace finals {
namespace {

/// A name may be joined from several cells, so names are compared word by word.
std::set<std::string> distinctWords(std::string_view text) {
  const std::vector<std::string> words = splitAtAny(text, " -/,;|+()\"\t\r\n");
  return {words.begin(), words.end()};
}

/// For a file that was pasted together from both: what is not UTF-8 is taken for Windows-1252.
std::string utf8OrWestern(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::string cell(bytes.substr(0, std::min(bytes.find_first_of(",;\t\n"), bytes.size() - 1) + 1));
    text += isUtf8Text(cell) ? cell : convertToUtf8(cell, "windows-1252").value_or(cell);
    bytes.remove_prefix(cell.size());
  }
  return text;
}

/// The file's text in the encoding that spells most of `stored`, unless it would be read as well anyway.
std::optional<std::string> textWithNames(const std::filesystem::path& file,
                                         const std::set<std::string>& stored) {
  const std::string bytes = readBytes(file, limits::kFileBytes);
  const bool isWorkbook = bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0");
  if (isWorkbook || isUtf8Text(bytes)) return {};
  const auto isStored = [&](const std::string& word) { return stored.contains(word); };
  const auto storedWordsIn = [&](const std::string& text) {
    return std::ranges::count_if(distinctWords(text), isStored);
  };
  // The words that are spelt alike in every code page prove nothing.
  auto most = std::ranges::count_if(distinctWords(bytes), [&](const std::string& word) {
    return isStored(word) && std::ranges::all_of(word, [](unsigned char byte) { return byte < 0x80; });
  });
  try {
    most = storedWordsIn(decodeText(bytes, file));
  } catch (const InputError&) {
    // Its encoding would be asked for.
  }
  if (most == std::ssize(stored)) return {};
  std::optional<std::string> best;
  const auto consider = [&](std::optional<std::string> text) {
    if (!text || !isUtf8Text(*text)) return;
    if (const auto found = storedWordsIn(*text); found > most) {
      most = found;
      best = std::move(text);
    }
  };
  consider(utf8OrWestern(bytes));
  for (const char* encoding : kEncodings) consider(convertToUtf8(bytes, encoding));
  return best;
}

}  // namespace

std::optional<std::string> settingsThatKeepNames(const Project& project) {
  const Draft draft = project.draft();
  std::string names;
  for (const auto& [exam, entry] : draft.board) {
    names += exam + '\n';
    for (const BoardSeat& seat : entry.place.rooms.seats) names += seat.room + '\n';
  }
  const Json before = settingsTree(draft.settings);
  if (names.empty() || valueAt(before, "data").contains("encoding")) return {};
  const std::set<std::string> stored = distinctWords(names);
  Json settings = before;
  for (const std::string& name : filesNamedIn(before)) {
    const std::filesystem::path file = project.folder() / name;
    std::error_code ignored;
    if (name.find('/') != std::string::npos || !is_regular_file(symlink_status(file, ignored))) continue;
    const std::optional<std::string> text = textWithNames(file, stored);
    if (!text) continue;
    const std::string copy = project.keep(name, *text).name;
    const Json values = before.flatten();
    for (const auto& value : values.items()) {
      if (value.value() == name) settings[Json::json_pointer(value.key())] = copy;
    }
  }
  if (settings == before) return {};
  return editedSettings(draft.settings, settings);
}

}  // namespace finals
