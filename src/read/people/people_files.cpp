#include "read/people/people_files.hpp"

namespace finals {

std::optional<std::size_t> awayColumn(const Records& records) {
  return records.find({"unavailable", "unavailability", "notavailable", "away", "unavailabledates",
                       "datesunavailable", "unavailabletimes", "absent"});
}

}  // namespace finals
