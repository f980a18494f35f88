#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace finals {

/// Numbers texts in the order in which they come. A flat table, since it is asked for every cell of a file.
class TextNumbers {
 public:
  int operator()(std::string_view wanted);
  std::size_t size() const { return ends_.size() - 1; }
  std::string_view text(int number) const {
    return std::string_view(texts_).substr(ends_[number], ends_[number + 1] - ends_[number]);
  }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    int number = -1;
  };
  void grow();

  std::string texts_;
  std::vector<std::size_t> ends_{0};
  std::vector<Slot> slots_;
};

/// The same for names, whatever their case and spacing.
class NameNumbers {
 public:
  /// `uses` is how often it stands in this spelling.
  int operator()(std::string_view typed, int uses = 1);
  std::size_t size() const { return folded_.size(); }
  std::string firstSpelling(int number) const { return std::string(typed_.text(firsts_[number])); }
  /// Each name in its most common spelling.
  std::vector<std::string> names() const;

 private:
  struct Spelling {
    int number = 0;
    int uses = 0;
  };
  TextNumbers typed_;
  TextNumbers folded_;
  std::vector<Spelling> spellings_;
  /// By name, its first spelling.
  std::vector<int> firsts_;
};

}  // namespace finals
