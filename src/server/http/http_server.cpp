#include "server/http/http_server.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include "model/basics/digest.hpp"
#include "server/http/http_answers.hpp"
#include "write/page/page_assets.hpp"

namespace finals {
namespace {

using httplib::Request;
using httplib::Response;

constexpr const char* kLoopback = "127.0.0.1";

void addApi(httplib::Server& server, Workbench& workbench) {
  const auto post = [&](const std::string& pattern, const char* type, auto answer) {
    server.Post(pattern, [&workbench, type, answer](const Request& request, Response& response) {
      try {
        sendBody(response, answer(request), type);
      } catch (const std::exception&) {
        sendCurrentFault(response, workbench.folder());
      }
    });
  };
  const auto routeOf = [](auto names) { return fmt::format("/api/({})", fmt::join(names, "|")); };
  post(routeOf(Workbench::questions()), kJsonType, [&](const Request& request) {
    return jsonText(workbench.ask(request.matches[1], parseJson(request.body)), -1);
  });
  post(routeOf(Workbench::actions()), kJsonType, [&](const Request& request) {
    return jsonText(workbench.edit(request.matches[1], parseJson(request.body)), -1);
  });
  post("/api/upload", kJsonType, [&](const Request& request) {
    return jsonText(workbench.upload(uploadOf(request), request.body), -1);
  });
  post("/api/publish", kJsonType,
       [&](const Request& request) { return jsonText(workbench.publish(parseJson(request.body)), -1); });
  post("/api/download", kFileType,
       [&](const Request& request) { return workbench.download(parseJson(request.body)); });
}

void addPage(httplib::Server& server, const Gate& gate) {
  const auto get = [&](const char* pattern, const char* type, const std::string& body) {
    server.Get(pattern, [type, body](const Request&, Response& response) { sendBody(response, body, type); });
  };
  get("/", kHtmlType, pageLoading("style.css?token=" + gate.token(), "workbench.js?token=" + gate.token()));
  get(R"(/style\.css)", kStyleType, std::string(pageAssets().style));
  get(R"(/workbench\.js)", kScriptType, std::string(pageAssets().workbenchScript));
}

void guard(httplib::Server& server, const Gate& gate) {
  guardAnswers(server);
  // The library's own choice, SO_REUSEPORT, would let a second server share the port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  server.set_pre_routing_handler([&gate](const Request& request, Response& response) {
    const std::optional<Refusal> refusal = gate.check(request);
    if (!refusal) return httplib::Server::HandlerResponse::Unhandled;
    sendRefusal(request, response, *refusal);
    return httplib::Server::HandlerResponse::Handled;
  });
}

/// Each term has a folder of its own, though many have the same name.
std::filesystem::path projectFolder(const ServeOptions& options) {
  if (!options.project.empty()) return options.project;
  if (options.source.empty()) return "workbench";
  if (Project::isProject(options.source)) return options.source;
  std::filesystem::path term = std::filesystem::canonical(options.source);
  if (term.filename() == "finals.toml") term = term.parent_path();
  return fmt::format("workbench-{}-{}", term.stem().string(), digestOf(term.string()).substr(0, 4));
}

}  // namespace

void serveWorkbench(const ServeOptions& options, const std::atomic<bool>& stop,
                    const std::function<void(const std::string&, const std::filesystem::path&)>& onReady) {
  requirePage();
  const bool copies =
      !options.source.empty() && !(options.project.empty() && Project::isProject(options.source));
  if (copies) ProblemReader(options.source).settings(options.overrides);
  if (!copies && !options.overrides.empty())
    throw InputError("bad_option", {"--set"}, "it applies to a term that is copied in",
                     "Change the settings in the page instead");
  const Gate gate;
  httplib::Server server;
  guard(server, gate);
  const int port = options.port == 0                              ? server.bind_to_any_port(kLoopback)
                   : server.bind_to_port(kLoopback, options.port) ? options.port
                                                                  : -1;
  if (port < 0)
    throw InputError("address_taken", {"--port"}, "this port is taken, or not open to you",
                     "Choose another, or leave out --port");

  umask(S_IRWXG | S_IRWXO);
  Workbench workbench(projectFolder(options));
  if (copies) workbench.adopt(options.source, options.overrides);
  addPage(server, gate);
  addApi(server, workbench);
  const std::jthread watcher([&](const std::stop_token& ended) {
    while (!ended.stop_requested() && !(stop && server.is_running()))
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    server.stop();
  });
  onReady(fmt::format("http://{}:{}/?token={}", kLoopback, port, gate.token()), workbench.folder());
  server.listen_after_bind();
}

}  // namespace finals
