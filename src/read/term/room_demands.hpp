#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/match/records.hpp"
#include "read/settings/data_settings.hpp"

namespace finals {

/// What one row of the exams file asks of its rooms. Names are as typed.
struct RoomDemand {
  std::string exam;
  std::string rooms;
  std::string needs;
  std::string classroom;
  std::optional<int> maxRooms;
  bool alone = false;
  /// Nothing where the row does not say.
  std::optional<bool> spaced;
  Origin origin;
};

/// The exams file's columns about rooms. A term without rooms has none, whatever the headings are.
class RoomDemandColumns {
 public:
  RoomDemandColumns(const Records& header, const DataSettings& settings);

  Columns known() const;
  /// Empty where there are no such columns, and else one.
  std::vector<RoomDemand> read(const Records& records, std::size_t row, const std::string& exam) const;
  /// "Room" may be where a course meets, or where its exam must be.
  void warnOfBareRoom(std::vector<std::string>& notes) const;

 private:
  bool hasBareRoom_ = false;
  std::optional<std::size_t> rooms_, needs_, classroom_, maxRooms_, alone_, spaced_;
};

}  // namespace finals
