#pragma once

#include <stdexcept>

#include "write/json.hpp"

namespace finals {

/// An edit that came too late: the project has changed since the page saw it, or a solve is running.
struct StaleEdit : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// One thing that an edit would overwrite unseen. Null stands for no value.
struct ConflictingChange {
  /// Its place among the edit's changes.
  std::size_t change;
  std::string what;
  Json saw;
  Json now;
  Json value;
};

class EditConflict : public StaleEdit {
 public:
  /// Throws one if there are any.
  static void refuseAny(const std::vector<ConflictingChange>& items);
  /// A Refusal of web/schema/state.json.
  const Json& json() const { return *json_; }

 private:
  EditConflict(const std::string& message, Json items);

  std::shared_ptr<const Json> json_;
};

/// Equal apart from the order of their keys.
bool sameValue(const Json& one, const Json& other);
/// Null where it is no table, or lacks the key.
Json valueAt(const Json& table, const std::string& key);
/// A setting, a rule or a field of an exam, for a message.
std::string valueText(const Json& value);

}  // namespace finals
