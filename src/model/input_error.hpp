#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace finals {

/// Where in the user's input something stands. Line 0 means the file as a whole.
struct Origin {
  std::string file;
  int line = 0;
};

/// "finals.toml, line 3", or as much of that as is known.
std::string describe(const Origin& origin);

/// A fault that the user can mend, as opposed to one of ours.
class InputError : public std::runtime_error {
 public:
  /// A question that one setting would settle, for a front end that offers the answers.
  struct Question {
    std::string key;
    std::vector<std::string> choices;
    /// The setting takes a list of the choices, not one of them.
    bool many = false;
  };

  /// `cause` starts in lower case and `remedy` in upper case; neither ends in a full stop.
  InputError(Origin origin, const std::string& cause, const std::string& remedy);
  InputError(Origin origin, const std::string& cause, const std::string& remedy, Question question);

  const Origin& origin() const { return origin_; }
  const Question& question() const { return question_; }

 private:
  Origin origin_;
  Question question_;
};

}  // namespace finals
