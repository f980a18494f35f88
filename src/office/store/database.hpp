#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <mutex>

#include "write/json.hpp"

struct sqlite3;

namespace finals::office {

/// One connection to an SQLite file, for any thread. A change is on the disk when its call returns, and what
/// is deleted is overwritten. A file that is damaged, or a disk that is full, throws InputError.
/// Opening and reading need no space on the disk.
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

  /// For the record of something that has happened elsewhere, and that a full disk cannot take back.
  /// Where there is no room, `work` waits in memory, in its turn. So it must own what it uses.
  void runWhenThereIsRoom(std::function<void()> work);
  /// Runs what waits, and returns whether nothing is left. Call it often.
  bool catchUp();

 private:
  void connect();
  void connect(const char* lockingMode);
  void check(int code) const;

  std::filesystem::path file_;
  std::recursive_mutex mutex_;
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> connection_;
  /// The connection shuts out other programs, such as a backup.
  bool isExclusive_ = false;
  std::deque<std::function<void()>> waiting_;
};

}  // namespace finals::office
