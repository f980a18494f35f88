#pragma once

#include <optional>
#include <set>

#include "model/enrollment.hpp"

namespace finals::office {

/// Each may do all that those before it may.
enum class Role { viewer, department, scheduler };

std::string_view roleName(Role role);

/// Names are compared letter by letter, since a sign-in may tell two people apart by case alone.
struct People {
  std::set<std::string> users;
  std::set<std::string> groups;
};

struct Department {
  /// As the exams file gives it.
  std::string name;
  /// Further exams of its own, with * and ?.
  std::vector<std::string> patterns;
  People staff;

  /// A joint exam belongs to the departments of all its courses.
  bool owns(const Exam& exam) const;
};

/// Someone who is signed in and has a role.
struct Member {
  std::string user;
  Role role = Role::viewer;
  std::vector<const Department*> departments;

  /// The first of their departments that owns the exam, or null.
  const Department* departmentOf(const Exam& exam) const;
  bool speaksFor(const Exam& exam) const { return role == Role::scheduler || departmentOf(exam) != nullptr; }
};

struct Roles {
  People schedulers;
  std::vector<Department> departments;
  People viewers;

  /// With the highest role that the name or any of the groups gives.
  std::optional<Member> find(const std::string& user, const std::vector<std::string>& groups) const;
};

}  // namespace finals::office
