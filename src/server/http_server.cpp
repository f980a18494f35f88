#include "server/http_server.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include "model/digest.hpp"
#include "model/limits.hpp"
#include "server/gate.hpp"
#include "server/workbench.hpp"
#include "write/page/page_assets.hpp"

namespace finals {
namespace {

using httplib::Request;
using httplib::Response;

constexpr const char* kLoopback = "127.0.0.1";
constexpr const char* kJsonType = "application/json";

constexpr std::string_view kWorkbenchPage = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>finals</title>
<link rel="stylesheet" href="style.css?token={0}">
<script defer src="workbench.js?token={0}"></script>
</head>
<body><noscript>The workbench needs JavaScript.</noscript><div id="page"></div></body>
</html>
)";

const httplib::Headers kSafetyHeaders{
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; base-uri "
     "'none'; form-action 'none'; frame-ancestors 'none'"},
    {"Cache-Control", "no-store"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Referrer-Policy", "no-referrer"},
    {"X-Content-Type-Options", "nosniff"}};

/// Through a provider, since the library would spend a second on packing a plain body with Brotli.
void send(Response& response, std::string body, const char* type, int status = 200) {
  response.status = status;
  if (body.empty()) return;
  const std::size_t size = body.size();
  response.set_content_provider(
      size, type, [body = std::move(body)](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        return offset <= body.size() && length <= body.size() - offset &&
               sink.write(body.data() + offset, length);
      });
}

void sendFault(Response& response, int status, const std::string& message) {
  send(response, jsonText({{"error", message}}, -1), kJsonType, status);
}

void addApi(httplib::Server& server, Workbench& workbench) {
  const auto post = [&](const std::string& pattern, const char* type, auto answer) {
    server.Post(pattern, [&workbench, type, answer](const Request& request, Response& response) {
      try {
        send(response, answer(request), type);
      } catch (const InputError& error) {
        sendFault(response, 422, withoutFolder(error.what(), workbench.folder()));
      } catch (const Clash& clash) {
        send(response, jsonText(clash.json(), -1), kJsonType, 409);
      } catch (const StaleEdit& error) {
        sendFault(response, 409, error.what());
      } catch (const Json::exception&) {
        sendFault(response, 400, "The request is not of the form that the workbench's page sends.");
      } catch (const std::exception& error) {
        sendFault(response, 500, fmt::format("A fault of ours, not of your files: {}", error.what()));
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
    return jsonText(workbench.upload({request.get_param_value("revision"), request.get_param_value("role"),
                                      request.get_param_value("name"), request.get_param_value("offer")},
                                     request.body),
                    -1);
  });
  post("/api/publish", kJsonType,
       [&](const Request& request) { return jsonText(workbench.publish(parseJson(request.body)), -1); });
  post("/api/download", "application/octet-stream",
       [&](const Request& request) { return workbench.download(parseJson(request.body)); });
}

void addPage(httplib::Server& server, const Gate& gate) {
  const auto get = [&](const char* pattern, const char* type, const std::string& body) {
    server.Get(pattern, [type, body](const Request&, Response& response) { send(response, body, type); });
  };
  get("/", "text/html; charset=utf-8", fmt::format(kWorkbenchPage, gate.token()));
  get(R"(/style\.css)", "text/css; charset=utf-8", std::string(pageAssets().style));
  get(R"(/workbench\.js)", "text/javascript; charset=utf-8", std::string(pageAssets().workbenchScript));
}

void guard(httplib::Server& server, const Gate& gate) {
  server.set_default_headers(kSafetyHeaders);
  server.set_payload_max_length(limits::kUploadBytes);
  // The unread body of a refused request must not pass for the next request.
  server.set_keep_alive_max_count(1);
  // The library's own choice, SO_REUSEPORT, would let a second server share the port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  server.set_pre_routing_handler([&gate](const Request& request, Response& response) {
    const std::optional<Refusal> refusal = gate.check(request);
    if (!refusal) return httplib::Server::HandlerResponse::Unhandled;
    if (request.method == "GET") {
      send(response, refusal->message, "text/plain; charset=utf-8", refusal->status);
    } else {
      sendFault(response, refusal->status, refusal->message);
    }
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
  if (pageAssets().workbenchScript.empty())
    throw InputError({}, "this program was built without its page", "Install npm, and build it again");
  const bool copies =
      !options.source.empty() && !(options.project.empty() && Project::isProject(options.source));
  if (copies) ProblemReader(options.source).settings(options.overrides);
  if (!copies && !options.overrides.empty())
    throw InputError({"--set"}, "it applies to a term that is copied in",
                     "Change the settings in the page instead");
  const Gate gate;
  httplib::Server server;
  guard(server, gate);
  const int port = options.port == 0                              ? server.bind_to_any_port(kLoopback)
                   : server.bind_to_port(kLoopback, options.port) ? options.port
                                                                  : -1;
  if (port < 0)
    throw InputError({"--port"}, "this port is taken, or not open to you",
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
