#pragma once

#include <filesystem>

#include "model/notice.hpp"
#include "publish/published_folder.hpp"

namespace finals {

/// A row's cells by their headings, as textCell gives them.
using StoredRow = std::map<std::string, std::string>;
/// The rows of one of the office's tables. None where it is missing.
std::vector<StoredRow> storedRows(const PublishedFolder& office, const std::string& name);

/// Adds changed-students.csv: how the students.csv among `files` differs from the one in the office folder
/// `earlier`. Where it does not, that folder's list is kept, since nobody may have used it yet.
void addChangedStudents(const PublishedFolder& earlier, NamedFiles& files, Notes& notes);

}  // namespace finals
