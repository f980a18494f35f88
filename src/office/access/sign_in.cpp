#include "office/access/sign_in.hpp"

#include <fmt/core.h>

#include "office/denied.hpp"
#include "read/text/text.hpp"
#include "server/http/gate.hpp"

namespace finals::office {
namespace {

constexpr std::size_t kLongestUserName = 256;

/// A proxy that adds its header, and does not replace the browser's, would pass on two.
std::string soleHeader(const httplib::Request& request, const char* name) {
  if (request.get_header_value_count(name) > 1)
    throw Denied(403, fmt::format("This request has more than one {}.", name));
  return request.get_header_value(name);
}

/// Splits only where the sign-in surely meant to, since a part of a name must never pass for a group.
/// Shibboleth and LDAP put a backslash before a separator within a name, and others put the name in quotes.
/// Shibboleth does not double a backslash, so two of them protect the separator as well.
std::vector<std::string> groupsIn(std::string_view header, std::string_view separator) {
  std::vector<std::string> groups(1);
  bool isQuoted = false;
  for (std::size_t at = 0; at < header.size();) {
    const bool isEscaped = at > 0 && header[at - 1] == '\\';
    if (separator.empty() || header[at] != separator.front()) {
      if (header[at] == '"' && !isEscaped)
        isQuoted = !isQuoted && header.find('"', at + 1) != std::string_view::npos;
      groups.back() += header[at++];
      continue;
    }
    ++at;
    if (isEscaped && groups.back().ends_with('\\')) groups.back().pop_back();
    if (isEscaped || isQuoted) {
      groups.back() += separator;
    } else {
      groups.emplace_back();
      // In HTTP's own lists, spaces may follow the comma. Elsewhere they are part of the name.
      if (separator == ",") at = header.find_first_not_of(' ', at);
    }
  }
  return groups;
}

/// The browser sends the sign-in along with any site's request, but says truly which site that is.
void requireOwnPage(const httplib::Request& request, const OfficeFile& office) {
  // A link from elsewhere, such as the one back from the sign-in, is a GET without an origin.
  if (request.method == "GET" && !request.has_header("Origin")) return;
  if (soleHeader(request, "Origin") != office.origin) {
    throw Denied(403, fmt::format("This server takes no requests from other sites. Open it at {}{}",
                                  office.origin, office.path));
  }
}

}  // namespace

Member memberOf(const httplib::Request& request, const OfficeFile& office, const std::string& secret) {
  if (!secret.empty() && !isSameSecret(soleHeader(request, "X-Proxy-Secret"), secret))
    throw Denied(403, "This request did not come through the university's sign-in.");
  const std::string user = soleHeader(request, "X-Remote-User");
  const bool printable =
      std::ranges::none_of(user, [](unsigned char one) { return one < ' ' || one == 0x7F; });
  // Apache writes "(null)" for a variable that is not set.
  if (user.empty() || user == "(null)" || user.size() > kLongestUserName || !printable)
    throw Denied(401, "You are not signed in. Reload the page.");
  requireOwnPage(request, office);
  const std::optional<Member> member =
      office.roles.find(user, groupsIn(soleHeader(request, "X-Remote-Groups"), office.proxy.groupSeparator));
  if (!member) {
    throw Denied(403, fmt::format("You are signed in as {}, who has no role here. Ask the registrar's office "
                                  "for one.",
                                  inQuotes(user)));
  }
  return *member;
}

}  // namespace finals::office
