#pragma once

#include <filesystem>
#include <nlohmann/json.hpp>

#include "read/schedule/board.hpp"

namespace finals {

/// In a workbench's project, beside its finals.toml.
inline constexpr const char* kWorkbenchFile = "workbench.json";

/// A board as that file holds it.
nlohmann::ordered_json boardJson(const Board& board);
Board boardFrom(const nlohmann::ordered_json& places);
/// Takes no lock, since the file is replaced in one step. Throws InputError.
Board readProjectBoard(const std::filesystem::path& file);

}  // namespace finals
