#pragma once

#include <httplib.h>

#include "office/access/office_file.hpp"
#include "office/desk/solve_queue.hpp"

namespace finals::office {

/// All that a running server holds.
struct Office {
  explicit Office(const OfficeFile& given) : file(given), records(given.folder) {}

  const OfficeFile& file;
  OfficeStore records;
  OpenTerms terms{records};
  SolveQueue solves{records, terms};
};

/// A request of a member whose role allows its route.
struct Call {
  Office& office;
  const Member& member;
  const httplib::Request& request;
  const std::string& body;
  /// What findTerm gives, for a route of a term that the member may see.
  Json term;

  Json json() const { return parseJson(body); }
  std::shared_ptr<OpenTerm> open() const { return office.terms.get(term.at("id")); }
};

struct Route {
  /// From the office's own path on, with * for a term's id.
  std::string path;
  std::function<std::string(const Call&)> answer;
  Role least = Role::scheduler;
  std::string_view method = "POST";
  const char* type = "application/json";
  std::size_t bodyLimit = std::size_t{64} << 10;
};

/// Every route. The server answers no other.
const std::vector<Route>& routes();

/// Each of the workbench's, for schedulers alone.
std::vector<Route> workbenchRoutes();

/// A department sees a term from when it takes requests, and a viewer from when its draft is shared.
bool maySee(const Member& member, const Json& term);

}  // namespace finals::office
