#pragma once

#include "server/snapshot.hpp"

namespace finals {

/// Reads a list, or cells copied from a spreadsheet, with or without headings. `usual` is a [[rule]] that
/// gives what a row leaves out. Returns PastedRequests of web/schema/state.json, and changes nothing.
Json readPastedRequests(const Snapshot& snapshot, const std::filesystem::path& folder,
                        const std::string& text, const Json& usual);

}  // namespace finals
