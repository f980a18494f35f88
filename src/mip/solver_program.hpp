#pragma once

#include <filesystem>

namespace finals::mip {

/// The program finals-highs. Empty where it is missing.
std::filesystem::path solverProgram();

}  // namespace finals::mip
