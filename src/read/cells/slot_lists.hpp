#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/input_error.hpp"

namespace finals {

/// The phrases of a cell, each whole by itself: "Mon/Wed am" gives "Mon am" and "Wed am". Semicolons always
/// part them; commas, "and" and "or" do outside a date. Throws InputError where two readings are possible.
std::vector<std::string> slotPhrases(std::string_view cell, const Origin& origin);

/// For a phrase such as "9-12", which names slots though hours may be meant, adds a note that says so.
void noteOnNumbers(const std::string& phrase, const Origin& origin, Notes& notes);

}  // namespace finals
