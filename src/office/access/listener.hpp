#pragma once

#include "office/access/office_file.hpp"

namespace finals::office {

/// A listening socket that only the proxy can use, or a port on the loopback address. The caller closes it.
/// Throws InputError where anyone else could connect to the socket, or put another in its place.
int listenFor(const Proxy& proxy);

/// Empty where the proxy needs none. Throws InputError for a secret that others could read or guess.
std::string readSecret(const Proxy& proxy);

}  // namespace finals::office
