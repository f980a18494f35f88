#include "office/store/database.hpp"

#include <fmt/core.h>
#include <sqlite3.h>

namespace finals::office {
namespace {

constexpr int kBusyMilliseconds = 20'000;

/// The disk or the quota is full, or the disk has refused a write.
struct NoRoom : InputError {
  using InputError::InputError;
};

int bindValue(sqlite3_stmt* statement, int place, const Json& value) {
  if (value.is_null()) return sqlite3_bind_null(statement, place);
  if (value.is_boolean()) return sqlite3_bind_int(statement, place, value.get<bool>() ? 1 : 0);
  if (value.is_number()) return sqlite3_bind_int64(statement, place, value.get<std::int64_t>());
  const auto& text = value.get_ref<const std::string&>();
  return sqlite3_bind_text64(statement, place, text.data(), text.size(), SQLITE_STATIC, SQLITE_UTF8);
}

Json cellOf(sqlite3_stmt* statement, int column) {
  const int type = sqlite3_column_type(statement, column);
  if (type == SQLITE_NULL) return nullptr;
  if (type == SQLITE_INTEGER) return std::int64_t{sqlite3_column_int64(statement, column)};
  const auto* text = reinterpret_cast<const char*>(sqlite3_column_text(statement, column));
  return std::string(text, sqlite3_column_bytes(statement, column));
}

}  // namespace

Database::Database(std::filesystem::path file) : file_(std::move(file)), connection_(nullptr, sqlite3_close) {
  connect();
}

void Database::connect() {
  try {
    connect("NORMAL");
    isExclusive_ = false;
  } catch (const NoRoom&) {
    // To share the file, SQLite must write an index beside it. Otherwise it keeps that in memory.
    isExclusive_ = true;
    connect("EXCLUSIVE");
  }
}

void Database::connect(const char* lockingMode) {
  connection_.reset();
  sqlite3* opened = nullptr;
  const int code = sqlite3_open(file_.c_str(), &opened);
  connection_.reset(opened);
  check(code);
  sqlite3_busy_timeout(opened, kBusyMilliseconds);
  run(fmt::format("PRAGMA locking_mode = {}", lockingMode));
  for (const char* pragma : {"synchronous = FULL", "secure_delete = ON", "foreign_keys = ON",
                             "temp_store = MEMORY", "user_version"})
    run(fmt::format("PRAGMA {}", pragma));
}

void Database::check(int code) const {
  if (code == SQLITE_OK || code == SQLITE_DONE) return;
  const std::string cause = sqlite3_errmsg(connection_.get());
  if (code == SQLITE_CORRUPT || code == SQLITE_NOTADB)
    throw InputError("damaged_file", {file_}, fmt::format("this file is damaged ({})", cause),
                     "Restore a backup");
  if (code == SQLITE_ERROR || code == SQLITE_CONSTRAINT) throw std::logic_error(cause);
  if (code == SQLITE_FULL || code == SQLITE_IOERR)
    throw NoRoom("disk_full", {file_.filename()}, fmt::format("the disk is full, or has failed ({})", cause),
                 "Free some space, such as by deleting an old term");
  throw InputError("cannot_read", {file_}, fmt::format("this file cannot be used ({})", cause),
                   "See that the disk has room, and that the office's own user runs finals");
}

Json Database::run(const std::string& sql, const std::vector<Json>& values) {
  const std::lock_guard lock(mutex_);
  sqlite3_stmt* statement = nullptr;
  check(sqlite3_prepare_v2(connection_.get(), sql.c_str(), -1, &statement, nullptr));
  const std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> owner(statement, sqlite3_finalize);
  int place = 0;
  for (const Json& value : values) check(bindValue(statement, ++place, value));
  Json rows = Json::array();
  int code = 0;
  while ((code = sqlite3_step(statement)) == SQLITE_ROW) {
    Json& row = rows.emplace_back(Json::object());
    for (int column = 0; column < sqlite3_column_count(statement); ++column)
      row[sqlite3_column_name(statement, column)] = cellOf(statement, column);
  }
  check(code);
  return rows;
}

void Database::transaction(const std::function<void()>& work) {
  const std::lock_guard lock(mutex_);
  run("BEGIN IMMEDIATE");
  try {
    work();
    run("COMMIT");
  } catch (...) {
    sqlite3_exec(connection_.get(), "ROLLBACK", nullptr, nullptr, nullptr);
    throw;
  }
}

void Database::runWhenThereIsRoom(std::function<void()> work) {
  const std::lock_guard lock(mutex_);
  try {
    if (catchUp()) return work();
  } catch (const NoRoom&) {
    // It waits, as it does behind others.
  }
  waiting_.push_back(std::move(work));
}

bool Database::catchUp() {
  const std::lock_guard lock(mutex_);
  try {
    if (isExclusive_) connect();
    for (; !waiting_.empty(); waiting_.pop_front()) waiting_.front()();
  } catch (const NoRoom&) {
    return false;
  }
  return true;
}

}  // namespace finals::office
