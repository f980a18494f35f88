#pragma once

#include "server/snapshot.hpp"

namespace finals {

/// What a user would notice between two snapshots: Differences in web/schema/state.json.
Json differencesJson(const Snapshot& before, const Snapshot& after, const std::filesystem::path& folder);

}  // namespace finals
