#include "server/http/http_answers.hpp"

#include <fmt/core.h>

#include "model/limits.hpp"
#include "write/page/page_assets.hpp"

namespace finals {
namespace {

constexpr std::string_view kEmptyPage = R"(<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>finals</title>
<link rel="stylesheet" href="{}">
<script defer src="{}"></script>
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

}  // namespace

void guardAnswers(httplib::Server& server) {
  server.set_default_headers(kSafetyHeaders);
  server.set_payload_max_length(limits::kUploadBytes);
  // The unread body of a refused request must not pass for the next request.
  server.set_keep_alive_max_count(1);
}

Upload uploadOf(const httplib::Request& request) {
  return {request.get_param_value("role"), request.get_param_value("name"), request.get_param_value("offer")};
}

/// Through a provider, since the library would spend a second on packing a plain body with Brotli.
void sendBody(httplib::Response& response, std::string body, const char* type, int status) {
  response.status = status;
  if (body.empty()) return;
  const std::size_t size = body.size();
  response.set_content_provider(
      size, type, [body = std::move(body)](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        return offset <= body.size() && length <= body.size() - offset &&
               sink.write(body.data() + offset, length);
      });
}

void sendFault(httplib::Response& response, int status, const std::string& message) {
  sendBody(response, jsonText({{"error", message}}, -1), kJsonType, status);
}

void sendRefusal(const httplib::Request& request, httplib::Response& response, const Refusal& refusal) {
  if (request.method == "GET") {
    sendBody(response, refusal.message, "text/plain; charset=utf-8", refusal.status);
  } else {
    sendFault(response, refusal.status, refusal.message);
  }
}

void sendCurrentFault(httplib::Response& response, const std::filesystem::path& folder) {
  try {
    throw;
  } catch (const InputError& error) {
    const Notice notice = forThePage(error.notice(), folder);
    sendBody(response, jsonText({{"error", describe(notice)}, {"code", notice.code}}, -1), kJsonType, 422);
  } catch (const EditConflict& clash) {
    sendBody(response, jsonText(clash.json(), -1), kJsonType, 409);
  } catch (const StaleEdit& error) {
    sendFault(response, 409, error.what());
  } catch (const Json::exception&) {
    sendFault(response, 400, "The request is not of the form that the workbench's page sends.");
  } catch (const std::exception& error) {
    sendFault(response, 500, fmt::format("A fault of ours, not of your files: {}", error.what()));
  }
}

void requirePage() {
  if (pageAssets().workbenchScript.empty())
    throw InputError("missing_component", {}, "this program was built without its page",
                     "Install npm, and build it again");
}

std::string pageLoading(std::string_view style, std::string_view script) {
  return fmt::format(kEmptyPage, style, script);
}

}  // namespace finals
