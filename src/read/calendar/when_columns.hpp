#pragma once

#include "read/cells/moment.hpp"
#include "read/match/records.hpp"

namespace finals {

/// The columns in which a table of slots, or a schedule, says when.
class WhenColumns {
 public:
  explicit WhenColumns(const Records& records);

  /// Both, or the one that holds both, or none.
  Columns dateAndStart() const;
  /// As much of a day and a start as the row gives in a form that can be read.
  Moment partsIn(std::size_t row) const;
  /// Those cells as they were typed.
  std::string typedIn(std::size_t row) const;
  /// With a day and a start. Throws InputError.
  Moment momentIn(std::size_t row) const { return momentIn(row, row); }
  /// With the date of another row.
  Moment momentIn(std::size_t row, std::size_t dateRow) const;

  std::optional<std::size_t> slot;

 private:
  const Records& records_;
  std::optional<std::size_t> date_;
  std::optional<std::size_t> start_;
};

}  // namespace finals
