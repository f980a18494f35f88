#pragma once

#include <filesystem>

#include "publish/published_folder.hpp"
#include "read/tables/table.hpp"

namespace finals {

/// The office's students.csv as it stands. It has no rows where there is none.
Table storedStudents(const PublishedFolder& office);

/// Adds changed-students.csv: how the students.csv among `files` differs from the one in the office folder
/// `earlier`. Where it does not, that folder's list is kept, since nobody may have used it yet.
void addChangedStudents(const PublishedFolder& earlier, NamedFiles& files, Notes& notes);

}  // namespace finals
