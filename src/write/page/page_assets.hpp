#pragma once

#include <string_view>

namespace finals {

/// What the build made of web/. All are empty in a build without npm.
struct PageAssets {
  std::string_view style;
  std::string_view reportScript;
  std::string_view workbenchScript;
  /// The students' page.
  std::string_view publicStyle;
  std::string_view publicScript;
  /// The office's printed lists.
  std::string_view listsStyle;
  /// The pages of finals serve --office.
  std::string_view officeStyle;
  std::string_view officeScript;
};

PageAssets pageAssets();

}  // namespace finals
