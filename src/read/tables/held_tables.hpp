#pragma once

#include <map>

#include "read/tables/table.hpp"

namespace finals {

/// Lets tables in memory stand in for files, so that both take one path through the readers. While it lives,
/// this thread's readTables and FileFinder know them by their names, which are such as "<enrollments>".
class HeldTables {
 public:
  HeldTables();
  HeldTables(const HeldTables&) = delete;
  HeldTables& operator=(const HeldTables&) = delete;
  ~HeldTables();

  /// They are the sheets of one file, named as the first is, and must outlive this object.
  void hold(const std::vector<Table>& sheets);
  /// Null for any other name.
  static const std::vector<Table>* find(const std::string& name);

 private:
  std::map<std::string, const std::vector<Table>*> byName_;
  const HeldTables* outer_;
};

/// Adds a row that no decoder has seen. Throws InputError unless it is text in UTF-8.
void addUncheckedRow(Table& table, int line, std::span<const std::string> cells);

}  // namespace finals
