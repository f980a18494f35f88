#pragma once

#include "server/board.hpp"
#include "write/json.hpp"

namespace finals {

/// All that one edit can change, and that a scenario keeps.
struct Draft {
  /// The text of finals.toml.
  std::string settings;
  Board board;

  bool operator==(const Draft&) const = default;
};

/// Who makes an edit, and what it is called.
struct Deed {
  /// Completes "Undo: ...".
  std::string label;
  /// Empty where one person works alone.
  std::string author;
  /// An edit is made once, however often its id is sent. It may be empty.
  std::string id;
  /// The courses that it is about, if not all that it changes. Others only settle where they were shown.
  std::optional<std::vector<std::string>> named;
};

/// A step of the history: what turns `from` into `to`, with the values that it expects to find.
Json stepBetween(const Deed& deed, const Draft& from, const Draft& to);
/// Takes the step by itself, whatever else has changed since. Throws Clash where what it changes has.
Draft afterStep(Draft draft, const Json& step);
/// Its first few changes, in words.
std::vector<std::string> stepDetails(const Json& step);

Json boardJson(const Board& board);
Board boardFrom(const Json& places);

}  // namespace finals
