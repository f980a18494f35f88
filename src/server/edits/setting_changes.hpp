#pragma once

#include "server/edits/clash.hpp"

/// The Changes of web/schema/state.json that name a setting, or an entry of a list such as [[rule]].
/// An entry is known by what it says, so it does not matter what has come or gone before it.
namespace finals {

/// Makes those of the changes that are of settings, and notes each that would overwrite a value unseen.
/// With `force`, such a change is made too.
Json withSettingChanges(Json tree, const Json& changes, std::vector<ConflictingChange>& clashes,
                        bool force = false);
Json settingChangesBetween(const Json& from, const Json& to);
/// "calendar.days: 8 → 6"
std::string settingChangeText(const Json& change);

bool isEntryList(const std::string& name);
/// A list's entries. A single table is a list of one.
Json entriesIn(const Json& tree, const std::string& name);
/// For each entry of `to`, the entry of `from` that it is, or is an edit of.
std::vector<std::optional<std::size_t>> sourcesOfEntries(const Json& from, const Json& to);

}  // namespace finals
