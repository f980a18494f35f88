#include "study/shared_folder.hpp"

#include <gtest/gtest.h>

#include "model/basics/parallel.hpp"
#include "read/source/bytes.hpp"
#include "support/files.hpp"

namespace finals {
namespace {

std::string contentsOf(const std::filesystem::path& file) { return readBytes(file, 100); }

TEST(SharedFolder, AStoredFolderIsNeverReplaced) {
  const testing::Scratch root;
  shared::addFolder(root.path(), "runs/a", {{"schedule.csv", "first"}, {"summary.json", "first"}});
  shared::addFolder(root.path(), "runs/a", {{"summary.json", "failed"}});
  EXPECT_EQ(contentsOf(root.path() / "runs/a/schedule.csv"), "first");
  EXPECT_EQ(contentsOf(root.path() / "runs/a/summary.json"), "first");
  EXPECT_EQ(shared::namesIn(root.path()), std::set<std::string>{"runs"});
}

TEST(SharedFolder, OfWritersWithoutALockOneWinsWhole) {
  const testing::Scratch root;
  inParallel(8, 8, [&](int writer) {
    const std::string text = std::to_string(writer);
    shared::addFolder(root.path(), "runs/a", {{"one", text}, {"two", text}});
  });
  EXPECT_EQ(contentsOf(root.path() / "runs/a/one").size(), 1);
  EXPECT_EQ(contentsOf(root.path() / "runs/a/one"), contentsOf(root.path() / "runs/a/two"));
}

}  // namespace
}  // namespace finals
