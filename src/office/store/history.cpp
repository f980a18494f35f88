#include "office/store/history.hpp"

#include <fmt/format.h>

namespace finals::office {
namespace {

constexpr std::size_t kLinesInPage = 200;
constexpr int kSecondsOfOneLook = 60;

}  // namespace

void History::add(const char* kind, const std::string& user, const std::string& what,
                  const std::string& details) const {
  database_.run("INSERT INTO history (term, kind, user, what, details) VALUES (?, ?, ?, ?, ?)",
                {term_, kind, user, what, details});
}

void History::addChange(const std::string& user, const std::string& what, const std::string& details) const {
  add("change", user, what, details);
}

void History::addAccess(const std::string& user, const std::string& what, const std::string& details) const {
  // A page that shows records asks for them again after every edit.
  const Json same = database_.run(
      "SELECT 1 FROM history WHERE term = ? AND user = ? AND what = ? AND details = ? AND time > unixepoch() "
      "- ?",
      {term_, user, what, details, kSecondsOfOneLook});
  if (same.empty()) add("access", user, what, details);
}

void History::forgetSerialsAbove(std::int64_t serial) const {
  database_.run("UPDATE history SET serial = NULL WHERE term = ? AND serial > ?", {term_, serial});
}

void History::addEdits(const Json& journal) const {
  if (journal.empty()) return;
  database_.transaction([&] {
    for (const Json& edit : journal) {
      const std::vector<std::string> details = edit.at("details");
      database_.run(
          "INSERT OR IGNORE INTO history (term, kind, serial, time, user, what, details) "
          "VALUES (?, 'change', ?, ?, ?, ?, ?)",
          {term_, edit.at("serial"), edit.at("time"), edit.at("author"), edit.at("label"),
           fmt::format("{}", fmt::join(details, "\n"))});
    }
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
