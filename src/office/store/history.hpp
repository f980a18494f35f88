#pragma once

#include <ctime>

#include "office/store/database.hpp"

namespace finals::office {

/// Who did what and when, in one term. With an empty `term`, in the office as a whole.
class History {
 public:
  History(Database& database, const std::string& term)
      : database_(database), term_(term.empty() ? Json() : Json(term)) {}

  /// For a change to the database, within its transaction.
  void addChange(const std::string& user, const std::string& what, const std::string& details = "") const;

  // The next four tell of what happens outside the database. On a full disk they wait for room.

  void addEvent(const std::string& user, const std::string& what, const std::string& details = "") const;
  /// Someone was shown student records. A student's id goes into `details`, which end with the term.
  void addAccess(const std::string& user, const std::string& what, const std::string& details = "") const;
  /// Copies the edits of a project's journal that are not here yet.
  void addEdits(const Json& journal) const;
  /// For a project that was put back from a backup: its next edits will have these serials again.
  void forgetSerialsAbove(std::int64_t serial) const;

  /// Before the term's lines are deleted: the office keeps who looked, though not at whom.
  void keepAccesses(const std::string& termName) const;

  /// A History of web/schema/office.json: the newest lines that hold `text`, from below the id `before`.
  Json page(const std::string& text, std::int64_t before) const;

 private:
  void add(const char* kind, const std::string& user, const std::string& what, const std::string& details,
           std::time_t time) const;

  Database& database_;
  Json term_;
};

}  // namespace finals::office
