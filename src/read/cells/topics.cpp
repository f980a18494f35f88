#include "read/cells/topics.hpp"

#include "read/cells/words.hpp"

namespace finals {

Topic topicOf(std::string_view heading) {
  constexpr std::size_t kMostWords = 8;
  if (heading == "#") return Topic::serial;
  const Heading words(heading);
  // A pivot table heads its first column so, whatever it holds.
  if (words.wordCount() > kMostWords || heading == "Row Labels") return Topic::unknown;
  const bool coded = words.hasAny({"code", "number"});
  const bool named = words.hasAny({"name", "title"});
  const bool course = words.hasAny({"course", "exam"});
  if (words.has("instructor")) return Topic::instructor;
  if (words.has("status")) return Topic::status;
  if (words.has("email")) return Topic::email;
  if (words.has("student_id")) return Topic::studentId;
  if (words.has("count")) return Topic::count;
  if (words.hasAny({"other", "date", "day", "time", "slot", "length", "minutes", "hours", "room", "building",
                    "campus", "seats"}) ||
      (course && words.has("past")))
    return Topic::other;
  if (words.has("term") && !course) return Topic::term;
  if (words.has("department")) return Topic::department;
  if (words.has("section")) return Topic::section;
  if (words.hasAny({"cohort", "group"})) return course ? Topic::other : Topic::cohort;
  if (course) return coded ? Topic::courseCode : named ? Topic::title : Topic::course;
  if (words.has("student")) return coded ? Topic::studentId : named ? Topic::name : Topic::student;
  if (words.has("serial")) return Topic::serial;
  return words.has("code") ? Topic::anyCode : named ? Topic::name : coded ? Topic::anyId : Topic::unknown;
}

bool mentionsTerm(std::string_view text) { return Heading(text).hasAny({"season", "term"}); }

bool mentionsLeavers(std::string_view text) { return Heading(text).has("leavers"); }

}  // namespace finals
