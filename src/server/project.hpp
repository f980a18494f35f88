#pragma once

#include <filesystem>

#include "server/board.hpp"
#include "write/disk/disk.hpp"
#include "write/json.hpp"

namespace finals {

/// All that one edit can change, and that a scenario keeps.
struct Draft {
  /// The text of finals.toml.
  std::string settings;
  Board board;
};

/// The workbench's folder: finals.toml, the data files, and workbench.json with the schedule, the history and
/// the scenarios. A change is on the disk when its call returns, and a kill leaves it whole or undone.
class Project {
 public:
  /// Makes the folder if need be. Throws InputError if another workbench has it open.
  explicit Project(const std::filesystem::path& folder);

  static bool isProject(const std::filesystem::path& folder);
  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path settingsFile() const { return folder_ / "finals.toml"; }

  /// Reads the settings from the disk, since they may be edited there.
  Draft draft() const;
  /// `label` completes "Undo: ...".
  void change(const std::string& label, const Draft& next);
  /// `from` is "undo" or "redo".
  void travel(const std::string& from);
  /// Null where that history is empty.
  Json nextLabel(const std::string& history) const;

  std::vector<std::string> scenarioNames() const;
  Draft scenario(const std::string& name) const;
  void saveScenario(const std::string& name, const Draft& draft);
  void deleteScenario(const std::string& name);

  /// Stores a data file, and returns its name. It never replaces one, since the history may need it.
  std::string keep(const std::string& name, std::string_view bytes) const;
  /// Takes the settings of a term from outside, unless they are those that were last taken.
  void adopt(const std::string& settings);

 private:
  void save(Json stored, const std::optional<std::string>& settings = {});

  std::filesystem::path folder_;
  disk::Descriptor lock_;
  Json stored_;
};

}  // namespace finals
