#pragma once

#include <httplib.h>

#include "office/access/office_file.hpp"

namespace finals::office {

/// Who sent a request, by its head alone. `secret` is empty where only the proxy can connect.
/// Throws Denied unless it came through the proxy, from our own page, and from someone with a role.
Member memberOf(const httplib::Request& request, const OfficeFile& office, const std::string& secret);

}  // namespace finals::office
