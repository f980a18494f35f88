#pragma once

#include <filesystem>

#include "server/http/gate.hpp"
#include "server/workbench.hpp"

namespace finals {

/// How both the workbench's server and the office's answer.

inline constexpr const char* kJsonType = "application/json";
inline constexpr const char* kFileType = "application/octet-stream";
inline constexpr const char* kHtmlType = "text/html; charset=utf-8";
inline constexpr const char* kStyleType = "text/css; charset=utf-8";
inline constexpr const char* kScriptType = "text/javascript; charset=utf-8";

/// Sets the headers that keep a page to itself, and the limits that hold for every request.
void guardAnswers(httplib::Server& server);

Upload uploadOf(const httplib::Request& request);

void sendBody(httplib::Response& response, std::string body, const char* type, int status = 200);
void sendFault(httplib::Response& response, int status, const std::string& message);
/// As plain text where a browser would show it, and else as the page expects it.
void sendRefusal(const httplib::Request& request, httplib::Response& response, const Refusal& refusal);
/// Within a catch: answers with that exception. Files in `folder` are named without it.
void sendCurrentFault(httplib::Response& response, const std::filesystem::path& folder);

/// Throws InputError in a build without npm.
void requirePage();
/// An empty page that loads these two addresses.
std::string pageLoading(std::string_view style, std::string_view script);

}  // namespace finals
