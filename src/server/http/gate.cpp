#include "server/http/gate.hpp"

#include <fmt/core.h>
#include <sys/random.h>

#include <array>
#include <cmath>
#include <system_error>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

/// With any port, since an SSH tunnel may have another than ours. No other site can have these names.
bool isOwnHost(const std::string& host) {
  const std::size_t colon = host.find(':');
  const std::string name = host.substr(0, colon);
  return (name == "127.0.0.1" || name == "localhost") &&
         (colon == std::string::npos || allDigits(host.substr(colon + 1)));
}

}  // namespace

bool isSameSecret(const std::string& given, const std::string& secret) {
  if (given.size() != secret.size()) return false;
  int difference = 0;
  for (std::size_t at = 0; at < given.size(); ++at) difference |= given[at] ^ secret[at];
  return difference == 0;
}

std::optional<Refusal> checkBody(const httplib::Request& request, std::size_t limit) {
  // The library would read a chunked or packed body without a limit.
  const std::string length = request.get_header_value("Content-Length");
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
      (request.method == "POST" && !allDigits(length))) {
    return Refusal{411, "A request must state its length, and may not be packed."};
  }
  if (length.empty() || parseNumber(length).value_or(INFINITY) <= static_cast<double>(limit)) return {};
  if (limit >> 20 == 0) return Refusal{413, fmt::format("This is past the limit of {} kB.", limit >> 10)};
  return Refusal{
      413, fmt::format("This is past the limit of {} MB. Export one term, with fewer columns.", limit >> 20)};
}

Gate::Gate() {
  std::array<unsigned char, 16> bytes{};
  if (getrandom(bytes.data(), bytes.size(), 0) != std::ssize(bytes))
    throw std::system_error(errno, std::generic_category(), "no random token");
  for (const unsigned char byte : bytes) token_ += fmt::format("{:02x}", byte);
}

std::optional<Refusal> Gate::check(const httplib::Request& request) const {
  const std::string host = request.get_header_value("Host");
  if (!isOwnHost(host)) return Refusal{403, "The workbench answers only to the address that it printed."};
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return Refusal{403, "The workbench takes no requests from other sites."};
  if (!isSameSecret(request.has_header("X-Token") ? request.get_header_value("X-Token")
                                                  : request.get_param_value("token"),
                    token_)) {
    return Refusal{403,
                   "This address lacks the workbench's present token. Open the one that finals serve printed "
                   "when it last started."};
  }
  if (request.method != "GET" && request.method != "POST")
    return Refusal{405, "The workbench takes only GET and POST."};
  return checkBody(request, request.path == "/api/upload" ? limits::kUploadBytes : limits::kSettingsBytes);
}

}  // namespace finals
