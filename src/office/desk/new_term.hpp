#pragma once

#include "office/desk/open_term.hpp"

namespace finals::office {

/// Makes a project with the settings and rooms of `earlier`, or an empty one where that is null.
/// It gets none of the earlier term's people, exams, schedule or requests. `firstDay` may be empty.
void startProject(const std::filesystem::path& folder, const std::string& title, const std::string& firstDay,
                  OpenTerm* earlier);

}  // namespace finals::office
