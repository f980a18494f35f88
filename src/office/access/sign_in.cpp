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
  const std::optional<Member> member = office.roles.find(
      user, splitAtAny(soleHeader(request, "X-Remote-Groups"), office.proxy.groupSeparator));
  if (!member) {
    throw Denied(403, fmt::format("You are signed in as {}, who has no role here. Ask the registrar's office "
                                  "for one.",
                                  inQuotes(user)));
  }
  return *member;
}

}  // namespace finals::office
