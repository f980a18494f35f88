#include "office/store/terms.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include "office/store/history.hpp"
#include "read/text/text.hpp"
#include "write/disk/disk.hpp"
#include "write/disk/output_folder.hpp"

namespace finals::office {
namespace {

constexpr std::size_t kLongestTermName = 100;
constexpr std::size_t kLongestId = 40;
constexpr std::size_t kMostTerms = 200;

/// "spring-2027" for "Spring 2027"
std::string idFor(const std::string& name) {
  std::string id;
  for (const char letter : foldName(name).substr(0, kLongestId)) {
    if (isLetter(letter) || isDigit(letter)) {
      id += letter;
    } else if (!id.empty() && id.back() != '-') {
      id += '-';
    }
  }
  if (id.ends_with('-')) id.pop_back();
  return id.empty() ? "term" : id;
}

/// An empty file, since that can be made on a full disk, where the database cannot be changed.
std::filesystem::path deletionMark(const OfficeStore& records, const std::string& id) {
  return records.termFolder("." + id + ".deleted");
}

bool isCondemned(const OfficeStore& records, const std::string& id) {
  return std::filesystem::exists(deletionMark(records, id));
}

std::string reserveTerm(OfficeStore& records, const std::string& name) {
  if (name.empty() || name.size() > kLongestTermName ||
      std::ranges::any_of(name, [](unsigned char letter) { return letter < ' '; }))
    throw InputError("bad_name", {}, "a term needs a short name", "Type one, such as: Spring 2027");
  const Json terms = records.database.run("SELECT id, name FROM terms");
  if (terms.size() >= kMostTerms)
    throw InputError("past_limit", {}, fmt::format("the limit of {} terms is reached", kMostTerms),
                     "Delete an old one");
  std::set<std::string> taken;
  for (const Json& term : terms) {
    if (foldName(term["name"].get<std::string>()) == foldName(name))
      throw InputError("duplicate", {}, fmt::format("there is a term {} already", inQuotes(name)),
                       "Choose another name");
    taken.insert(term["id"].get<std::string>());
  }
  std::string id = idFor(name);
  for (int copy = 2;
       taken.contains(id) || std::filesystem::exists(records.termFolder(id)) || isCondemned(records, id);
       ++copy)
    id = fmt::format("{}-{}", idFor(name), copy);
  records.database.run("INSERT INTO terms (id, name) VALUES (?, ?)", {id, name});
  return id;
}

}  // namespace

std::string addTerm(OfficeStore& records, const std::string& name, const std::string& user,
                    const std::string& how, const std::function<void(const std::filesystem::path&)>& fill) {
  // The server and finals import may both be here.
  const disk::FolderLock lock(records.termFolder(""));
  std::string id = reserveTerm(records, tidy(name));
  try {
    fill(records.termFolder(id));
    disk::syncFolder(records.termFolder(""));
    records.database.transaction([&] {
      records.database.run("UPDATE terms SET ready = 1 WHERE id = ?", {id});
      History(records.database, "").addChange(user, how, tidy(name));
    });
  } catch (...) {
    eraseTerm(records, id);
    throw;
  }
  return id;
}

Json findTerm(OfficeStore& records, const std::string& id) {
  const Json found = records.database.run("SELECT id, name, sharing FROM terms WHERE ready AND id = ?", {id});
  return found.empty() || isCondemned(records, id) ? Json() : found[0];
}

Json allTerms(OfficeStore& records) {
  Json terms = records.database.run("SELECT id, name, sharing FROM terms WHERE ready ORDER BY made DESC");
  std::erase_if(terms.get_ref<Json::array_t&>(),
                [&](const Json& term) { return isCondemned(records, term["id"]); });
  return terms;
}

void condemnTerm(OfficeStore& records, const Json& term, const std::string& user) {
  const std::filesystem::path mark = deletionMark(records, term.at("id"));
  try {
    const disk::Descriptor made(mark, O_WRONLY | O_CREAT, 0600);
    disk::syncFolder(mark.parent_path());
  } catch (const std::system_error& error) {
    throw writeFault(mark, error);
  }
  History(records.database, "").addEvent(user, "delete a term", term.at("name"));
}

void eraseTerm(OfficeStore& records, const std::string& id) {
  std::filesystem::remove_all(records.termFolder(id));
  disk::syncFolder(records.termFolder(""));
  Database& database = records.database;
  database.runWhenThereIsRoom([&database, id, mark = deletionMark(records, id)] {
    database.transaction([&] {
      for (const Json& term : database.run("SELECT name FROM terms WHERE id = ?", {id}))
        History(database, id).keepAccesses(term["name"]);
      database.run("DELETE FROM terms WHERE id = ?", {id});
    });
    std::error_code ignored;
    std::filesystem::remove(mark, ignored);
  });
  database.runWhenThereIsRoom([&database] {
    // Rebuilding leaves no old copy of a row in the unused part of a page.
    database.run("VACUUM");
    database.scrub();
  });
}

void eraseLeftovers(OfficeStore& records) {
  const disk::FolderLock lock(records.termFolder(""));
  for (const Json& term : records.database.run("SELECT id, ready FROM terms")) {
    if (term["ready"] == 0 || isCondemned(records, term["id"])) eraseTerm(records, term["id"]);
  }
  records.database.runWhenThereIsRoom([&database = records.database] { database.scrub(); });
}

}  // namespace finals::office
