#include "write/disk/output_folder.hpp"

#include <gmock/gmock.h>
#include <sys/ptrace.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <functional>
#include <iostream>
#include <iterator>
#include <thread>

#include "model/input_error.hpp"
#include "support/files.hpp"
#include "write/disk/disk.hpp"

namespace finals {
namespace {

namespace fs = std::filesystem;
using FileSet = std::map<std::string, std::string>;

class OutputFolderTest : public ::testing::Test {
 protected:
  OutputFolder open(const std::vector<fs::path>& inputs = {}) const { return {out, inputs, {"a", "b", "c"}}; }

  /// What a program gets that opens each name in the folder.
  FileSet readable() const {
    FileSet files;
    for (const fs::path& path : fs::directory_iterator(out)) {
      if (!fs::is_regular_file(path)) continue;
      std::ifstream file(path);
      files[path.filename()] = std::string(std::istreambuf_iterator<char>(file), {});
    }
    return files;
  }

  void expectOnly(const FileSet& files) const {
    EXPECT_EQ(readable(), files);
    for (const auto& entry : fs::directory_iterator(out)) {
      EXPECT_TRUE(fs::is_regular_file(entry.symlink_status())) << entry;
    }
  }

  /// Publishes the later files in a process that is killed at that stop on a system call.
  /// Returns false if it ended before then.
  bool publishKilledAt(int stop) const {
    const OutputFolder folder = open();
    const pid_t child = fork();
    if (child == 0) {
      if (ptrace(PTRACE_TRACEME, 0, nullptr, nullptr) == 0 && raise(SIGSTOP) == 0)
        folder.publish(later, {"c"});
      _exit(0);
    }
    int status = 0;
    for (int seen = 0; waitpid(child, &status, 0) == child && WIFSTOPPED(status); ++seen) {
      if (seen == stop) {
        kill(child, SIGKILL);
      } else {
        ptrace(PTRACE_SYSCALL, child, nullptr, nullptr);
      }
    }
    return WIFSIGNALED(status);
  }

  testing::Scratch scratch;
  fs::path out = scratch.path() / "out";
  FileSet earlier{{"a", "old a"}, {"b", "old b"}};
  FileSet later{{"a", "new a"}, {"c", "new c"}};
};

[[noreturn]] void exitWithInputError(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    std::cerr << error.what();
    _exit(2);
  }
  _exit(0);
}

void limitFileSize() {
  std::signal(SIGXFSZ, SIG_IGN);
  const rlimit limit{1000, 1000};
  setrlimit(RLIMIT_FSIZE, &limit);
}

auto refusesSaying(const std::string& words) {
  return ::testing::ThrowsMessage<InputError>(::testing::HasSubstr(words));
}

TEST_F(OutputFolderTest, ReplacesTheWholeResultAndKeepsOtherFiles) {
  open().publish(earlier);
  scratch.write("out/notes", "mine");
  open().publish(later);
  expectOnly({{"a", "new a"}, {"c", "new c"}, {"notes", "mine"}});
}

TEST_F(OutputFolderTest, RefusesToReplaceAnInputUnderAnyName) {
  open().publish(earlier);
  fs::create_symlink(out / "b", scratch.path() / "input");
  EXPECT_THAT([&] { open({scratch.path() / "input"}); }, refusesSaying("would replace it"));
  expectOnly(earlier);
}

TEST_F(OutputFolderTest, RefusesAFileInPlaceOfTheFolder) {
  scratch.write("out", "");
  EXPECT_THAT([&] { open(); }, refusesSaying("a folder is needed"));
}

TEST_F(OutputFolderTest, RefusesAFolderInPlaceOfAResult) {
  scratch.write("out/a/mine", "");
  EXPECT_THAT([&] { open(); }, refusesSaying("this is a folder"));
}

TEST_F(OutputFolderTest, RefusesAReadOnlyFolderAtOnce) {
  open().publish(earlier);
  chmod(scratch.path().c_str(), 0755);
  chmod(out.c_str(), 0555);
  const auto openWithoutPrivilege = [&] {
    if (geteuid() != 0 || setuid(65534) == 0) open();
  };
  EXPECT_EXIT(exitWithInputError(openWithoutPrivilege), ::testing::ExitedWithCode(2), "not allowed");
  chmod(out.c_str(), 0755);
  expectOnly(earlier);
}

TEST_F(OutputFolderTest, KeepsTheEarlierResultWhenSpaceRunsOut) {
  open().publish(earlier);
  const std::string large(2000, 'x');
  const auto publish = [&] { open().publish({{"a", "new a"}, {"c", large}}); };
  EXPECT_EXIT((limitFileSize(), exitWithInputError(publish)), ::testing::ExitedWithCode(2), "is full");
  expectOnly(earlier);
  const auto writeOne = [&] { writeFileAtomically(out / "a", large); };
  EXPECT_EXIT((limitFileSize(), exitWithInputError(writeOne)), ::testing::ExitedWithCode(2), "is full");
  expectOnly(earlier);
}

TEST_F(OutputFolderTest, HidesMarkedFilesFromOtherUsers) {
  const mode_t mask = umask(022);
  open().publish(earlier, {"b"});
  writeFileAtomically(out / "c", "", true);
  umask(mask);
  EXPECT_EQ(fs::status(out / "a").permissions(), fs::perms{0644});
  EXPECT_EQ(fs::status(out / "b").permissions(), fs::perms{0600});
  EXPECT_EQ(fs::status(out / "c").permissions(), fs::perms{0600});
}

TEST_F(OutputFolderTest, TwoRunsAtOnceNeverMix) {
  for (int round = 0; round < 10; ++round) {
    std::thread other([&] { open().publish(earlier); });
    open().publish(later);
    other.join();
    expectOnly(readable().contains("b") ? earlier : later);
  }
}

TEST_F(OutputFolderTest, AKillAtAnySystemCallLeavesOneWholeResult) {
  std::set<FileSet> outcomes;
  for (int stop = 0;; stop += 2) {
    open().publish(earlier);
    if (!publishKilledAt(stop)) break;
    const FileSet afterKill = readable();
    outcomes.insert(afterKill);
    open();
    expectOnly(afterKill);
  }
  if (outcomes.empty()) GTEST_SKIP() << "processes cannot be traced here";
  EXPECT_EQ(outcomes, (std::set{earlier, later}));
}

TEST_F(OutputFolderTest, WhereLinksCannotServeTheNextRunMendsAKill) {
  const fs::path elsewhere = scratch.write("elsewhere", "old b");
  bool killed = true;
  for (int stop = 0; killed; stop += 2) {
    open().publish({{"a", "old a"}});
    fs::create_symlink("../elsewhere", out / "b");
    killed = publishKilledAt(stop);
    EXPECT_THAT(readable(), ::testing::AnyOf(::testing::IsSubsetOf(earlier), ::testing::IsSubsetOf(later)));
    open();
    EXPECT_THAT(readable(), ::testing::AnyOf(earlier, later));
  }
  EXPECT_EQ(fs::file_size(elsewhere), 5);
}

TEST_F(OutputFolderTest, AKillLeavesNoLinkAndNoHiddenCopyOfAPrivateFile) {
  for (const bool withSubfolder : {false, true}) {
    scratch.write(withSubfolder ? "out/mine/notes" : "out/notes", "mine");
    for (int stop = 0;; stop += 6) {
      open().publish({{"a", "old a"}, {"c", "old c"}}, {"c"});
      if (!publishKilledAt(stop)) break;
      for (const auto& entry : fs::recursive_directory_iterator(out)) {
        EXPECT_FALSE(entry.is_symlink()) << entry;
        EXPECT_TRUE(entry.path().filename() != "c" || entry.path() == out / "c") << entry;
      }
      const FileSet old{{"a", "old a"}, {"c", "old c"}, {"notes", "mine"}};
      const FileSet changed{{"a", "new a"}, {"c", "new c"}, {"notes", "mine"}};
      EXPECT_THAT(readable(), ::testing::AnyOf(::testing::IsSubsetOf(old), ::testing::IsSubsetOf(changed)));
      EXPECT_TRUE(fs::exists(out / "notes") && fs::exists(out / "mine/notes") == withSubfolder);
      open();
      EXPECT_THAT(readable(), ::testing::AnyOf(old, changed));
      EXPECT_EQ(std::distance(fs::directory_iterator(scratch.path()), {}), 1);
    }
  }
}

TEST_F(OutputFolderTest, KeepsTheFolderItselfAndThePermissionsOfItsFiles) {
  open().publish({{"a", ""}, {"b", ""}, {"c", ""}});
  chmod((out / "a").c_str(), 0604);
  chmod((out / "b").c_str(), 0660);
  chmod((out / "c").c_str(), 0644);
  const std::uint64_t folder = disk::inodeOf(out);
  open().publish({{"a", "new a"}, {"b", "new b"}, {"c", "new c"}}, {"b", "c"});
  EXPECT_EQ(disk::inodeOf(out), folder);
  writeFileAtomically(out / "a", "newer a");
  EXPECT_EQ(fs::status(out / "a").permissions(), fs::perms{0604});
  EXPECT_EQ(fs::status(out / "b").permissions(), fs::perms{0660});
  EXPECT_EQ(fs::status(out / "c").permissions(), fs::perms{0600});
}

TEST_F(OutputFolderTest, WritesOneFileThroughALink) {
  writeFileAtomically(out / "a", "old a");
  fs::create_symlink(out / "a", scratch.path() / "link");
  writeFileAtomically(scratch.path() / "link", "new a");
  expectOnly({{"a", "new a"}});
}

TEST_F(OutputFolderTest, NeverPutsAFileInPlaceOfAPipe) {
  mkfifo(out.c_str(), 0600);
  EXPECT_THAT([&] { writeFileAtomically(out, ""); }, refusesSaying("a device"));
}

}  // namespace
}  // namespace finals
