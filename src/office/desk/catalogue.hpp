#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "office/access/roles.hpp"

namespace finals::office {

/// A term's courses and whose they are. It outlasts edits, so that fifty readers need not work it out anew
/// after each.
class Catalogue {
 public:
  explicit Catalogue(std::shared_ptr<const Enrollment> given);

  std::optional<ExamId> find(const std::string& course) const;
  /// For each course of the exam, the start of its JSON object: its name, title, department and length.
  const std::vector<std::string>& openingsOf(ExamId exam) const { return openings_[exam]; }

  struct Owned {
    std::vector<ExamId> exams;
    /// Their courses' names, as a JSON list.
    std::string names;
  };
  const Owned& ownedBy(const Member& member);

  const std::shared_ptr<const Enrollment> enrollment;

 private:
  std::map<std::string, ExamId> exams_;
  std::vector<std::vector<std::string>> openings_;
  std::mutex mutex_;
  std::map<std::pair<Role, std::vector<const Department*>>, Owned> owned_;
};

}  // namespace finals::office
