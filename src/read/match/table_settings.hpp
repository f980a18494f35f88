#pragma once

#include <map>
#include <string>
#include <vector>

#include "read/text/text.hpp"

namespace finals {

/// What is known of a table before it is looked at.
struct TableSettings {
  /// By field, the labels of the columns that the user has named for it.
  std::map<std::string, std::vector<std::string>, std::less<>> columns;
  /// They were named for the enrolments, so they serve only where this table has them and nothing plainer.
  bool borrowed = false;
  /// Empty where it is to be found.
  std::string layout;
  /// The name of the file or sheet, where that might be the name of its course.
  std::string name;

  bool names(std::string_view field) const { return columns.contains(field); }
  /// All of the labels, folded.
  std::vector<std::string> namedHeadings() const {
    std::vector<std::string> headings;
    for (const auto& entry : columns) {
      for (const std::string& label : entry.second) headings.push_back(foldHeading(label));
    }
    return headings;
  }
};

}  // namespace finals
