#include "cli/slips.hpp"

#include <fmt/format.h>

#include <cmath>

#include "cli/console.hpp"
#include "read/cells/values.hpp"
#include "read/match/columns.hpp"
#include "read/match/records.hpp"
#include "read/settings/sections.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

bool looksLikeSchedule(const std::filesystem::path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored))
    return std::filesystem::exists(path / "schedule.csv", ignored) &&
           !std::filesystem::exists(path / "finals.toml", ignored);
  if (path.extension() == ".sol" || path.extension() == ".sln") return true;
  constexpr std::uintmax_t kLargestSchedule = 20 << 20;
  if (path.extension() == ".toml" || std::filesystem::file_size(path, ignored) > kLargestSchedule)
    return false;
  try {
    const std::vector<Table> tables = readTables(path);
    const Records header = likeliestHeader(tables.front());
    return !header.findAll({"slot", "start"}).empty() && studentColumns(header, DataSettings({})).empty();
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::string hintForWords(const std::vector<std::string>& words, const std::vector<std::string>& commands) {
  const auto isCommand = [&](const std::string& word) {
    return std::find(commands.begin(), commands.end(), word) != commands.end();
  };
  if (words.size() > 1 && !isCommand(words[0]) && !words[0].starts_with('-') && isCommand(words[1]))
    return fmt::format("The command comes first: finals {} {}", words[1], words[0]);
  for (std::size_t at = 0; at < words.size(); ++at) {
    const auto word = [&](std::size_t ahead) { return at + ahead < words.size() ? words[at + ahead] : ""; };
    const std::string key = word(1).substr(0, word(1).find('='));
    if (words[at] == "--set" && word(1).size() <= key.size() + 1 && !word(2).empty() &&
        !word(2).starts_with("--")) {
      const std::string value = word(2) == "=" ? word(3) : word(2).substr(word(2).starts_with('=') ? 1 : 0);
      return "A setting and its value are one word, joined by =. Write: " +
             asSetOption(wholeKeyOf(key), value);
    }
    const std::size_t equals = words[at].find('=');
    const std::string flag = words[at].substr(0, equals);
    const std::string typed = equals == std::string::npos ? word(1) : words[at].substr(equals + 1);
    const double number = parseNumber(typed).value_or(-1);
    const Aliases whole{"--iterations", "--seed", "--threads", "--max-moves", "--students", "--exams"};
    if (std::find(whole.begin(), whole.end(), flag) != whole.end() && !allDigits(typed) && number >= 1 &&
        number < 1e15 && number == std::floor(number))
      return fmt::format("{} takes a whole number in plain digits. Write: {} {:.0f}", flag, flag, number);
  }
  return "";
}

std::string hintForOrder(const CLI::App& command) {
  const CLI::Option* problem = command.get_option_no_throw("PROBLEM");
  const CLI::Option* schedule = command.get_option_no_throw("SCHEDULE");
  if (problem == nullptr || schedule == nullptr || problem->empty() || schedule->empty()) return "";
  std::vector<std::string> names = schedule->results();
  names.insert(names.begin(), problem->results().front());
  const auto term = std::find_if_not(names.begin(), names.end(), looksLikeSchedule);
  if (term == names.begin() || term == names.end()) return "";
  std::rotate(names.begin(), term, term + 1);
  return fmt::format("{} is a schedule, and the term comes first. Write: finals {} {}", names[1],
                     command.get_name(), fmt::join(names, " "));
}

}  // namespace finals
