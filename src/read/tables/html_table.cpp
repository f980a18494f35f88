#include <fmt/core.h>
#include <gumbo.h>

#include <algorithm>
#include <array>
#include <memory>

#include "model/limits.hpp"
#include "read/cells/values.hpp"
#include "read/tables/table.hpp"
#include "read/text/text.hpp"

namespace finals {
namespace {

std::span<GumboNode*> childrenOf(const GumboNode* node) {
  if (node->type != GUMBO_NODE_ELEMENT) return {};
  const GumboVector& children = node->v.element.children;
  return {reinterpret_cast<GumboNode**>(children.data), children.length};
}

bool hasTag(const GumboNode* node, GumboTag tag) {
  return node->type == GUMBO_NODE_ELEMENT && node->v.element.tag == tag;
}

void appendText(const GumboNode* node, std::string& text) {
  if (node->type == GUMBO_NODE_TEXT || node->type == GUMBO_NODE_WHITESPACE) {
    // A line ends where the markup says so, not where its source does.
    for (const char letter : std::string_view(node->v.text.text)) text += letter == '\n' ? ' ' : letter;
  }
  for (const GumboTag tag : {GUMBO_TAG_BR, GUMBO_TAG_P, GUMBO_TAG_LI, GUMBO_TAG_DIV}) {
    if (hasTag(node, tag)) text += '\n';
  }
  if (hasTag(node, GUMBO_TAG_TABLE) || hasTag(node, GUMBO_TAG_SCRIPT) || hasTag(node, GUMBO_TAG_STYLE))
    return;
  for (const GumboNode* child : childrenOf(node)) appendText(child, text);
}

int spanOf(const GumboNode* cell, const char* attribute, int most) {
  const GumboAttribute* span = gumbo_get_attribute(&cell->v.element.attributes, attribute);
  return std::clamp(span != nullptr ? parseWhole(span->value).value_or(1) : 1, 1, most);
}

Table tableOf(const GumboNode* element, const std::string& file, std::size_t number) {
  Table table(file, fmt::format("table {}", number));
  std::vector<std::string> cells;
  // By column, the rows that its cell still covers.
  std::vector<int> rowsLeft;
  for (const GumboNode* section : childrenOf(element)) {
    for (const GumboNode* row : childrenOf(section)) {
      if (!hasTag(row, GUMBO_TAG_TR)) continue;
      const auto line = static_cast<int>(row->v.element.start_pos.line);
      for (std::size_t column = 0; column < cells.size(); ++column) {
        if (--rowsLeft[column] <= 0) cells[column].clear();
      }
      std::size_t column = 0;
      for (const GumboNode* cell : childrenOf(row)) {
        if (!hasTag(cell, GUMBO_TAG_TD) && !hasTag(cell, GUMBO_TAG_TH)) continue;
        while (column < cells.size() && rowsLeft[column] > 0) ++column;
        const int width = spanOf(cell, "colspan", 100);
        table.requireRoom(line, column + width, 0);
        cells.resize(std::max(cells.size(), column + width));
        rowsLeft.resize(cells.size());
        std::fill_n(&rowsLeft[column], width, spanOf(cell, "rowspan", 1 << 16));
        std::string text;
        appendText(cell, text);
        for (const std::string& part : splitAtAny(text, "\n")) cells[column] += tidy(part) + '\n';
      }
      table.addRow(line, cells);
    }
  }
  return table;
}

void collectTables(const GumboNode* node, const std::string& file, std::vector<Table>& tables) {
  if (hasTag(node, GUMBO_TAG_TABLE)) tables.push_back(tableOf(node, file, tables.size() + 1));
  for (const GumboNode* child : childrenOf(node)) collectTables(child, file, tables);
}

/// The parser takes quadratic time and much stack on deep nesting, so the depth is estimated first.
void checkHtmlDepth(std::string_view text, const std::string& file) {
  // Tags that need no end tag, and so do not nest.
  static constexpr std::array<std::string_view, 19> kFlat{
      "td",   "tr",    "th",     "br",    "p",     "li",    "col",      "meta", "img", "hr",
      "link", "input", "option", "tbody", "thead", "tfoot", "colgroup", "dt",   "dd"};
  std::vector<std::string> open;
  for (std::size_t at = 0; (at = text.find('<', at)) != std::string_view::npos;) {
    const bool closes = text.substr(++at, 1) == "/";
    const std::size_t start = at += closes ? 1 : 0;
    at = std::min(text.size(), text.find_first_of(" \t\r\n/<>", at));
    const std::string name = foldName(text.substr(start, at - start));
    if (name.empty() || !isLetter(name.front())) continue;
    const bool flat = std::find(kFlat.begin(), kFlat.end(), name) != kFlat.end();
    // A cell ends whatever was left open in the cell before it.
    const bool cell = name == "td" || name == "th";
    if (const auto match = std::find(open.rbegin(), open.rend(), cell ? "table" : name);
        (closes || cell) && match != open.rend()) {
      open.erase(match.base() - (cell ? 0 : 1), open.end());
    }
    if (!closes && !flat) open.push_back(name);
    if (std::ssize(open) > limits::kNesting) {
      throw InputError("past_limit", {file},
                       fmt::format("its HTML is nested past the limit of {} levels", limits::kNesting),
                       "Save it as .xlsx or .csv");
    }
  }
}

}  // namespace

std::vector<Table> htmlTables(const std::string& text, const std::string& file) {
  if (text.size() > limits::kHtmlBytes) {
    throw InputError(
        "past_limit", {file},
        fmt::format("this HTML table is larger than the limit of {} MB", limits::kHtmlBytes >> 20),
        "Save it as .xlsx or .csv");
  }
  checkHtmlDepth(text, file);
  GumboOptions options = kGumboDefaultOptions;
  options.max_errors = 0;
  const auto destroy = [&](GumboOutput* output) { gumbo_destroy_output(&options, output); };
  const std::unique_ptr<GumboOutput, decltype(destroy)> page(
      gumbo_parse_with_options(&options, text.data(), text.size()), destroy);
  std::vector<Table> tables;
  collectTables(page->root, file, tables);
  return tables;
}

}  // namespace finals
