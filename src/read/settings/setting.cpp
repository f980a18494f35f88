#include "read/settings/setting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/text/text.hpp"

namespace finals {

const Setting* Setting::find(std::string_view child) const {
  if (kind != Kind::table)
    throw isNot("a table of settings", fmt::format("Write [{}] on a line, and its settings under it", key));
  const auto found =
      std::find_if(children.begin(), children.end(), [&](const Setting& one) { return one.name == child; });
  return found == children.end() ? nullptr : &*found;
}

const Setting& Setting::require(std::string_view child, std::string_view example) const {
  if (const Setting* found = find(child)) return *found;
  throw InputError("missing_setting", origin,
                   fmt::format("this {} has no \"{}\"", key.empty() ? "file" : key, child),
                   fmt::format("Add a line such as: {} = {}", child, example));
}

Setting Setting::section(std::string_view child) const {
  const Setting* found = find(child);
  return found != nullptr ? *found : Setting{.key = std::string(child), .origin = origin};
}

void Setting::allowOnly(const std::vector<std::string>& names) const {
  find("");
  for (const Setting& child : children) {
    if (std::find(names.begin(), names.end(), child.name) != names.end()) continue;
    throw InputError("unknown_setting", child.origin, fmt::format("{} is not a setting", inQuotes(child.key)),
                     fmt::format("Did you mean \"{}{}{}\"? The settings here are: {}", key,
                                 key.empty() ? "" : ".", nearest(child.name, names), fmt::join(names, ", ")));
  }
}

void Setting::requireFormat(int newest) const {
  const Setting* format = find("format");
  if (format == nullptr || format->whole(1, 1'000'000) <= newest) return;
  throw InputError("newer_format", format->origin,
                   fmt::format("this file has format {}, and this version of finals reads up to format {}",
                               format->text(), newest),
                   "Use a newer finals");
}

std::vector<Setting> Setting::entries() const { return kind == Kind::list ? children : std::vector{*this}; }

std::vector<Setting> Setting::commaEntries() const {
  if (kind != Kind::value) return entries();
  std::vector<Setting> parts;
  for (const std::string& part : splitAtAny(value, ",;")) parts.emplace_back(*this).value = part;
  return parts;
}

const std::string& Setting::text() const {
  if (kind != Kind::value) throw isNot("a single value", "Give one value, without brackets");
  return value;
}

std::vector<std::string> Setting::texts() const {
  std::vector<std::string> result;
  for (const Setting& entry : commaEntries()) result.push_back(entry.text());
  return result;
}

int Setting::whole(int least, int most) const {
  const std::optional<int> parsed = parseWhole(text());
  if (!parsed || *parsed < least || *parsed > most)
    throw isNot(fmt::format("a whole number from {} to {}", least, most), "Give one in that range");
  return *parsed;
}

double Setting::number(double least, double most) const {
  const std::optional<double> parsed = parseNumber(text());
  if (!parsed || *parsed < least || *parsed > most) {
    throw isNot(fmt::format("a number from {} to {}", least, most),
                parsed && *parsed < 0 ? "It cannot be negative" : "Give one in that range");
  }
  return *parsed;
}

Cost Setting::cost() const {
  const double thousandths = number(0, limits::kWeight) * kPoint;
  if (std::abs(thousandths - std::round(thousandths)) > 1e-5)
    throw isNot("a weight with at most three decimals", "Round it, or scale all the weights up");
  return std::llround(thousandths);
}

bool Setting::flag() const {
  if (const std::optional<bool> parsed = parseYesNo(text())) return *parsed;
  throw isNot("true or false", "Give one of the two");
}

std::size_t Setting::oneOf(const std::vector<std::string>& words) const {
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (foldHeading(words[index]) == foldHeading(text())) return index;
  }
  const std::string likeliest = nearest(value, words);
  throw isNot(fmt::format(R"(one of "{}")", fmt::join(words, R"(", ")")),
              isSlipFor(value, likeliest) || likeliest.starts_with(foldName(value))
                  ? fmt::format("Did you mean {}?", inQuotes(likeliest))
                  : "Write one of those");
}

InputError Setting::isNot(std::string_view what, const std::string& remedy) const {
  return {"bad_setting", origin,
          fmt::format("{}{} is not {}", key,
                      kind != Kind::value ? "" : (key.empty() ? "" : " = ") + inQuotes(value), what),
          remedy};
}

std::string Setting::fingerprint() const {
  std::vector<std::string> parts;
  for (const Setting& child : children) parts.push_back(child.fingerprint());
  if (kind == Kind::table) std::sort(parts.begin(), parts.end());
  return fmt::format("{}={}({})", name, tomlString(value), fmt::join(parts, ""));
}

}  // namespace finals
