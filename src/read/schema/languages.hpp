#pragma once

#include <string_view>

namespace finals {

/// The files of the folder languages, one after the other. The build puts them into the program.
std::string_view languageFiles();

}  // namespace finals
