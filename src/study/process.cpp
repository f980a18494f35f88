#include "study/process.hpp"

#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstring>

namespace finals {
namespace {

/// A file in memory takes any amount of output, where a pipe would have to be drained meanwhile.
class Capture {
 public:
  Capture() : number_(memfd_create("output", MFD_CLOEXEC)) {}
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture() { close(number_); }

  int number() const { return number_; }

  std::string text() const {
    std::string bytes(std::max<off_t>(0, lseek(number_, 0, SEEK_END)), '\0');
    bytes.resize(std::max<ssize_t>(0, pread(number_, bytes.data(), bytes.size(), 0)));
    return bytes.substr(0, bytes.find_last_not_of(" \n") + 1);
  }

 private:
  int number_;
};

std::vector<char*> pointersTo(const std::vector<std::string>& texts) {
  std::vector<char*> pointers;
  pointers.reserve(texts.size() + 1);
  for (const std::string& text : texts) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

}  // namespace

ProcessResult runProcess(const std::vector<std::string>& arguments,
                         const std::vector<std::string>& environment) {
  const std::vector<char*> words = pointersTo(arguments);
  const Capture output;
  const Capture complaint;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, output.number(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, complaint.number(), STDERR_FILENO);
  pid_t child = 0;
  const int fault =
      posix_spawnp(&child, words.front(), &actions, nullptr, words.data(), pointersTo(environment).data());
  posix_spawn_file_actions_destroy(&actions);
  if (fault != 0) return {false, "", std::strerror(fault)};
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return {status == 0, output.text(), complaint.text()};
}

std::string shellWord(const std::string& text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

}  // namespace finals
