#pragma once

#include "score/evaluation.hpp"

namespace finals {

/// What would change if one exam alone went to another slot. Rooms are left out.
struct Effect {
  Rank rank;
  Cost score = 0;
  std::int64_t conflicts = 0;
  /// The keys of the constraints, hard or not, that would be broken more, and "instructor" for a new clash.
  /// Bans are not among them.
  std::vector<std::string> worsened;
};

/// Answers for many exams of one timetable, each in time proportional to its own students and rules.
class ExamEffects {
 public:
  /// `problem` must outlive it. Every exam must have a slot.
  ExamEffects(const Problem& problem, Timetable timetable);

  Effect of(ExamId exam, SlotId to);

 private:
  /// A constraint on an exam, and the pairs of it that the exam is in.
  struct Bearing {
    const Constraint* constraint;
    std::vector<ExamPair> pairs;
  };
  struct Surroundings {
    std::vector<const Student*> students;
    std::vector<const PairCount*> pairs;
    std::vector<const TripletCount*> triplets;
    std::vector<ExamId> sameInstructor;
    std::vector<Bearing> bearings;
  };

  void addBearings(const Constraint& constraint);
  /// Adds what the exam's students have as the timetable now stands, so many times.
  void addStudents(ExamId exam, int times, Effect& effect) const;
  void addCounts(ExamId exam, int times, Effect& effect) const;
  Rank rankOf(ExamId exam, const Bearing& bearing) const;
  void place(ExamId exam, SlotId slot);

  const Problem& problem_;
  Timetable timetable_;
  std::vector<Constraint> constraints_;
  std::vector<Surroundings> around_;
  /// By slot.
  std::vector<std::int64_t> loads_;
  std::vector<int> examsIn_;
};

}  // namespace finals
