#pragma once

#include <string>
#include <vector>

#include "model/problem.hpp"

namespace finals {

/// A problem in which nothing costs anything, and each pair of a student's exams is counted.
Problem problemWithoutCosts();

/// A rule that speaks of just these pairs, each in its order.
Rule ruleOnPairs(const RuleKind* kind, std::vector<ExamPair> pairs, std::string text, Origin origin);

/// Enrols the students, and gives each exam's one listing its size.
void enrolInListings(std::vector<Student> students, const std::string& file, Enrollment& enrollment);

/// Throws InputError unless there are from 1 to `most`. `things` is a plural.
void requireCount(std::size_t count, std::size_t most, std::string_view things, const Origin& origin);

}  // namespace finals
