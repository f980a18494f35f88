#pragma once

#include "methods/diagnosis/supervise.hpp"

namespace finals {

/// For a method that knows no rooms. It chooses times within the seats that each slot has, and then rooms are
/// chosen. Where those times cannot be housed, a few exams are moved, and a stage says so.
Solution timesThenRooms(const Problem& problem, SolveOptions options, const Method& method);

}  // namespace finals
