#include "cli/arguments.hpp"
#include "cli/console.hpp"
#include "full_cli/commands.hpp"
#include "office/maintenance.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

constexpr const char* kBackupExamples = R"(Examples:
  finals backup /etc/finals/office.toml --out /var/backups/finals/monday

The server may be running. To restore, stop it and put the backup in place of its folder.
A damaged term is named, and the exit code is then 2.)";

constexpr const char* kImportExamples = R"(Examples:
  finals import /etc/finals/office.toml workbench --name "Spring 2027"

The server may be running. The project is copied, and stays as it is.)";

struct OfficeArguments {
  std::string officeFile;
  std::string path;
  std::string name;

  void addTo(CLI::App& command) {
    command.add_option("OFFICE", officeFile, "The file that serve --office takes")->type_name("")->required();
  }
};

}  // namespace

Command backupCommand(CLI::App* command) {
  auto given = std::make_shared<OfficeArguments>();
  given->addTo(*command);
  command->add_option("--out", given->path, "A new folder for the copy")->type_name("DIR")->required();
  command->footer(kBackupExamples);
  return {command, [given] {
            const office::Backup backup = office::backUp(given->officeFile, given->path);
            say("{} holds {} and the history. It has student records in it.", given->path,
                counted(backup.soundTerms, "term"));
            if (backup.faults.empty()) return kDone;
            for (const std::string& fault : backup.faults) note("{}", fault);
            note(
                "The backup is not complete: it has only what could be read of the {} above. Keep your "
                "earlier backups until that is mended.",
                backup.faults.size() == 1 ? "term" : "terms");
            return kBadInput;
          }};
}

Command importCommand(CLI::App* command) {
  auto given = std::make_shared<OfficeArguments>();
  given->addTo(*command);
  command->add_option("PROJECT", given->path, "A project's folder, or a term's settings")
      ->type_name("")
      ->required();
  command->add_option("--name", given->name, "What the office calls the term")->type_name("TEXT")->required();
  command->footer(kImportExamples);
  return {command, [given] {
            say("{}", office::importTerm(given->officeFile, given->path, given->name));
            return kDone;
          }};
}

}  // namespace finals
