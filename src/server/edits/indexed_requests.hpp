#pragma once

#include "server/snapshot.hpp"

/// Requests may give an exam or a slot by its index, which means something in one revision only.
namespace finals {

/// The request's `exam`, by index or by name, and its `slot`.
ExamId examIn(const Problem& problem, const Json& request);
SlotId slotIn(const Problem& problem, const Json& request);

/// The changes that a `move`, a `pin` or a `rooms` stands for.
Json changesOfIndexedRequest(const Snapshot& snapshot, const std::string& action, const Json& request);
/// Completes "Undo: ...".
std::string labelOfChanges(const Json& changes);

}  // namespace finals
