#pragma once

#include <filesystem>
#include <functional>
#include <mutex>

#include "write/json.hpp"

struct sqlite3;

namespace finals::office {

/// One connection to an SQLite file, for any thread. A change is on the disk when its call returns, and what
/// is deleted is overwritten. A file that is damaged, or a disk that is full, throws InputError.
class Database {
 public:
  explicit Database(std::filesystem::path file);

  /// One statement, with texts, whole numbers, flags and nulls for its question marks.
  /// Returns its rows, as objects by the columns' names.
  Json run(const std::string& sql, const std::vector<Json>& values = {});
  /// All that `work` runs is kept, or none of it.
  void transaction(const std::function<void()>& work);
  /// Empties the write-ahead log, which may still hold deleted rows.
  void scrub() { run("PRAGMA wal_checkpoint(TRUNCATE)"); }

 private:
  void check(int code) const;

  std::filesystem::path file_;
  std::recursive_mutex mutex_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
};

}  // namespace finals::office
