#pragma once

#include <httplib.h>

#include <optional>

namespace finals {

struct Refusal {
  int status;
  std::string message;
};

/// It takes as long wherever the first difference is.
bool isSameSecret(const std::string& given, const std::string& secret);

/// Refuses a body of more than `limit` bytes, or of a length that its head does not tell.
std::optional<Refusal> checkBody(const httplib::Request& request, std::size_t limit);

/// Decides from a request's head alone whether it may come in. The project holds student records, and
/// other users of the machine and other sites in the browser can reach its port.
class Gate {
 public:
  Gate();

  const std::string& token() const { return token_; }
  std::optional<Refusal> check(const httplib::Request& request) const;

 private:
  std::string token_;
};

}  // namespace finals
