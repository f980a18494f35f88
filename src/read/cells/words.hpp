#pragma once

#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Looks words up in the files of schema/languages. A concept is what stands before the colon there.
namespace finals {

using Concepts = std::initializer_list<std::string_view>;

bool isConcept(std::string_view name);

/// Whether the whole cell is a word for the concept, as "Ja" is for "yes".
bool means(std::string_view cell, std::string_view name);

/// A heading or a label, with the concepts that each of its words stands for.
class Heading {
 public:
  explicit Heading(std::string_view text);

  std::size_t wordCount() const { return words_.size(); }
  bool has(std::string_view name) const;
  bool hasAny(Concepts names) const;
  /// Whether each of its words stands for one of these concepts.
  bool speaksOnlyOf(std::span<const std::string_view> names) const;
  /// Its words run together, without those of these concepts.
  std::string without(Concepts names) const;
  /// Without its number: "CRN 2", "2nd course" and "Course II" each belong to a series of that name.
  std::string stem() const { return without({"digits", "ordinal"}); }

 private:
  struct Word {
    std::string letters;
    std::vector<std::string_view> concepts;
  };
  std::vector<Word> words_;
};

}  // namespace finals
