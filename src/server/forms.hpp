#pragma once

#include "write/json.hpp"

namespace finals {

/// The kinds of rule, the keys and the defaults that the page's forms offer: Forms in web/schema/state.json.
Json formsJson();

}  // namespace finals
