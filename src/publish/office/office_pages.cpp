#include <fmt/format.h>

#include "model/basics/sorted.hpp"
#include "publish/office/office_files.hpp"
#include "publish/office/ranges.hpp"
#include "read/text/text.hpp"
#include "write/page/html.hpp"
#include "write/page/page_assets.hpp"

namespace finals {
namespace {

constexpr std::string_view kOfficePage = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>{}</title>
<style>{}</style>
</head>
<body><main>
{}</main></body>
</html>
)";

/// Every argument is text, and stays text.
template <typename... Texts>
std::string markup(std::string_view pattern, const Texts&... texts) {
  return fmt::format(fmt::runtime(pattern), htmlText(fmt::to_string(texts))...);
}

std::string officePage(const std::string& title, const std::string& body) {
  return fmt::format(kOfficePage, htmlText(title), pageAssets().listsStyle, body);
}

std::string seatsText(const DeskBlock& block) {
  return block.size == 1 ? std::to_string(block.firstSeat)
                         : fmt::format("{}–{}", block.firstSeat, block.firstSeat + block.size - 1);
}

/// The courses that someone in the block sits, in the exam's order.
std::vector<const Listing*> coursesIn(const ExamDays& days, const DeskBlock& block) {
  std::vector<const Listing*> courses;
  for (const Listing& listing : days.problem.exam(block.exam).listings) {
    const auto takesIt = [&](const Desk& desk) {
      return std::ranges::count(days.coursesOf(desk, block.exam), &listing) > 0;
    };
    if (block.desks.empty() || std::ranges::any_of(block.desks, takesIt)) courses.push_back(&listing);
  }
  return courses;
}

Hours usualHours(const ExamDays& days, const DeskBlock& block, const Listing& course) {
  return {days.problem.calendar, block.slot, course.minutesIn(days.problem.calendar[block.slot])};
}

/// It hangs in a corridor, so it has no word of any student's extra time, of those who sit apart, or of
/// small exams. A room that holds only such students has no notice.
std::string doorNotice(const ExamDays& days, const Post& post) {
  std::string rows;
  std::size_t lines = 0;
  for (const DeskBlock& block : days.blocksOf(post)) {
    if (!block.onDoor) continue;
    rows += "<tr><td>";
    for (const Listing& course : days.problem.exam(block.exam).listings) {
      rows += markup("<p><b>{}</b> {} <span class=until>until {}</span></p>", course.name, course.title,
                     usualHours(days, block, course).endText());
      ++lines;
    }
    if (!block.range.empty()) {
      const bool known = block.range != kNoRange;
      rows += markup("<p class=range>{}{}</p>", known ? "Here: " : "", block.range);
      for (const DeskBlock& other : runOf(std::span(days.blocks), block.slot, &DeskBlock::slot)) {
        if (other.exam != block.exam || other.range.empty() || &other == &block) continue;
        rows +=
            markup("<p class=elsewhere>{} <b>{}</b></p>", known ? other.range + ": go to" : "Others go to",
                   other.room ? days.addressOf(other.room) : "the exams office");
        ++lines;
      }
    }
    rows += markup("<td class=seats>{}\n", seatsText(block));
  }
  if (rows.empty()) return "";
  return markup("<section class=\"door {}\"><p class=term>{}</p><h1>{}</h1><h2>{}, {}</h2>",
                lines > 22  ? "crowded"
                : lines > 7 ? "full"
                            : "roomy",
                days.problem.title, days.addressOf(post.room), post.hours.dayText(), post.hours.startText()) +
         "<table><thead><tr><th>Exam<th class=seats>Seats<tbody>\n" + rows +
         "</table><p class=quiet>Not every exam is listed here. Go to the room and seat that your own "
         "timetable names.</p></section>\n";
}

/// One table, whose head stands on each of its pages. `post` is null for those without a room.
std::string attendanceList(const ExamDays& days, std::span<const DeskBlock> blocks, const Post* post) {
  const bool named = std::ranges::any_of(blocks, [&](const DeskBlock& block) {
    return std::ranges::any_of(block.desks,
                               [&](const Desk& one) { return !days.names[one.student].surname.empty(); });
  });
  const int width = named ? 7 : 6;
  const DeskBlock& first = blocks.front();
  const std::string place = post != nullptr  ? days.addressOf(post->room)
                            : first.unseated ? days.problem.exam(first.exam).name + ", without a seat"
                                             : days.problem.exam(first.exam).name;
  std::string facts = counted(post != nullptr ? post->students : first.size, "student");
  facts += ". The last ends at " + (post != nullptr ? post->hours : first.hours).endText() + ".";
  if (post != nullptr && days.staff.empty()) facts += fmt::format(" Invigilators needed: {}.", post->needed);
  if (post != nullptr && !post->staff.empty())
    facts += fmt::format(" Invigilators: {}.", days.crewText(*post));
  if (post != nullptr && !days.staff.empty() && post->unfilled() > 0)
    facts += fmt::format(" Invigilators missing: {}.", post->unfilled());
  std::string text = markup(
      "<section class=list><table><thead><tr><td colspan={}><h2>{} <span>{}, {}</span></h2><p>{}</p>\n",
      width, place, first.hours.dayText(), first.hours.startText(), facts);
  text += fmt::format("<tr><th>Seat<th>Student{}<th>Exam<th>Extra time<th>Ends<th class=sign>Signature\n",
                      named ? "<th>Name" : "");
  for (const DeskBlock& block : blocks) {
    text += markup("<tbody><tr class=paper><td colspan={}>", width);
    for (const Listing* course : coursesIn(days, block)) {
      text += markup("<p><b>{}</b> {} ({} minutes)</p>", course->name, course->title,
                     usualHours(days, block, *course).minutes);
    }
    for (const Desk& desk : block.desks) {
      text += markup("\n<tr{}><td>{}<td>{}", desk.extraMinutes > 0 ? " class=extra" : "",
                     desk.seat > 0 ? std::to_string(desk.seat) : "", days.idOf(desk));
      if (named) text += markup("<td>{}", days.names[desk.student].listed());
      const std::string makeUp = days.makeUpText(desk, block.exam);
      std::string courses;
      for (const Listing* course : days.coursesOf(desk, block.exam))
        courses += (courses.empty() ? "" : " and ") + course->name;
      text += markup("<td>{}<td>{}<td>{}<td>{}", courses,
                     desk.extraMinutes > 0 ? fmt::format("+{} min", desk.extraMinutes) : "",
                     desk.hours.endText(), makeUp.empty() ? "" : "Proposed make-up: " + makeUp);
    }
  }
  return text + "</table></section>\n";
}

/// What is printed for one day.
struct DayLists {
  Hours day;
  std::string doors;
  std::string attendance;
};

std::map<int, DayLists> listsByDay(const ExamDays& days) {
  std::map<int, DayLists> byDay;
  auto post = days.posts.begin();
  for (std::size_t index = 0; index < days.blocks.size();) {
    const DeskBlock& block = days.blocks[index];
    const Post* watched = block.room ? &*post++ : nullptr;
    const auto together = watched != nullptr ? days.blocksOf(*watched) : std::span(&block, 1);
    DayLists& lists = byDay.try_emplace(block.hours.day, DayLists{block.hours}).first->second;
    if (watched != nullptr) lists.doors += doorNotice(days, *watched);
    if (!block.desks.empty()) lists.attendance += attendanceList(days, together, watched);
    index += together.size();
  }
  return byDay;
}

std::string tablesList(const NamedFiles& files) {
  std::string text = "<h2>Tables</h2><table>";
  for (const auto& [name, purpose] :
       {std::pair{"students.csv", "A row for each student in each exam, for the student system"},
        {"letters.csv", "A row for each student with their whole timetable, for a mail merge"},
        {"changed-students.csv", "The rows of students.csv that last changed or were cancelled"},
        {"instructors.csv", "Each instructor's exams"},
        {"split-exams.csv", "Who goes to which room"},
        {"duties.csv", "How many invigilators each room needs, who they are, and what is unfilled"},
        {"invigilators.csv", "Each invigilator's duties"},
        {"make-ups.csv", "Who needs another sitting, and when it could be"}}) {
    if (files.contains(name)) text += markup("<tr><td><a href=\"{0}\">{0}</a><td>{1}\n", name, purpose);
  }
  return text + "</table>";
}

}  // namespace

void addOfficePages(const ExamDays& days, const Publication& publication, NamedFiles& files) {
  const std::string title = days.problem.title.empty() ? "Final exams" : days.problem.title;
  std::string index = markup("<section class=index><h1>{}: for the office</h1>", title) +
                      "<p>This folder holds students' records. Never put it on a web server.</p>\n";
  for (const PublishWarning& warning : publication.warnings) {
    index += markup("<div class=warning><h2>{}</h2><ul>", warning.heading);
    for (const std::string& one : warning.cases) index += markup("<li>{}", one);
    index += "</ul></div>\n";
  }
  for (const std::string& note : describeAll(publication.notes)) index += markup("<p>{}</p>\n", note);
  index += tablesList(files) + "<h2>To print</h2><table>";
  for (const auto& [day, lists] : listsByDay(days)) {
    const std::string date = lists.day.dated ? lists.day.dateText() : fmt::format("day-{}", day + 1);
    index += markup("<tr><th>{}", lists.day.dayText());
    for (const auto& [stem, label, body] : {std::tuple{"doors", "Door notices", &lists.doors},
                                            {"attendance", "Attendance lists", &lists.attendance}}) {
      if (body->empty()) continue;
      const std::string name = fmt::format("{}-{}.html", stem, date);
      files[name] = officePage(fmt::format("{}, {}", label, lists.day.dayText()), *body);
      index += markup("<td><a href=\"{}\">{}</a>\n", name, label);
    }
  }
  files["index.html"] = officePage(title + ": for the office", index + "</table></section>\n");
}

}  // namespace finals
