#pragma once

#include "office/desk/open_term.hpp"

namespace finals::office {

/// A solve takes every core, so the office runs one at a time. Those that wait outlast a restart.
class SolveQueue {
 public:
  static constexpr int kLongest = 20;

  SolveQueue(OfficeStore& records, OpenTerms& terms)
      : records_(records), database_(records.database), terms_(terms) {}

  static bool takes(std::string_view action);
  /// Starts it at once where nothing runs or waits. `request` has its author.
  void add(const std::shared_ptr<OpenTerm>& term, const std::string& action, const Json& request);
  /// Takes a solve that waits out of the queue.
  void cancel(OpenTerm& term, std::int64_t id, const std::string& user);
  /// Notices that a solve has ended, and starts the next. Call it often.
  void advance();

  /// The term's solves that wait, each with how many are ahead of it in the whole office.
  Json waiting(const std::string& term);

 private:
  void noticeEnd();

  OfficeStore& records_;
  Database& database_;
  OpenTerms& terms_;
  std::mutex mutex_;
  std::shared_ptr<OpenTerm> running_;
};

}  // namespace finals::office
