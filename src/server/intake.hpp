#pragma once

#include "server/project.hpp"

/// The ways in which data comes into a project. Each stores the files, and returns the text of finals.toml.
namespace finals {

/// Copies a term that `finals solve` would take.
std::string takeInTerm(const Project& project, const std::filesystem::path& source,
                       const std::vector<std::string>& overrides);
std::string takeInSample(const Project& project);
/// Whether the settings are the sample's, of which nothing should pass on to a real term.
bool usesSample(const Json& settings);

/// `role` is the setting that names the file, such as data.exams or calendar.slots.
/// "data.enrollments+" adds a file to those that are there.
std::string takeInFile(const Project& project, Json settings, const std::string& role,
                       const std::string& name, std::string_view bytes);

}  // namespace finals
