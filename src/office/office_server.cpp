#include "office/office_server.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <sys/stat.h>

#include "office/access/allowance.hpp"
#include "office/access/listener.hpp"
#include "office/access/sign_in.hpp"
#include "office/routes.hpp"
#include "office/store/terms.hpp"
#include "read/text/text.hpp"
#include "server/http/gate.hpp"
#include "server/http/http_answers.hpp"
#include "write/disk/disk.hpp"

namespace finals::office {
namespace {

using httplib::Request;
using httplib::Response;
using Log = std::function<void(const std::string&)>;

/// Far more than there are cores, so that quick answers do not wait behind exports and uploads.
constexpr int kAnsweringThreads = 64;
constexpr std::size_t kLongestPath = 700;
constexpr std::chrono::milliseconds kTick{100};
constexpr std::chrono::seconds kLingering{5};

/// The library can neither set a socket's rights before it listens, nor keep more than five callers waiting.
class ListeningServer : public httplib::Server {
 public:
  explicit ListeningServer(int socket) { svr_sock_ = socket; }
};

/// A proxy that is cut off while it sends a body reports a fault of the server, and drops our answer. So once
/// a refusal is sent, the body is read to nowhere until the proxy hangs up.
void linger(const Request& request, Response& response, const httplib::ContentReader& content) {
  if (request.is_multipart_form_data() || checkBody(request, limits::kUploadBytes)) return;
  response.content_provider_ = [answer = std::move(response.content_provider_), content, done = false](
                                   std::size_t offset, std::size_t length, httplib::DataSink& sink) mutable {
    if (!answer(offset, length, sink)) return false;
    const auto end = std::chrono::steady_clock::now() + kLingering;
    if (!std::exchange(done, true))
      content([&](const char*, std::size_t) { return std::chrono::steady_clock::now() < end; });
    return true;
  };
}

/// Takes each request from the proxy to its route, or refuses it before its body is read.
class Reception {
 public:
  Reception(Office& office, std::string secret, Log log)
      : office_(office),
        secret_(std::move(secret)),
        allowance_(office.file.requestsPerMinute),
        log_(std::move(log)) {}

  void serve(const Request& request, Response& response, const httplib::ContentReader* content) {
    Visit visit;
    try {
      answer(request, response, content, visit);
    } catch (const Denied& denied) {
      if (denied.status == 429) response.set_header("Retry-After", "1");
      sendRefusal(request, response, {denied.status, denied.what()});
    } catch (const std::exception&) {
      sendCurrentFault(response, visit.folder.empty() ? office_.records.folder : visit.folder);
      // A fault in the data may quote a student's row.
      if (visit.role != Role::scheduler && response.status != 400)
        sendFault(response, response.status,
                  "This cannot be done just now. Try again later, or ask the office.");
    }
    if (content != nullptr && !visit.bodyIsRead) linger(request, response, *content);
    if (response.status >= 400 && response.status != 429)
      log_(fmt::format("{} for {} on {}{}", response.status, visit.user, visit.route, visit.cause));
  }

 private:
  /// What is known of a request so far. None of it is text that a browser chose.
  struct Visit {
    std::string user = "someone not let in";
    Role role = Role::viewer;
    std::string route = "no route";
    std::string cause;
    std::filesystem::path folder;
    bool bodyIsRead = false;
  };

  Member admit(const Request& request, Visit& visit) const {
    try {
      return memberOf(request, office_.file, secret_);
    } catch (const Denied& denied) {
      visit.cause = fmt::format(": {}", denied.what());
      throw;
    }
  }

  /// Also gives the id of the term in its path.
  const Route& routeOf(const Request& request, std::string& term) const {
    constexpr std::string_view kTerms = "terms/";
    if (!request.path.starts_with(office_.file.path))
      throw Denied(
          404, fmt::format("There is no such page. Start at {}{}", office_.file.origin, office_.file.path));
    std::string path = request.path.substr(office_.file.path.size());
    if (path.starts_with(kTerms)) {
      term = path.substr(kTerms.size(), path.find('/', kTerms.size()) - kTerms.size());
      path.replace(kTerms.size(), term.size(), "*");
    }
    const auto route = std::ranges::find(routes(), path, &Route::path);
    if (route == routes().end())
      throw Denied(
          404, fmt::format("There is no such page. Start at {}{}", office_.file.origin, office_.file.path));
    if (route->method != request.method) throw Denied(405, fmt::format("This takes only {}.", route->method));
    return *route;
  }

  void answer(const Request& request, Response& response, const httplib::ContentReader* content,
              Visit& visit) {
    const Member member = admit(request, visit);
    visit.user = inQuotes(member.user);
    visit.role = member.role;
    const Allowance::Ticket ticket(allowance_, member.user);
    std::string id;
    const Route& route = routeOf(request, id);
    visit.route = "/" + route.path;
    if (member.role < route.least)
      throw Denied(403, fmt::format("This is not open to a {}.", roleName(member.role)));
    Json term;
    if (route.path.starts_with("terms/")) {
      term = findTerm(office_.records, id);
      if (term.is_null() || !maySee(member, term)) throw noSuchTerm();
      visit.folder = office_.records.termFolder(id);
    }
    if (const std::optional<Refusal> refusal = checkBody(request, route.bodyLimit))
      throw Denied(refusal->status, refusal->message);
    visit.bodyIsRead = true;
    std::string body;
    const auto take = [&](const char* bytes, std::size_t size) {
      body.append(bytes, size);
      return true;
    };
    if (content != nullptr && (request.is_multipart_form_data() || !(*content)(take)))
      throw Denied(400, "The request did not arrive whole, or is not of the form that the page sends.");
    sendBody(response, route.answer({office_, member, request, body, term}), route.type);
  }

  Office& office_;
  std::string secret_;
  Allowance allowance_;
  Log log_;
};

void connectReception(httplib::Server& server, Reception& reception) {
  using Handled = httplib::Server::HandlerResponse;
  guardAnswers(server);
  server.new_task_queue = [] { return new httplib::ThreadPool(kAnsweringThreads); };
  // Only a handler gets to read a body, and only a plain path is sure to match its pattern.
  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    if (request.method == "POST" && request.path.size() < kLongestPath &&
        request.path.find_first_of("\r\n") == std::string::npos)
      return Handled::Unhandled;
    reception.serve(request, response, nullptr);
    return Handled::Handled;
  });
  server.Post(".*", [&](const Request& request, Response& response, const httplib::ContentReader& content) {
    reception.serve(request, response, &content);
  });
}

/// What happens without a request.
void keepHouse(Office& office, const Log& log, bool& failing) {
  bool isWell = false;
  try {
    office.terms.closeIdle();
    isWell = office.records.database.catchUp();
    office.solves.advance();
  } catch (const std::exception&) {
    isWell = false;
  }
  if (!isWell && !failing)
    log("Lines of the history or solves are waiting, since the disk takes no more. Free some space before "
        "you stop the server.");
  failing = !isWell;
}

}  // namespace

void serveOffice(const std::filesystem::path& officeFile, const std::atomic<bool>& stop,
                 const std::function<void(const std::string&)>& onReady, const Log& log) {
  requirePage();
  const OfficeFile file(officeFile);
  std::string secret = readSecret(file.proxy);
  umask(S_IRWXG | S_IRWXO);
  Office office(file);
  const disk::Descriptor lock(office.records.folder / ".lock", O_RDWR | O_CREAT, 0600);
  if (flock(lock.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError("in_use", {file.folder}, "another server has this office open", "Stop that one first");
  eraseLeftovers(office.records);

  Reception reception(office, std::move(secret), log);
  ListeningServer server(listenFor(file.proxy));
  connectReception(server, reception);
  const std::jthread keeper([&](const std::stop_token& ended) {
    bool failing = false;
    while (!ended.stop_requested() && !(stop && server.is_running())) {
      keepHouse(office, log, failing);
      std::this_thread::sleep_for(kTick);
    }
    server.stop();
  });
  onReady(file.origin + file.path);
  server.listen_after_bind();
}

}  // namespace finals::office
