/// Declares a constant of the search. In a build with FINALS_TUNING, the environment variable of its name can
/// set it, so that trying a value needs no build.
#pragma once

#ifdef FINALS_TUNING
#include <cstdlib>
#define FINALS_TUNED(name, usual) \
  const double name = std::getenv(#name) != nullptr ? std::strtod(std::getenv(#name), nullptr) : (usual)
#else
// NOLINTNEXTLINE(bugprone-macro-parentheses): it declares the name.
#define FINALS_TUNED(name, usual) constexpr double name = (usual)
#endif
