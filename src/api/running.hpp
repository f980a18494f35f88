#pragma once

#include "inner.hpp"

namespace finals {

/// Checks the options, and runs a search under them. With a listener the search gets a thread of its own, so
/// that the listener runs on the caller's and may take its time, or throw.
OperationResult runSearch(const Operation& operation, const Options& options, const Listener& listener);

/// Throws an InputError that names the option unless its value is from 0 to `most`.
void requireUpTo(const char* name, double value, double most);

}  // namespace finals
