#include "read/settings/sections.hpp"

#include <fmt/core.h>

#include "read/text/text.hpp"

namespace finals {

std::string wholeKeyOf(const std::string& key) {
  for (const auto& [section, keys] :
       {std::pair{"data",
                  "enrollments coenrollment exams students instructors staff sheet layout student_column "
                  "exam_columns "
                  "status_column keep_status term incomplete_rows encoding"},
        {"calendar",
         "first_day days times minutes slots slot_count exclude max_used_slots check_length date_order "
         "time_zone"},
        {"weights",
         "conflict triple three_in_four back_to_back two_in_three triple_same_day triple_overnight "
         "back_to_back_same_day back_to_back_overnight gap overlap overrun"},
        {"front_load", "size_cutoff slot_cutoff"},
        {"capacity", "seats_per_slot seats_per_day"},
        {"invigilators", "one_for at_least"},
        {"methods", "forward_step back_step layer_seats layer_overlap plain_blocks meetings"}}) {
    for (const std::string& name : splitAtAny(keys, " ")) {
      if (foldHeading(name) == foldHeading(key)) return fmt::format("{}.{}", section, name);
    }
  }
  return key;
}

}  // namespace finals
