#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "model/notice.hpp"

namespace finals {

/// A fault that the user can mend, as opposed to one of ours.
class InputError : public std::runtime_error {
 public:
  InputError(std::string code, Origin place, std::string cause, Remedy remedy)
      : InputError(
            Notice{std::move(code), Level::error, std::move(place), std::move(cause), std::move(remedy)}) {}
  explicit InputError(Notice notice) : std::runtime_error(describe(notice)), notice_(std::move(notice)) {}

  const Notice& notice() const { return notice_; }
  const Origin& origin() const { return notice_.place; }

 private:
  Notice notice_;
};

}  // namespace finals
