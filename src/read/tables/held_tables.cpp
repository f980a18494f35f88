#include "read/tables/held_tables.hpp"

#include <algorithm>
#include <utility>

#include "read/source/bytes.hpp"

namespace finals {
namespace {

thread_local const HeldTables* innermostHolder = nullptr;

}  // namespace

HeldTables::HeldTables() : outer_(std::exchange(innermostHolder, this)) {}

HeldTables::~HeldTables() { innermostHolder = outer_; }

void HeldTables::hold(const std::vector<Table>& sheets) {
  const std::string& name = sheets.front().file();
  if (sheets.front().rows() < 2)
    throw InputError("empty_table", {name}, "the table has no rows", "Give it some, or leave it out");
  if (!byName_.emplace(name, &sheets).second)
    throw InputError("duplicate", {name}, "two tables have this name", "Put their rows into one");
}

const std::vector<Table>* HeldTables::find(const std::string& name) {
  if (innermostHolder == nullptr) return nullptr;
  const auto found = innermostHolder->byName_.find(name);
  return found != innermostHolder->byName_.end() ? found->second : nullptr;
}

void addUncheckedRow(Table& table, int line, std::span<const std::string> cells) {
  if (!std::ranges::all_of(cells, isUtf8Text))
    throw InputError("bad_encoding", {table.file(), line}, "a cell is not text in UTF-8",
                     "Decode the row's text before you pass it");
  table.addRow(line, cells);
}

}  // namespace finals
