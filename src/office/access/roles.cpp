#include "office/access/roles.hpp"

#include "read/text/text.hpp"

namespace finals::office {

std::string_view roleName(Role role) {
  return role == Role::scheduler ? "scheduler" : role == Role::department ? "department" : "viewer";
}

bool Department::owns(const Exam& exam) const {
  return std::ranges::any_of(exam.listings, [&](const Listing& listing) {
    return foldName(listing.department) == foldName(name) ||
           std::ranges::any_of(patterns, [&](const std::string& pattern) {
             return matchesPattern(foldName(pattern), foldName(listing.name));
           });
  });
}

const Department* Member::departmentOf(const Exam& exam) const {
  const auto found =
      std::ranges::find_if(departments, [&](const Department* one) { return one->owns(exam); });
  return found == departments.end() ? nullptr : *found;
}

std::optional<Member> Roles::find(const std::string& user, const std::vector<std::string>& groups) const {
  const auto isAmong = [&](const People& people) {
    return people.users.contains(user) || std::ranges::any_of(groups, [&](const std::string& group) {
             return people.groups.contains(group);
           });
  };
  Member member{.user = user};
  for (const Department& department : departments) {
    if (isAmong(department.staff)) member.departments.push_back(&department);
  }
  if (isAmong(schedulers)) {
    member.role = Role::scheduler;
  } else if (!member.departments.empty()) {
    member.role = Role::department;
  } else if (!isAmong(viewers)) {
    return {};
  }
  return member;
}

}  // namespace finals::office
