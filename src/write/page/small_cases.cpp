#include "write/page/small_cases.hpp"

#include <fmt/core.h>

#include <set>

#include "score/rooms/room_score.hpp"
#include "write/files/requests.hpp"

namespace finals {
namespace {

/// Those who sit apart are nearly always few, and why they do is private however many they are.
bool tellsOfApart(const std::string& sentence) { return sentence.find(kSittingApart) != std::string::npos; }

bool fewLinkTheExams(const Problem& problem, const std::vector<ExamId>& named) {
  const std::set<ExamId> exams(named.begin(), named.end());
  return std::ranges::any_of(problem.enrollment->pairs, [&](const PairCount& pair) {
    return pair.students < problem.hideBelow && exams.contains(pair.first) && exams.contains(pair.second);
  });
}

/// "It would cause 1 conflict" tells that one student of the exam has another in that slot.
std::string withoutSmallCounts(std::string obstacle, int below) {
  for (const std::string_view lead : {"cause ", "give students "}) {
    for (std::size_t at = 0; (at = obstacle.find(lead, at)) != std::string::npos;) {
      at += lead.size();
      const std::size_t end = std::min(obstacle.find_first_not_of("0123456789", at), obstacle.size());
      if (end > at && std::strtoll(obstacle.c_str() + at, nullptr, 10) < below)
        return fmt::format("The best move would harm fewer than {} students. requests.csv tells how.", below);
    }
  }
  return obstacle;
}

/// A small exam without a room, beside a reserved one, would tell that its students sit apart. So no small
/// exam shows one, whoever sits where.
void hideRoomsOfFew(Json& view, int below) {
  const auto sizeOf = [&](const Json& exam) {
    return view["exams"][exam.get<std::size_t>()]["size"].get<int>();
  };
  Json& housing = view["housing"];
  for (std::size_t exam = 0; exam < view["exams"].size(); ++exam) {
    if (sizeOf(exam) < below) housing["byExam"][exam] = Json::array();
  }
  for (Json& booking : housing["bookings"]) {
    std::erase_if(booking["exams"].get_ref<Json::array_t&>(),
                  [&](const Json& exam) { return sizeOf(exam) < below; });
    int most = 0;
    for (const Json& exam : booking["exams"]) most += sizeOf(exam);
    booking["students"] = std::min(most, booking["students"].get<int>());
  }
}

}  // namespace

Json smallCasesJson(const Problem& problem, const Evaluation& evaluation, const Run& run) {
  std::set<std::string> sentences;
  const auto add = [&](const std::string& sentence, bool few) {
    if (few || (problem.hideBelow > 1 && tellsOfApart(sentence))) sentences.insert(sentence);
  };
  for (const auto* list : {&evaluation.violations, &evaluation.absences}) {
    for (const Violation& one : *list) add(one.message, one.students > 0 && one.students < problem.hideBelow);
  }
  if (run.diagnosis) add(run.diagnosis->reason, fewLinkTheExams(problem, run.diagnosis->exams));
  return {{"below", problem.hideBelow}, {"sentences", sentences}, {"hidden", 0}};
}

void hideSmallCases(Json& view) {
  Json& small = view["small"];
  const int below = small["below"];
  const std::set<std::string> sentences = small["sentences"];
  small["sentences"] = Json::array();
  const auto isSmall = [&](const Json& text) { return sentences.contains(text.get<std::string>()); };
  const std::string cover = "A case of few students is hidden here. summary.json has it.";

  if (view.contains("housing") && !view["housing"].is_null()) hideRoomsOfFew(view, below);
  Json& summary = view["summary"];
  for (const char* list : {"violations", "unavailable_students"}) {
    for (Json& one : summary[list]) {
      if (isSmall(one["message"])) one = {{"rule", "hidden"}, {"exams", Json::array()}, {"message", cover}};
    }
  }
  if (Json& diagnosis = summary["diagnosis"]; !diagnosis.is_null() && isSmall(diagnosis["reason"]))
    diagnosis.update({{"reason", cover}, {"exams", Json::array()}});
  for (Json& request : summary["requests"])
    request["obstacle"] = withoutSmallCounts(request["obstacle"], below);
  dropFurtherColumns(summary);
  for (Json& rule : view["rules"]) {
    const std::size_t hidden = std::erase_if(rule["faults"].get_ref<Json::array_t&>(), isSmall);
    if (hidden > 0)
      rule["faults"].push_back(
          fmt::format("Hidden as cases of few students: {}. summary.json has them.", hidden));
  }
  std::size_t hidden = 0;
  for (const char* list : {"pairs", "groups"})
    hidden += std::erase_if(view[list].get_ref<Json::array_t&>(),
                            [&](const Json& one) { return one["students"].get<int>() < below; });
  small["hidden"] = hidden;
}

}  // namespace finals
