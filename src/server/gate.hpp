#pragma once

#include <httplib.h>

#include <optional>

namespace finals {

struct Refusal {
  int status;
  std::string message;
};

/// Decides from a request's head alone whether it may come in. The project holds student records, and
/// other users of the machine and other sites in the browser can reach its port.
class Gate {
 public:
  Gate();

  const std::string& token() const { return token_; }
  std::optional<Refusal> check(const httplib::Request& request) const;

 private:
  bool isToken(const std::string& given) const;

  std::string token_;
};

}  // namespace finals
