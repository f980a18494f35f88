#pragma once

#include <functional>

#include "read/match/claims.hpp"

namespace finals {

/// The best way to give fields their columns, so that no column serves two.
class Match {
 public:
  struct Entry {
    std::string_view field;
    Claims claims;
    /// It gets a column before any field that is not.
    bool needed = false;
  };
  /// What speaks against the first two fields having these columns together. Infinity rules it out.
  using Objection = std::function<double(const Claim& first, const Claim& second)>;

  explicit Match(std::vector<Entry> entries, Objection objection = {});

  /// Null where the field got no column.
  const Claim* find(std::string_view field) const;
  /// The field's columns, and then those of each other way that this one beats by no more than `margin`.
  std::vector<Columns> contenders(std::string_view field, double margin) const;
  /// The field's claims on columns that no field got.
  std::vector<Columns> leftOver(std::string_view field) const;
  Columns usedColumns() const;
  double score() const { return best_.score; }

 private:
  struct Assignment {
    /// By entry, the index of its claim, or -1.
    std::vector<int> claims;
    double score = 0;
  };
  std::size_t indexOf(std::string_view field) const;
  /// Replaces `best` by each better way to go on from `partial`. `forced` gives one entry a claim.
  void search(Assignment& partial, std::pair<std::size_t, int> forced, Assignment& best) const;

  std::vector<Entry> entries_;
  Objection objection_;
  /// By entry, the most that it and those after it can add.
  std::vector<double> mostToCome_;
  Assignment best_;
};

/// The first of the contenders for a field. Asks, unless all tell the same rows apart.
Columns settle(const Survey& survey, const std::vector<Columns>& contenders, std::string_view field);
/// The question for a table in which two columns could be that field.
InputError ambiguousColumns(const Records& records, const std::vector<Columns>& contenders,
                            const Columns& rival, std::string_view field, const std::string& setting);
/// The refusal for enrolments in which the field "student" or "exam" is not found.
InputError missingColumn(const Survey& survey, std::string_view field);
/// The setting that names the enrolments' column for the field.
std::string settingFor(std::string_view field);

}  // namespace finals
