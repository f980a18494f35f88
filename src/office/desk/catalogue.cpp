#include "office/desk/catalogue.hpp"

#include "write/json.hpp"

namespace finals::office {

Catalogue::Catalogue(std::shared_ptr<const Enrollment> given)
    : enrollment(std::move(given)), openings_(enrollment->exams.size()) {
  for (const ExamId exam : IdRange<ExamId>(openings_.size())) {
    for (const Listing& listing : enrollment->exams[exam].listings) {
      exams_[listing.name] = exam;
      const std::string object = jsonText({{"name", listing.name},
                                           {"title", listing.title},
                                           {"department", listing.department},
                                           {"minutes", listing.minutes}},
                                          -1);
      openings_[exam].push_back(object.substr(0, object.rfind('}')));
    }
  }
}

std::optional<ExamId> Catalogue::find(const std::string& course) const {
  const auto found = exams_.find(course);
  return found == exams_.end() ? std::nullopt : std::optional(found->second);
}

const Catalogue::Owned& Catalogue::ownedBy(const Member& member) {
  const std::lock_guard lock(mutex_);
  Owned& owned = owned_[{member.role, member.departments}];
  if (!owned.names.empty()) return owned;
  Json names = Json::array();
  for (const ExamId exam : IdRange<ExamId>(openings_.size())) {
    if (!member.speaksFor(enrollment->exams[exam])) continue;
    owned.exams.push_back(exam);
    for (const Listing& listing : enrollment->exams[exam].listings) names.push_back(listing.name);
  }
  owned.names = jsonText(names, -1);
  return owned;
}

}  // namespace finals::office
