#include "read/schema/tables.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <string>

#include "model/limits.hpp"
#include "read/schema/rule_keys.hpp"

namespace finals {
namespace {

constexpr int kAnyNumber = std::numeric_limits<int>::max();

// Fields that several tables have.
// clang-format off
constexpr Field kStudent{"student", CellType::student,
    "studentid spridenid emplid stcpersonid sfrstcrpidm studentnumber studentno studentnr student id pidm personid"
    " netid",
    "The student's id"};
constexpr Field kExam{"exam", CellType::exam,
    "exam examid examcode stccoursename course coursecode courselisting module modulecode",
    "The course's code"};
constexpr Field kAway{"unavailable", CellType::slots,
    "unavailability notavailable away unavailabledates datesunavailable unavailabletimes absent <away> <away+date>"
    " <away+day>",
    "When they cannot come, such as: Fri pm; 12 May"};
constexpr Field kSurname{"surname", CellType::text,
    "studentlastname studentsurname spridenlastname lastname surname familyname last <surname>",
    "The family name"};
constexpr Field kGivenName{"given_name", CellType::text,
    "studentfirstname spridenfirstname firstname givenname givennames forename forenames first <given_name>",
    "The first name"};
constexpr Field kSlot{"slot", CellType::name, "slotnumber slotno timeslot", "The slot's number, counted from 1"};
constexpr Field kDate{"date", CellType::date,
    "examdate startdate day <date> <start+date> <day>",
    "The day, such as 2027-05-08"};
constexpr Field kStart{"start", CellType::time,
    "starttime time examtime starts begin begintime datetime dateandtime startdatetime <start> <start+time> <time>",
    "The time of day, such as 09:00"};
constexpr Field kMinutes{"minutes", CellType::length,
    "durationminutes lengthminutes durationmin lengthmin mins duration length <length+minutes> "
    "<course+length+minutes> <length> <minutes>",
    "How long it lasts"};
// clang-format on

std::vector<Field> requestFields() {
  std::vector<Field> fields{
      {"type", CellType::name, "kind ruletype requesttype rule", "The kind of rule, such as only_in"}};
  for (const RuleKey& key : ruleKeys())
    fields.push_back({.name = key.name,
                      .type = CellType::name,
                      .headings = key.headings,
                      .help = key.hint,
                      .repeats = key.name == "exams"});
  fields.insert(fields.end(),
                {{"instructor", CellType::text, "", "Chooses the exams, in a row that names none"},
                 {"department", CellType::text, "", "Chooses the exams, in a row that names none"},
                 {"date", CellType::text, "dates day examdate", "Gives the day, in a row without slots"},
                 {"time", CellType::text, "times examtime", "Gives the time, in a row without slots"}});
  return fields;
}

// clang-format off
std::vector<TableSchema> allTables() {
  return {
      {"enrollments", "student exam", "", {
        kStudent,
        kExam,
        {"subject", CellType::partOfExam,
         "ssbsectsubjcode subject subjectcode subj subjcode stcsubject coursesubject",
         "The letters of the course's code"},
        {"number", CellType::partOfExam,
         "ssbsectcrsenumb catalog catalognbr catalognumber catalogno catalogue crsenumb crse coursenumber courseno"
         " coursenbr coursenum number",
         "The number of the course's code"},
        {"course_section", CellType::partOfExam, "courselisting", "The code, the section and the title in one"},
        {"course_name", CellType::partOfExam,
         "examname courseid coursename exams courses",
         "Serves where no column has a code"},
        {"crn", CellType::partOfExam,
         "sfrstcrcrn ssbsectcrn crn classnbr classnumber class",
         "The section's number, where nothing else names the exam"},
        {"status", CellType::name,
         "sfrstcrrstscode stcstatus stdntenrlstatus registrationstatus enrollmentstatus enrolmentstatus enrlstatus"
         " regstatus studentcourseregistrationstatus rstscode rsts statuscode status stccurrentstatus scsstatus "
         "<status>",
         "Whether the student is still enrolled"},
        {"reason", CellType::text,
         "enrlstatusreason statusreason enrollmentstatusreason enrolmentstatusreason enrlreason reason",
         "Tells a withdrawal from an enrolment"},
        {"term", CellType::text,
         "sfrstcrtermcode ssbsecttermcode stcterm strm term termcode academicperiod semester academicterm "
         "<academic_term>",
         "The term, where the export has several"},
        {"title", CellType::text, "coursetitle sectiontitle coursename", "Tells sections of different courses apart"},
        {"instructor", CellType::instructor, "", "Serves where the exams file gives none"},
        {"ssrxlst_xlst_group", CellType::name, "", "Banner's cross-list group"},
        kSurname,
        kGivenName,
        {"name", CellType::text, "studentname fullname name student <name>", "The student's whole name"},
        {"email", CellType::text, "studentemail email emailaddress mail <email>", "The student's address"}}},
      {"exams", "exam", "exam", {
        kExam,
        {"title", CellType::text,
         "coursetitle examtitle scbcrsetitle descr description <title> <course+title>",
         "The course's title"},
        kMinutes,
        {"length_hours", CellType::lengthInHours, "<length+hours> <exam+hours>", "How long it lasts, in hours"},
        {"group", CellType::name,
         "ssrxlstxlstgroup xlstgroup crosslistgroup crosslist examgroup",
         "Courses of one group are one exam"},
        {"instructor", CellType::instructor, "instructors primaryinstructor professor lecturer", "Who teaches it"},
        {"department", CellType::text, "dept <department>", "Who offers it"},
        {"meeting", CellType::name,
         "firstmeeting meetingtime meetingpattern meetingpatterns",
         "When the class meets, such as MWF 10:10"},
        {"has_final", CellType::yesNo, "hasfinalexam finalexam final", "Whether it has a final exam"},
        {"rooms", CellType::name, "examrooms examroom allowedrooms", "The only rooms that it may use"},
        {"needs", CellType::name, "roomneeds features roomfeatures", "Features that its rooms must have"},
        {"classroom", CellType::name, "meetingroom ownroom", "The room that it prefers"},
        {"max_rooms", CellType::whole,
         "maximumrooms mostrooms",
         "The most rooms, or 0 for an exam that needs none", 0, limits::kSplit},
        {"alone", CellType::yesNo, "exclusive roomexclusive", "Whether it shares no room"},
        {"spaced", CellType::yesNo, "spacing spacedseating examseating", "Whether its seats are spaced"}}},
      {"students", "student extra_time|unavailable|room|alone", "student", {
        kStudent,
        {"extra_time", CellType::extraTime,
         "extratimefactor timefactor extendedtime extratimepercent additionaltime <extra+time> <extra>",
         "Their extra time"},
        kAway,
        {"room", CellType::name,
         "roomneeds roomrequirements separateroom apart sitsapart",
         "Features of the room in which they sit apart"},
        {"alone", CellType::yesNo, "ownroom individualroom", "Whether they need a room to themselves"}}},
      {"instructors", "instructor unavailable", "instructor", {
        {"instructor", CellType::name,
         "instructors instructorname lecturer teacher name <instructor> <name>",
         "The name, as in the exams file"},
        kAway}},
      {"staff", "name|surname", "staff", {
        {"name", CellType::name,
         "staff invigilator proctor staffname invigilatorname proctorname fullname instructor <name> <staff> "
         "<instructor>",
         "The invigilator's name"},
        kGivenName,
        kSurname,
        kAway,
        {"max_duties", CellType::whole,
         "mostduties maxsessions maximumduties max maximum <most+duty>",
         "The most duties for this person", 0, kAnyNumber}}},
      {"rooms", "room seats|exam_seats", "room", {
        {"room", CellType::name,
         "roomcode roomid facilityid roomnumber roomno roomnbr slbrdefroomnumber roomname rooms venue hall space "
         "location name <room> <room+code> <room+number> <name>",
         "The room's name"},
        {"seats", CellType::whole,
         "capacity roomcapacity seatingcapacity slbrdefcapacity maxcapacity normalcapacity teachingcapacity "
         "numberofseats noofseats seatcount stations size cap maxoccupancy occupancy maximumcapacity <seats> "
         "<most+seats> <count+seats>",
         "The number of seats", 0, limits::kRoomSeats},
        {"exam_seats", CellType::whole,
         "examcapacity examseating examseatingcapacity examinationcapacity spacedseats spacedcapacity examcap "
         "<exam+seats+*> <test+seats+*> <exam>",
         "The seats that are left with spacing", 0, limits::kRoomSeats},
        {"building", CellType::name,
         "buildingcode bldg bldgcode bldgcd slbrdefbldgcode buildingname <building> <building+name>",
         "The room's building"},
        {"campus", CellType::name, "campuscode site <campus>", "The room's campus"},
        {"latitude", CellType::degrees, "lat", "Where it is, such as 42.4534", -90, 90},
        {"longitude", CellType::degrees, "lon long lng", "Where it is, such as -76.4735", -180, 180},
        {"joins", CellType::name, "join joinswith", "A label for rooms that can be used as one"},
        {"features", CellType::name,
         "feature roomfeatures equipment attributes <features>",
         "What it has, such as: computers; step-free"},
        {"unavailable", CellType::slots,
         "notavailable unavailability closed <away>",
         "When it is closed, such as: Fri pm; 12 May"},
        {"cost", CellType::points, "penalty", "What each exam in it adds to the score"},
        {"status", CellType::name,
         "availableforexams usedforexams useforexams examuse available status roomstatus active usable bookable",
         "Whether it can be used at all"}}},
      {"rules", "type exams|instructors|departments|instructor|department", "", requestFields()},
      {"slots", "start", "exam", {
        kSlot,
        kDate,
        kStart,
        kMinutes,
        {"hours", CellType::lengthInHours,
         "durationhours lengthhours hrs durationhrs <length+hours>",
         "How long it lasts, in hours"},
        {"end", CellType::time, "endtime ends finish finishtime <end> <end+time>", "When it ends, such as 11:30"},
        {"seats", CellType::whole, "seatsperslot maxseats", "The seats that it has", 0, kAnyNumber},
        {"exam_cost", CellType::points, "costperexam", "What each exam in it adds to the score"},
        {"student_cost", CellType::points, "costperstudent", "What each of their students adds"}}},
      {"meetings", "meeting slot|start", "exam", {
        {"meeting", CellType::name, "", "A class's first meeting, such as MWF 10:10"},
        kSlot,
        kDate,
        kStart}},
      {"schedule", "exam slot|start", "exam", {
        kExam,
        kSlot,
        kDate,
        kStart,
        {"minutes", CellType::length, "", "How long it lasts"},
        {"rooms", CellType::name, "room examrooms examroom location venue <room>", "The rooms of its class"},
        {"original_slot", CellType::whole, "",
         "The slot as it was written, which shows what was edited", 0, kAnyNumber}}},
      {"exam_sizes", "exam size", "", {
        {"exam", CellType::name, "", "The exam's name"},
        {"size", CellType::whole, "", "Its number of students", 0, kAnyNumber}}},
      {"t_co", "a b c co", "", {
        {"a", CellType::name, "", "An exam"},
        {"b", CellType::name, "", "Another"},
        {"c", CellType::name, "", "A third"},
        {"co", CellType::whole, "", "The students who take all three", 0, kAnyNumber}}},
      {"seats", "exam room seats", "", {
        kExam,
        kSlot,
        kDate,
        kStart,
        {"room", CellType::name, "", "One of the exam's rooms"},
        {"seats", CellType::whole, "", "How many sit there", 0, limits::kRoomSeats},
        {"apart", CellType::whole, "", "Numbers the groups that sit apart", 0, kAnyNumber}}},
  };
}
// clang-format on

template <typename List>
const auto& named(const List& list, std::string_view wanted) {
  const auto found = std::ranges::find_if(list, [&](const auto& one) { return one.name == wanted; });
  if (found == list.end()) throw std::logic_error("the schema has no " + std::string(wanted));
  return *found;
}

}  // namespace

const Field& TableSchema::operator[](std::string_view field) const { return named(fields, field); }

std::span<const TableSchema> tableSchemas() {
  static const std::vector<TableSchema> tables = allTables();
  return tables;
}

const TableSchema& tableSchema(std::string_view name) { return named(tableSchemas(), name); }

}  // namespace finals
