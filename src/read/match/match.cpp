#include "read/match/match.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "read/match/exam_names.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// More than all other fields can score together.
constexpr double kNeededBonus = 100 * kNamedScore;
constexpr double kRounding = 1e-6;
/// The search tries every combination that could win, so it takes only each field's likeliest claims.
constexpr std::size_t kMostClaims = 24;
constexpr std::size_t kMostOptionalClaims = 3;

}  // namespace

Match::Match(std::vector<Entry> entries, Objection objection)
    : entries_(std::move(entries)), objection_(std::move(objection)), mostToCome_(entries_.size() + 1) {
  for (std::size_t index = entries_.size(); index-- > 0;) {
    const Entry& entry = entries_[index];
    mostToCome_[index] =
        mostToCome_[index + 1] +
        (entry.claims.empty() ? 0 : entry.claims.front().score + (entry.needed ? kNeededBonus : 0));
  }
  best_.claims.assign(entries_.size(), -1);
  Assignment partial;
  search(partial, {entries_.size(), -1}, best_);
}

void Match::search(Assignment& partial, std::pair<std::size_t, int> forced, Assignment& best) const {
  const std::size_t index = partial.claims.size();
  if (partial.score + mostToCome_[index] <= best.score + kRounding) return;
  if (index == entries_.size()) {
    best = partial;
    return;
  }
  const Entry& entry = entries_[index];
  const auto isFree = [&](const Claim& claim) {
    for (std::size_t earlier = 0; earlier < index; ++earlier) {
      if (partial.claims[earlier] >= 0 &&
          overlaps(claim.columns, entries_[earlier].claims[partial.claims[earlier]].columns))
        return false;
    }
    return true;
  };
  const double before = partial.score;
  const auto goOn = [&](int claim, double gain) {
    partial.claims.push_back(claim);
    partial.score = before + gain;
    search(partial, forced, best);
    partial.claims.pop_back();
    partial.score = before;
  };
  const int count =
      static_cast<int>(std::min(entry.claims.size(), entry.needed ? kMostClaims : kMostOptionalClaims));
  for (int choice = 0; choice < count; ++choice) {
    const Claim& claim = entry.claims[choice];
    double gain = claim.score + (entry.needed ? kNeededBonus : 0);
    const bool isHopeless = before + gain + mostToCome_[index + 1] <= best.score + kRounding;
    if (isHopeless || (forced.first == index && forced.second != choice) || !isFree(claim)) continue;
    if (index == 1 && objection_ && partial.claims[0] >= 0)
      gain -= objection_(entries_[0].claims[partial.claims[0]], claim);
    goOn(choice, gain);
  }
  if (forced.first != index) goOn(-1, 0);
}

std::size_t Match::indexOf(std::string_view field) const {
  const auto found = std::ranges::find(entries_, field, &Entry::field);
  if (found == entries_.end()) throw std::logic_error("the match has no field " + std::string(field));
  return found - entries_.begin();
}

const Claim* Match::find(std::string_view field) const {
  const std::size_t index = indexOf(field);
  return best_.claims[index] < 0 ? nullptr : &entries_[index].claims[best_.claims[index]];
}

std::vector<Columns> Match::contenders(std::string_view field, double margin) const {
  const std::size_t index = indexOf(field);
  if (best_.claims[index] < 0) return {};
  const Claims& claims = entries_[index].claims;
  std::vector<Columns> found{claims[best_.claims[index]].columns};
  for (int choice = 0; choice < std::ssize(claims); ++choice) {
    if (choice == best_.claims[index]) continue;
    Assignment partial;
    Assignment other{.score = best_.score - margin - 2 * kRounding};
    search(partial, {index, choice}, other);
    if (!other.claims.empty()) found.push_back(claims[choice].columns);
  }
  return found;
}

std::vector<Columns> Match::leftOver(std::string_view field) const {
  const Columns used = usedColumns();
  std::vector<Columns> found;
  for (const Claim& claim : entries_[indexOf(field)].claims) {
    if (!overlaps(claim.columns, used)) found.push_back(claim.columns);
  }
  std::ranges::sort(found);
  return found;
}

Columns Match::usedColumns() const {
  Columns used;
  for (const Entry& entry : entries_) {
    if (const Claim* claim = find(entry.field))
      used.insert(used.end(), claim->columns.begin(), claim->columns.end());
  }
  return used;
}

Columns settle(const Survey& survey, const std::vector<Columns>& contenders, std::string_view field) {
  for (const Columns& rival : std::span(contenders).subspan(1)) {
    if (!tellSameRowsApart(survey, contenders.front(), rival))
      throw ambiguousColumns(survey.records, contenders, rival, field, settingFor(field));
  }
  return contenders.front();
}

InputError ambiguousColumns(const Records& records, const std::vector<Columns>& contenders,
                            const Columns& rival, std::string_view field, const std::string& setting) {
  const std::string first = records.heading(contenders.front());
  if (foldHeading(first) == foldHeading(records.heading(rival)))
    return {"ambiguous_column", records.headerOrigin(), "two columns have the heading " + first,
            "Rename or remove one of them"};
  const std::string cause =
      fmt::format("both {} and {} could be the {}", first, records.heading(rival), field);
  if (setting.empty())
    return {"ambiguous_column", records.headerOrigin(), cause,
            fmt::format("Give the right one the heading {}", inQuotes(field))};
  Question question{setting, {}, field == "exam", records.labels(contenders.front())};
  for (const Columns& columns : contenders)
    std::ranges::move(records.labels(columns), std::back_inserter(question.choices));
  return {"ambiguous_column", records.headerOrigin(), cause, {"Choose one", question}};
}

InputError missingColumn(const Survey& survey, std::string_view field) {
  const auto named = survey.settings.columns.find(field);
  Question question{settingFor(field), {}, field == "exam", {"HEADING"}};
  for (std::size_t column = 0; column < survey.width(); ++column)
    question.choices.push_back(survey.records.label(column));
  return {
      "missing_column",
      survey.records.headerOrigin(),
      fmt::format("there is no column {}. {}",
                  named != survey.settings.columns.end() ? listInQuotes(named->second)
                                                         : fmt::format("for the {}", field),
                  survey.description()),
      {R"(A row for each student in each course always works. Head its columns "student" and "exam", or name them)",
       question}};
}

std::string settingFor(std::string_view field) {
  return fmt::format("data.{}_column{}", field, field == "exam" ? "s" : "");
}

}  // namespace finals
