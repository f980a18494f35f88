#include "office/access/office_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "read/settings/setting.hpp"
#include "read/text/text.hpp"

namespace finals::office {
namespace {

constexpr int kOfficeFormat = 1;
constexpr std::size_t kLongestUrl = 500;

/// Not empty, and only ASCII letters, digits and those marks.
bool isMadeOf(std::string_view text, std::string_view marks) {
  return !text.empty() && std::ranges::all_of(text, [&](char letter) {
    return isLetter(letter) || isDigit(letter) || marks.find(letter) != std::string_view::npos;
  });
}

void readUrl(const Setting& url, OfficeFile& office) {
  std::string rest = url.text().ends_with('/') ? url.text() : url.text() + "/";
  const auto takeUpTo = [&](std::string_view mark) {
    const std::size_t end = rest.find(mark);
    std::string taken = rest.substr(0, end);
    rest = end == std::string::npos ? "" : rest.substr(end + mark.size());
    return taken;
  };
  const std::string scheme = foldName(takeUpTo("://"));
  const std::string server = takeUpTo("/");
  const std::size_t colon = server.find(':');
  const std::string host = foldName(server.substr(0, colon));
  const std::string usualPort = scheme == "https" ? "443" : "80";
  const std::string port = colon == std::string::npos ? usualPort : server.substr(colon + 1);
  office.path = "/" + rest;
  const bool isPort = !port.empty() && port.size() <= 5 && allDigits(port);
  const bool isPath = isMadeOf(office.path, "_.~-/") && office.path.find("//") == std::string::npos &&
                      office.path.find("/.") == std::string::npos;
  if (url.text().size() > kLongestUrl || (scheme != "http" && scheme != "https") ||
      !isMadeOf(server, "_.-:") || host.empty() || !isPort || !isPath) {
    throw url.isNot("an address",
                    R"(Give the one that staff type, such as "https://registrar.example.edu/exams/")");
  }
  if (scheme == "http" && host != "localhost" && host != "127.0.0.1") {
    throw InputError("unsafe_access", url.origin,
                     "without TLS, anyone on the network could read student records and sign-ins",
                     "Let the web server do TLS, and begin the address with https://");
  }
  office.origin = fmt::format("{}://{}{}", scheme, host, port == usualPort ? "" : ":" + port);
}

const std::string& filledText(const Setting& setting) {
  if (trim(setting.text()).empty())
    throw InputError("bad_setting", setting.origin, setting.key + " is empty", "Fill it in, or remove it");
  return setting.text();
}

std::vector<std::string> namesUnder(const Setting& table, std::string_view key) {
  std::vector<std::string> names;
  if (const Setting* list = table.find(key)) {
    for (const Setting& entry : list->entries()) names.emplace_back(trim(filledText(entry)));
  }
  return names;
}

People readPeople(const Setting& table, std::vector<std::string> otherKeys = {}) {
  otherKeys.insert(otherKeys.end(), {"users", "groups"});
  table.allowOnly(otherKeys);
  People people;
  for (const std::string& user : namesUnder(table, "users")) people.users.insert(user);
  for (const std::string& group : namesUnder(table, "groups")) people.groups.insert(group);
  return people;
}

Roles readRoles(const Setting& root) {
  Roles roles{.schedulers = readPeople(root.section("scheduler")),
              .viewers = readPeople(root.section("viewer"))};
  if (roles.schedulers.users.empty() && roles.schedulers.groups.empty()) {
    throw InputError("missing_setting", root.section("scheduler").origin, "nobody is a scheduler",
                     R"(Under [scheduler], give users = ["..."] or groups = ["..."])");
  }
  const Setting* departments = root.find("department");
  for (const Setting& table : departments != nullptr ? departments->entries() : std::vector<Setting>()) {
    People staff = readPeople(table, {"name", "exams"});
    roles.departments.push_back({tidy(filledText(table.require("name", R"("Chemistry")"))),
                                 namesUnder(table, "exams"), std::move(staff)});
  }
  return roles;
}

Proxy readProxy(const Setting& table, const std::filesystem::path& beside) {
  table.allowOnly({"socket", "user", "port", "secret_file", "group_separator"});
  Proxy proxy{.origin = table.origin};
  if (const Setting* socket = table.find("socket")) proxy.socket = beside / filledText(*socket);
  if (const Setting* user = table.find("user")) proxy.account = filledText(*user);
  if (const Setting* port = table.find("port")) proxy.port = port->whole(1, 65535);
  if (const Setting* file = table.find("secret_file")) proxy.secretFile = beside / filledText(*file);
  if (const Setting* separator = table.find("group_separator")) proxy.groupSeparator = separator->text();
  if (proxy.groupSeparator.size() > 1) {
    throw InputError("bad_setting", table.origin,
                     "group_separator has several marks, and each could split a group's name",
                     R"(Give the one that your sign-in puts between groups, such as ";")");
  }
  if (proxy.socket.empty() == (proxy.port == 0)) {
    throw InputError("bad_setting", table.origin, "[proxy] needs either a socket or a port",
                     R"(Give one of the two, such as: socket = "/run/finals/office.sock")");
  }
  if (proxy.port != 0 && proxy.secretFile.empty()) {
    throw InputError("unsafe_access", table.origin,
                     "anyone on this machine could reach the port, and send any name",
                     "Give a secret_file that the web server knows, or use a socket");
  }
  return proxy;
}

}  // namespace

OfficeFile::OfficeFile(const std::filesystem::path& file) {
  using std::filesystem::perms;
  const Setting root = readSettingsFile(file);
  root.requireFormat(kOfficeFormat);
  root.allowOnly(
      {"format", "url", "folder", "requests_per_minute", "proxy", "scheduler", "department", "viewer"});
  if ((std::filesystem::status(file).permissions() & (perms::group_write | perms::others_write)) !=
      perms::none) {
    throw InputError("unsafe_access", {file}, "others can write to this file, and so give themselves a role",
                     "Run: chmod go-w " + file.string());
  }
  const std::filesystem::path beside = std::filesystem::absolute(file).parent_path();
  readUrl(root.require("url", R"("https://registrar.example.edu/exams/")"), *this);
  folder = beside / filledText(root.require("folder", R"("/var/lib/finals")"));
  if (const Setting* rate = root.find("requests_per_minute")) requestsPerMinute = rate->whole(60, 10'000'000);
  proxy = readProxy(root.section("proxy"), beside);
  roles = readRoles(root);
}

}  // namespace finals::office
