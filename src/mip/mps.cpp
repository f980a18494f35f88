#include "mip/mps.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <unordered_map>

#include "model/input_error.hpp"

namespace finals::mip {

std::string mpsText(const Model& model, const std::string& title) {
  // CBC takes the format to be fixed unless the first line says otherwise.
  std::string text = fmt::format("NAME {} FREE\nROWS\n N cost\n", title);
  std::vector<std::vector<std::pair<int, double>>> columns(model.variables());
  for (int row = 0; row < model.rows(); ++row) {
    const char sense = model.lowers[row] == model.uppers[row] ? 'E'
                       : model.uppers[row] < kInfinity        ? 'L'
                                                              : 'G';
    text += fmt::format(" {} {}\n", sense, model.rowNames[row]);
    for (const Coefficient& term : model.row(row)) columns[term.variable].emplace_back(row, term.factor);
  }
  text += "COLUMNS\n MARKER 'MARKER' 'INTORG'\n";
  for (int variable = 0; variable < model.variables(); ++variable) {
    const std::string& name = model.variableNames[variable];
    text += fmt::format(" {} cost {}\n", name, model.costs[variable]);
    for (const auto& [row, factor] : columns[variable])
      text += fmt::format(" {} {} {}\n", name, model.rowNames[row], factor);
  }
  text += " MARKER 'MARKER' 'INTEND'\nRHS\n";
  for (int row = 0; row < model.rows(); ++row) {
    const double side = model.uppers[row] < kInfinity ? model.uppers[row] : model.lowers[row];
    if (side != 0) text += fmt::format(" rhs {} {}\n", model.rowNames[row], side);
  }
  text += "BOUNDS\n";
  for (const std::string& name : model.variableNames) text += fmt::format(" UP bound {} 1\n", name);
  return text + "ENDATA\n";
}

std::vector<double> parseSolution(const Model& model, std::string_view text, const std::string& file) {
  std::unordered_map<std::string_view, int> unread;
  for (int variable = 0; variable < model.variables(); ++variable)
    unread.emplace(model.variableNames[variable], variable);
  std::vector<double> values(model.variables());
  // In each of these formats the value is the first number after the name, apart from CPLEX's index="3".
  constexpr std::string_view kBetween = " \t\r\n\"=,:*";
  int waiting = -1;
  std::string_view before;
  for (std::size_t at = 0; (at = text.find_first_not_of(kBetween, at)) != std::string_view::npos;) {
    const std::string_view word = text.substr(at, text.find_first_of(kBetween, at) - at);
    at += word.size();
    double value = 0;
    if (const auto name = unread.extract(word)) {
      waiting = name.mapped();
    } else if (waiting >= 0 && before != "index" &&
               std::from_chars(word.begin(), word.end(), value).ptr == word.end()) {
      values[waiting] = std::round(value);
      waiting = -1;
    }
    before = word;
  }
  if (std::ssize(unread) == model.variables()) {
    throw InputError("bad_solution", {file}, "it names none of the model's variables",
                     "Give the solver's solution file for this stage, with the variables by name");
  }
  return values;
}

}  // namespace finals::mip
