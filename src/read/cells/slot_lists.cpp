#include "read/cells/slot_lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "read/cells/time_phrase.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr int kHoursOnADial = 12;

/// The parts between commas, "and", "or" and "&".
std::vector<std::string> listedParts(const std::string& text) {
  std::string marked;
  std::string previous;
  bool afterBetween = false;
  for (const std::string& word : splitAtAny(text, " ")) {
    const std::string folded = foldName(word);
    const bool joins =
        (folded == "and" && !std::exchange(afterBetween, false)) || (folded == "or" && previous != "on");
    previous = folded;
    afterBetween = afterBetween || folded == "between";
    marked += " " + (joins ? "," : word);
  }
  return splitAtAny(marked, ",&");
}

bool isWeekdayName(const std::string& word) {
  return std::ranges::all_of(word, isLetter) && parseMoment(word).value_or(Moment()).weekday;
}

/// The days of "Mon/Wed", "MWF" or "TTh". Empty for any other word.
std::vector<std::string> weekdaysIn(const std::string& word) {
  constexpr std::size_t kLongestList = 60;
  if (word.size() > kLongestList || isWeekdayName(word)) return {};
  std::vector<std::string> days = splitAtAny(word, "/");
  if (std::ranges::all_of(days, isWeekdayName)) return days;
  days.clear();
  std::string_view rest = word;
  for (const auto& [code, day] :
       std::initializer_list<std::pair<std::string_view, const char*>>{{"M", "Mon"},
                                                                       {"Tu", "Tue"},
                                                                       {"T", "Tue"},
                                                                       {"W", "Wed"},
                                                                       {"Th", "Thu"},
                                                                       {"TH", "Thu"},
                                                                       {"R", "Thu"},
                                                                       {"F", "Fri"}}) {
    if (!rest.starts_with(code) || (code == "T" && foldName(rest).starts_with("th"))) continue;
    days.emplace_back(day);
    rest.remove_prefix(
        std::min(rest.size(), code.size() + (rest.substr(code.size()).starts_with('/') ? 1 : 0)));
  }
  return rest.empty() && days.size() > 1 ? days : std::vector<std::string>();
}

/// "Mon am" and "Wed am" for "MW am". Empty where the text does not open with several days in one word.
std::vector<std::string> forEachWeekday(const std::string& text) {
  const std::size_t end = std::min(text.size(), text.find_first_of(" ,"));
  std::vector<std::string> texts = weekdaysIn(text.substr(0, end));
  for (std::string& day : texts) day += text.substr(end);
  return texts;
}

/// A phrase, and where it opens with days and goes on with hours, those two.
struct ListedPhrase {
  std::string text;
  std::string days;
  std::string hours;

  explicit ListedPhrase(std::string typed) : text(std::move(typed)) {
    if (namesDaysAlone(text)) days = text;
    if (namesHoursAlone(text)) hours = text;
    if (!days.empty() || !hours.empty() || parseTimePhrase(text).empty()) return;
    for (std::size_t at = text.size(); (at = text.rfind(' ', at - 1)) != std::string::npos && at > 0;) {
      const std::string rest = text.substr(at + 1);
      // After a day, "9-12" is hours.
      if (!namesDaysAlone(text.substr(0, at)) || !(namesHoursAlone(rest) || namesHoursAlone(rest + ":00")))
        continue;
      days = text.substr(0, at);
      hours = rest;
      return;
    }
  }

  /// "Mornings", which speaks of more than one day.
  bool isPlural() const { return foldName(hours).ends_with('s'); }
  /// From 0 for Monday.
  std::optional<int> weekday() const {
    const std::optional<int> day = parseMoment(days).value_or(Moment()).weekday;
    return day ? std::optional((*day + 6) % 7) : std::nullopt;
  }
};

/// Gives hours to the days that they are listed with: "Mon 9:00, 14:00", "Tue and Thu mornings".
std::vector<std::string> completed(const std::vector<std::string>& parts, const std::string& piece,
                                   const Origin& origin) {
  std::vector<ListedPhrase> phrases;
  for (const std::string& part : parts) {
    ListedPhrase phrase(part);
    std::size_t bare = phrases.size();
    while (!phrase.hours.empty() && bare > 0 && phrases[bare - 1].hours.empty() &&
           !phrases[bare - 1].days.empty())
      --bare;
    if (phrase.days.empty() && !phrase.hours.empty() && !phrase.isPlural() && bare == phrases.size() &&
        bare > 0 && !phrases.back().days.empty())
      phrase = ListedPhrase(phrases.back().days + ' ' + part);
    // Nobody lists days that share their hours backwards, as in "Sat, Fri evening".
    const bool apart = bare == phrases.size() || (phrase.days.empty() && bare + 1 == phrases.size()) ||
                       (phrase.weekday() && phrases.back().weekday() > phrase.weekday());
    if (!apart && (phrase.days.empty() || !phrase.isPlural())) {
      throw InputError("bad_slots", origin,
                       fmt::format("in {}, the hours could be meant for each day or not", inQuotes(piece)),
                       R"(Write "Mon/Wed am" for both mornings, or "Mon; Wed am" for all of Monday)");
    }
    for (; !apart && bare < phrases.size(); ++bare)
      phrases[bare] = ListedPhrase(phrases[bare].days + ' ' + phrase.hours);
    phrases.push_back(std::move(phrase));
  }
  std::vector<std::string> texts;
  texts.reserve(phrases.size());
  for (const ListedPhrase& phrase : phrases) texts.push_back(phrase.text);
  return texts;
}

/// As opposed to one phrase with a comma in it, such as "Wed, May 12, 9:00".
bool isList(const std::string& piece, const std::vector<std::string>& parts) {
  if (parts.size() < 2) return false;
  const auto isNumberedDay = [](const std::string& part) { return foldName(part).starts_with("day "); };
  return std::ranges::none_of(piece, isLetter) || parseTimePhrase(piece).empty() ||
         (!ListedPhrase(parts[0]).hours.empty() && namesHoursAlone(parts[1])) ||
         (isNumberedDay(parts[0]) && isNumberedDay(parts[1]));
}

/// Refuses "after 2".
void requireSlotOrHour(const std::string& phrase, const Origin& origin) {
  if (phrase.size() < 3 || !isDigit(phrase.back()) || foldName(phrase).find("slot") != std::string::npos)
    return;
  for (const TimeRange& range : parseTimePhrase(phrase)) {
    if (range.form == TimeRange::Form::at || range.form == TimeRange::Form::between) continue;
    if (range.first.slot.value_or(kHoursOnADial + 1) > kHoursOnADial) continue;
    throw InputError("bad_slots", origin,
                     fmt::format("in {}, the number could be a slot or an hour", inQuotes(phrase)),
                     R"(Write "after 2 pm" or "after slot 2")");
  }
}

}  // namespace

std::vector<std::string> slotPhrases(std::string_view cell, const Origin& origin) {
  std::vector<std::string> phrases;
  for (const std::string& piece : splitAtAny(cell, ";\r\n")) {
    const std::vector<std::string> parts = listedParts(piece);
    const auto numbers = std::ranges::count_if(
        parts, [](const std::string& part) { return part.size() <= 3 && allDigits(part); });
    const auto isDate = [](const std::string& part) {
      return std::ranges::any_of(part, isLetter) && parseMoment(part).value_or(Moment()).hasDate();
    };
    if (numbers > 0 && std::ranges::any_of(parts, isDate)) {
      throw InputError("bad_slots", origin,
                       fmt::format("in {}, a number could be a slot or a day", inQuotes(piece)),
                       R"(Write each date in full, with semicolons between them: "23 Jan; 25 Jan")");
    }
    const std::vector<std::string> byDay = forEachWeekday(piece);
    for (const std::string& one : byDay)
      std::ranges::move(slotPhrases(one, origin), std::back_inserter(phrases));
    if (!byDay.empty()) continue;
    for (const std::string& phrase :
         isList(piece, parts) ? completed(parts, piece, origin) : std::vector{piece}) {
      const std::vector<std::string> own = forEachWeekday(phrase);
      phrases.insert(phrases.end(), own.begin(), own.end());
      if (own.empty()) phrases.push_back(phrase);
    }
  }
  for (const std::string& phrase : phrases) requireSlotOrHour(phrase, origin);
  return phrases;
}

void noteOnNumbers(const std::string& phrase, const Origin& origin, Notes& notes) {
  constexpr int kHoursPerDay = 24;
  if (phrase.empty() || !isDigit(phrase.front())) return;
  const std::vector<TimeRange> ranges = parseTimePhrase(phrase);
  if (ranges.size() != 1) return;
  const std::optional<int> first = ranges.front().first.slot;
  const std::optional<int> last = ranges.front().last.slot;
  if (!first || !last || *last > kHoursPerDay) return;
  notes.note("numbers_as_slots", origin,
             fmt::format("{0} is read as slots {1} to {2}. For hours, write {1}:00-{2}:00", inQuotes(phrase),
                         *first, *last));
}

}  // namespace finals
