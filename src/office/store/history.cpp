#include "office/store/history.hpp"

#include <fmt/format.h>

namespace finals::office {
namespace {

constexpr std::size_t kLinesInPage = 200;
constexpr int kSecondsOfOneLook = 60;

}  // namespace

void History::add(const char* kind, const std::string& user, const std::string& what,
                  const std::string& details, std::time_t time) const {
  database_.run("INSERT INTO history (term, kind, user, what, details, time) VALUES (?, ?, ?, ?, ?, ?)",
                {term_, kind, user, what, details, time});
}

void History::addChange(const std::string& user, const std::string& what, const std::string& details) const {
  add("change", user, what, details, std::time(nullptr));
}

void History::addEvent(const std::string& user, const std::string& what, const std::string& details) const {
  database_.runWhenThereIsRoom(
      [*this, user, what, details, time = std::time(nullptr)] { add("change", user, what, details, time); });
}

void History::addAccess(const std::string& user, const std::string& what, const std::string& details) const {
  database_.runWhenThereIsRoom([*this, user, what, details, time = std::time(nullptr)] {
    // A page that shows records asks for them again after every edit.
    const Json same = database_.run(
        "SELECT 1 FROM history WHERE term = ? AND user = ? AND what = ? AND details = ? AND time > ?",
        {term_, user, what, details, time - kSecondsOfOneLook});
    if (same.empty()) add("access", user, what, details, time);
  });
}

void History::forgetSerialsAbove(std::int64_t serial) const {
  database_.runWhenThereIsRoom([*this, serial] {
    database_.run("UPDATE history SET serial = NULL WHERE term = ? AND serial > ?", {term_, serial});
  });
}

void History::addEdits(const Json& journal) const {
  if (journal.empty()) return;
  // Made here, so that a damaged entry fails now and holds up nothing that waits.
  std::vector<std::vector<Json>> rows;
  for (const Json& edit : journal) {
    const std::vector<std::string> details = edit.at("details");
    rows.push_back({term_, edit.at("serial").get<std::int64_t>(), edit.at("time").get<std::int64_t>(),
                    edit.at("author").get<std::string>(), edit.at("label").get<std::string>(),
                    fmt::format("{}", fmt::join(details, "\n"))});
  }
  database_.runWhenThereIsRoom([&database = database_, rows = std::move(rows)] {
    database.transaction([&] {
      for (const std::vector<Json>& row : rows) {
        database.run(
            "INSERT OR IGNORE INTO history (term, kind, serial, time, user, what, details) "
            "VALUES (?, 'change', ?, ?, ?, ?, ?)",
            row);
      }
    });
  });
}

void History::keepAccesses(const std::string& termName) const {
  database_.run("UPDATE history SET term = NULL, details = ? WHERE term = ? AND kind = 'access'",
                {termName, term_});
}

Json History::page(const std::string& text, std::int64_t before) const {
  Json lines = database_.run(
      "SELECT id, time, user, kind, what, details FROM history WHERE term IS ? AND id < ? "
      "AND instr(lower(user || ' ' || what || ' ' || details), lower(?)) > 0 ORDER BY id DESC LIMIT ?",
      {term_, before, text, kLinesInPage + 1});
  const bool more = lines.size() > kLinesInPage;
  if (more) lines.erase(kLinesInPage);
  return {{"lines", std::move(lines)}, {"more", more}};
}

}  // namespace finals::office
