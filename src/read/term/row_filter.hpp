#pragma once

#include "read/tables/records.hpp"
#include "read/term/raw_term.hpp"

namespace finals {

/// These take rows out of `rows`, and add to `leftOut` how many and why. Where it is not plain which rows
/// count, they throw an InputError with the question.
void keepOneTerm(const Records& records, std::size_t column, const DataSettings& settings,
                 std::vector<std::size_t>& rows, Notes& leftOut);
void keepEnrolled(const Records& records, std::size_t column, const DataSettings& settings,
                  std::vector<std::size_t>& rows, Notes& leftOut);

/// Texts as a TOML list.
std::string tomlList(const std::vector<std::string>& texts);

}  // namespace finals
