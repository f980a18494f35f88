#pragma once

#include "model/notice.hpp"
#include "write/json.hpp"

namespace finals {

/// A Notice of web/schema/state.json. `message` has it all in one, with any example in the given words.
Json noticeJson(const Notice& notice, SettingWords words = asAssignment);
Json noticesJson(const Notes& notes, SettingWords words = asAssignment);

}  // namespace finals
