#pragma once

#include "publish/office/rota.hpp"
#include "publish/record/record.hpp"

namespace finals {

/// Seats the students, and gives `record` all that it holds of them, of sittings and of instructors. Returns
/// a post, without staff, for each of its sessions that has a room. Adds to the notes and warnings.
std::vector<Post> planExamDays(const Reading& reading, const Timetable& timetable, PublicationRecord& record,
                               Publication& publication);

/// Fills those posts, and names the invigilators in `record`. People keep the duties that they had `earlier`,
/// as far as they can.
void giveOutDuties(std::vector<Post> posts, const Reading& reading, const std::vector<RoomSession>& earlier,
                   double seconds, PublicationRecord& record, Publication& publication);

}  // namespace finals
