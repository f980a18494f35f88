#pragma once

#include <nanobind/nanobind.h>

#include "finals.hpp"

namespace finals::python {

/// Each column is a list, the bytes of 64-bit numbers, or the capsule of an Arrow stream of text or of such
/// numbers. `spell` gives the bytes of any cell that is not plain text or a whole number.
Rows rowsFromColumns(const std::string& name, const std::vector<std::string>& headings,
                     const nanobind::list& columns, std::size_t count, const nanobind::callable& spell);

}  // namespace finals::python
