#include "office/access/listener.hpp"

#include <fmt/core.h>
#include <grp.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <pwd.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstring>
#include <utility>

#include "read/source/bytes.hpp"
#include "read/text/text.hpp"

namespace finals::office {
namespace {

constexpr std::size_t kShortestSecret = 32;
constexpr std::size_t kLongestSecret = 1000;
constexpr std::size_t kFewestLettersInSecret = 8;

/// Closes its socket, unless that was handed on.
struct Socket {
  explicit Socket(int family) : number(socket(family, SOCK_STREAM | SOCK_CLOEXEC, 0)) {}
  Socket(const Socket&) = delete;
  Socket& operator=(const Socket&) = delete;
  ~Socket() {
    if (number >= 0) close(number);
  }

  int number;
};

/// Nothing where the proxy runs as we do, or as root, and so needs no group.
std::optional<uid_t> otherAccount(const Proxy& proxy) {
  if (proxy.account.empty()) return {};
  const passwd* account = getpwnam(proxy.account.c_str());
  if (account == nullptr) {
    throw InputError("unknown_user", proxy.origin, "this machine has no user " + inQuotes(proxy.account),
                     R"(Name the one that the web server runs as, such as "www-data")");
  }
  return account->pw_uid == geteuid() || account->pw_uid == 0 ? std::nullopt : std::optional(account->pw_uid);
}

/// A user in the group other than root, ourselves and the proxy, or nothing.
std::string strangerIn(gid_t group, std::optional<uid_t> proxy) {
  std::set<std::string> members;
  if (const struct group* entry = getgrgid(group)) {
    for (char** name = entry->gr_mem; *name != nullptr; ++name) members.insert(*name);
  }
  setpwent();
  while (const passwd* account = getpwent()) {
    if (account->pw_gid == group) members.insert(account->pw_name);
  }
  endpwent();
  for (const std::string& name : members) {
    const passwd* account = getpwnam(name.c_str());
    if (account != nullptr && account->pw_uid != 0 && account->pw_uid != geteuid() &&
        account->pw_uid != proxy)
      return name;
  }
  return "";
}

/// Whoever can write to a folder on the way could put a socket of their own in place of ours.
void requireGuardedFolders(const std::filesystem::path& socket, std::optional<uid_t> proxy) {
  std::error_code missing;
  const std::filesystem::path own = std::filesystem::canonical(socket.parent_path(), missing);
  if (missing)
    throw InputError("missing_file", {socket}, "the socket's folder does not exist",
                     "Make it, or name another");
  for (std::filesystem::path folder = own; folder.has_relative_path(); folder = folder.parent_path()) {
    struct stat facts {};
    stat(folder.c_str(), &facts);
    const bool ownedWell = facts.st_uid == 0 || facts.st_uid == geteuid() || facts.st_uid == proxy;
    const bool open = (facts.st_mode & S_IWOTH) != 0 ||
                      ((facts.st_mode & S_IWGRP) != 0 && !strangerIn(facts.st_gid, proxy).empty());
    if (ownedWell && (!open || (folder != own && (facts.st_mode & S_ISVTX) != 0))) continue;
    throw InputError("unsafe_access", {folder},
                     "others can write to this folder, and could replace the socket",
                     "Put the socket into a folder of its own, such as /run/finals");
  }
}

void removeDeadSocket(const std::filesystem::path& path, const sockaddr_un& address) {
  std::error_code ignored;
  const auto status = std::filesystem::symlink_status(path, ignored);
  if (!std::filesystem::exists(status)) return;
  const Socket probe(AF_UNIX);
  if (!std::filesystem::is_socket(status) ||
      connect(probe.number, reinterpret_cast<const sockaddr*>(&address), sizeof address) == 0)
    throw InputError("address_taken", {path}, "this is a file, or the socket of a running server",
                     "Name another socket");
  std::filesystem::remove(path, ignored);
}

void openToProxy(const Proxy& proxy, uid_t account) {
  const gid_t group = getpwuid(account)->pw_gid;
  if (const std::string stranger = strangerIn(group, account); !stranger.empty()) {
    throw InputError("unsafe_access", proxy.origin,
                     fmt::format("{} is in the group of {}, so could reach the socket and send any name",
                                 inQuotes(stranger), inQuotes(proxy.account)),
                     "Take them out of that group, or use a port with a secret_file");
  }
  if (chown(proxy.socket.c_str(), -1, group) != 0 || chmod(proxy.socket.c_str(), 0660) != 0) {
    throw InputError("cannot_listen", proxy.origin,
                     "the socket cannot be given to the group of " + inQuotes(proxy.account),
                     "Run finals in that group, as SupplementaryGroups= does in its systemd unit");
  }
}

int listenOnSocket(const Proxy& proxy) {
  const std::optional<uid_t> account = otherAccount(proxy);
  sockaddr_un address{.sun_family = AF_UNIX};
  if (proxy.socket.native().size() >= sizeof address.sun_path)
    throw InputError("past_limit", {proxy.socket}, "this path is too long for a socket",
                     "Choose one of up to 100 letters");
  proxy.socket.native().copy(address.sun_path, sizeof address.sun_path);
  requireGuardedFolders(proxy.socket, account);
  removeDeadSocket(proxy.socket, address);
  Socket listener(AF_UNIX);
  if (bind(listener.number, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      chmod(proxy.socket.c_str(), 0600) != 0) {
    throw InputError("cannot_listen", {proxy.socket},
                     fmt::format("the socket cannot be made ({})", std::strerror(errno)),
                     "Put it into a folder that belongs to the user who runs finals");
  }
  if (account) openToProxy(proxy, *account);
  // Nobody can connect before this, so the rights above hold from the first moment.
  listen(listener.number, SOMAXCONN);
  return std::exchange(listener.number, -1);
}

int listenOnPort(const Proxy& proxy) {
  Socket listener(AF_INET);
  const int yes = 1;
  setsockopt(listener.number, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  setsockopt(listener.number, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
  const sockaddr_in address{
      .sin_family = AF_INET, .sin_port = htons(proxy.port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
  if (bind(listener.number, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0 ||
      listen(listener.number, SOMAXCONN) != 0)
    throw InputError("address_taken", proxy.origin, "this port is taken, or not open to you",
                     "Choose another");
  return std::exchange(listener.number, -1);
}

}  // namespace

int listenFor(const Proxy& proxy) { return proxy.port != 0 ? listenOnPort(proxy) : listenOnSocket(proxy); }

std::string readSecret(const Proxy& proxy) {
  const std::filesystem::path& file = proxy.secretFile;
  if (file.empty()) return "";
  std::string secret(trim(readBytes(file, kLongestSecret)));
  struct stat facts {};
  stat(file.c_str(), &facts);
  if ((facts.st_mode & S_IRWXO) != 0 || (facts.st_uid != 0 && facts.st_uid != geteuid()) ||
      ((facts.st_mode & S_IRWXG) != 0 && !strangerIn(facts.st_gid, otherAccount(proxy)).empty())) {
    throw InputError("unsafe_access", {file}, "others can read this secret, and with it send any name",
                     "Make a new one, in a file of mode 600 that belongs to the user who runs finals");
  }
  const bool plain =
      std::ranges::all_of(secret, [](char one) { return one > ' ' && one <= '~' && one != '%'; });
  if (!plain || secret.size() < kShortestSecret ||
      std::set(secret.begin(), secret.end()).size() < kFewestLettersInSecret) {
    throw InputError("unsafe_access", {file},
                     fmt::format("a secret needs at least {} random letters and digits", kShortestSecret),
                     "Make one with: openssl rand -hex 32");
  }
  return secret;
}

}  // namespace finals::office
