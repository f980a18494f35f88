#pragma once

#include "read/tables/table.hpp"

namespace finals::layouts {

/// Where a text file has no separator, and its lines are ids and codes between spaces, gives each a cell.
void splitAtSpaces(Table& table);

}  // namespace finals::layouts
