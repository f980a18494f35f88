#include "server/forms.hpp"

#include "model/problem.hpp"
#include "read/calendar/calendar_settings.hpp"
#include "read/people/publishing.hpp"
#include "read/schema/rule_keys.hpp"

namespace finals {
namespace {

Json formField(std::string_view name, std::string_view label, std::string_view usual,
               std::string_view hint = "", const Json& more = Json::object()) {
  Json field{{"name", name}, {"label", label}, {"shape", "text"}, {"usual", usual}, {"hint", hint}};
  field.update(more);
  return field;
}

Json choiceField(std::string_view name, std::string_view label, const Json::object_t& choices) {
  return formField(name, label, "", "", {{"shape", "choice"}, {"choices", choices}});
}

Json ruleField(const RuleKey& key, const RuleKind& kind) {
  if (key.shape == RuleKey::Shape::list)
    return formField(key.name, key.label, key.hint, "", {{"shape", "list"}});
  if (key.shape == RuleKey::Shape::flag)
    return formField(key.name, key.label, "", key.hint, {{"shape", "flag"}});
  if (key.name == "weight" && kind.usualWeight)
    return formField(key.name, key.label, pointsJson(*kind.usualWeight).dump(), "For each day");
  if (key.name == "weight") return formField(key.name, key.label, "A hard rule", key.hint);
  Json field = formField(key.name, key.label, kind.takes == Takes::spacing ? "As many as fit" : "", key.hint);
  if (key.name == "gap" || key.name == "days")
    field["excludes"] = Json::array({key.name == "gap" ? "days" : "gap"});
  return field;
}

Json ruleKindsJson() {
  Json kinds = Json::array();
  for (const RuleKind& kind : ruleKinds()) {
    Json fields = Json::array();
    for (const RuleKey& key : ruleKeys()) {
      if (key.suits(kind)) fields.push_back(ruleField(key, kind));
    }
    fields.push_back(formField("note", "Note", "", "Who asked, and why"));
    kinds.push_back({{"name", kind.name}, {"title", kind.title}, {"fields", fields}});
  }
  return kinds;
}

Json weightsJson() {
  const Weights usual;
  const auto weight = [](std::string_view name, std::string_view label, Cost cost) {
    return formField(name, label, pointsJson(cost).dump());
  };
  return {formField("conflict", "Two exams at once", "Avoided first"),
          weight("triple", "Three in a row", usual.tripleSameDay),
          weight("three_in_four", "Three in four slots", usual.threeInFour),
          weight("back_to_back", "Back to back", usual.backToBackSameDay),
          weight("two_in_three", "Two in three slots", usual.twoInThree)};
}

Json finerWeightsJson() {
  return {
      formField("triple_same_day", "Three in a row, on one day", "As above"),
      formField("triple_overnight", "Three in a row, overnight", "As above"),
      formField("back_to_back_same_day", "Back to back, on one day", "As above"),
      formField("back_to_back_overnight", "Back to back, overnight", "As above"),

      formField("overrun", "Extra time that runs into the next exam", pointsJson(Weights().overrun).dump()),
      choiceField("overlap", "Pairs inside a group of three",
                  {{"once", "Do not count again"}, {"all", "Count too"}}),
      formField("gap", "Pairs 1, 2, 3 … slots apart", "None", "", {{"shape", "list"}})};
}

Json windowFieldsJson() {
  const auto extent = [](std::string_view name, std::string_view label,
                         const std::vector<std::string>& others) {
    return formField(name, label, "", "", {{"excludes", others}});
  };
  Json measure = choiceField("measure", "From the first start to",
                             {{"start_to_end", "the last end"}, {"start_to_start", "the last start"}});
  measure["needs"] = "hours";
  return {formField("exams", "So many exams", ""),
          extent("hours", "Within hours", {"days", "slots"}),
          extent("days", "Or within days", {"hours", "slots", "measure"}),
          extent("slots", "Or within slots", {"hours", "days", "measure"}),
          measure,
          choiceField("count", "Count", {{"sets", "Each such set"}, {"exams", "Each exam too many"}}),
          formField("weight", "Weight", "0: only counted", "Or type: forbid"),
          choiceField("make_up", "Make-up for",
                      {{"none", "No make-up"},
                       {"largest", "The largest exam"},
                       {"middle", "The middle exam"},
                       {"last", "The last exam"}}),
          formField("name", "Name", "As it reads", "For the figures")};
}

Json roomFieldsJson() {
  const RoomPolicy usual;
  const auto weight = [](std::string_view name, std::string_view label, Cost cost, std::string_view hint) {
    return formField(name, label, pointsJson(cost).dump(), hint);
  };
  return {choiceField("share", "Exams may share a room",
                      {{"same_length", "If equally long"}, {"any", "Always"}, {"never", "Never"}}),
          formField("max_split", "Most rooms for an exam", std::to_string(usual.maxSplit)),
          weight("split", "A further room", usual.split, "points"),
          weight("split_joined", "A further room that joins", usual.splitJoined, "points"),
          weight("mixed_lengths", "A further length in a room", usual.mixedLengths, "points"),
          weight("empty_seat", "An empty seat", usual.emptySeat, "points"),
          weight("other_room", "Not in its classroom", usual.otherRoom, "points"),
          weight("other_building", "Not in its building", usual.otherBuilding, "points"),
          weight("distance", "An exam's rooms lie apart", usual.distance, "points for each 100 m"),
          weight("travel", "Far to go between exams", usual.travel, "points for each student"),
          formField("travel_metres", "Far means more than", std::to_string(usual.travelMetres), "metres")};
}

/// By table.
Json publishingFieldsJson() {
  const Publishing usual;
  return {
      {"publish",
       {formField("note", "A note for students", "None", "Such as whom to ask"),
        choiceField("order", "Split exams by", {{"surname", "Surname, where known"}, {"id", "Student id"}})}},
      {"invigilators",
       {formField("one_for", "One invigilator for", std::to_string(usual.oneFor), "students"),
        formField("at_least", "And at least", std::to_string(usual.atLeast), "in each room")}},
      {"report", Json::array({formField("hide_below", "report.html hides cases below",
                                        std::to_string(Problem().hideBelow), "students; 0 shows all")})}};
}

Json usualCalendarJson() {
  FileFinder files({}, {});
  Notes notes;
  const Calendar calendar = readCalendar({}, files, notes).calendar;
  Json times = Json::array();
  for (const SlotId slot : calendar.ids()) {
    if (calendar[slot].day == 0) times.push_back(calendar.startText(slot));
  }
  return {
      {"days", calendar.slots.back().day + 1}, {"times", times}, {"minutes", calendar.slots.front().minutes}};
}

}  // namespace

Json formsJson() {
  return {{"ruleKinds", ruleKindsJson()},
          {"weights", weightsJson()},
          {"finerWeights", finerWeightsJson()},
          {"window", windowFieldsJson()},
          {"makeUps", Json::array({formField("allow_earlier", "Make-ups may come first", "",
                                             "Before the exam itself", {{"shape", "flag"}})})},
          {"newWindow", {{"exams", "3"}, {"hours", "24"}, {"weight", "10"}, {"make_up", "largest"}}},
          {"rooms", roomFieldsJson()},
          {"publishing", publishingFieldsJson()},
          {"calendar", usualCalendarJson()},
          {"frontLoad", {{"size_cutoff", FrontLoad().sizeCutoff}, {"slot_cutoff", FrontLoad().slotCutoff}}}};
}

}  // namespace finals
