#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mip/model.hpp"

namespace finals::mip {

/// A file in memory that we share with the program finals-highs. It holds a model, and what the solver has
/// found so far, which outlasts a kill.
class Mailbox {
 public:
  /// Raise it with any change to the layout, so that a program of another release refuses the file.
  static constexpr int kLayout = 2;

  struct Request {
    int layout = kLayout;
    int caller = 0;
    int variables = 0;
    int rows = 0;
    int terms = 0;
    bool hasStart = false;
    int seed = 0;
    /// Without a limit on nodes, the one on seconds holds.
    int nodes = 0;
    double seconds = 0;
  };

  struct Header {
    Request request;
    /// Solutions alternate between two places, so that a kill cannot leave the latest half written.
    std::atomic<int> latest = -1;
    std::atomic<double> bound = -kInfinity;
    std::atomic<bool> proven = false;
    std::atomic<bool> finished = false;
  };

  /// Makes the file, with room for the request's model. Throws std::system_error.
  explicit Mailbox(const Request& request);
  /// Opens the one that another process made. Throws std::system_error.
  explicit Mailbox(int descriptor);
  Mailbox(const Mailbox&) = delete;
  Mailbox& operator=(const Mailbox&) = delete;
  ~Mailbox();

  int descriptor() const { return descriptor_; }
  void post(const double* values) const;
  /// Empty where there is no solution yet.
  std::vector<double> latest() const;

  Header* header = nullptr;
  /// As in Model, with each term's variable and factor apart.
  std::span<double> costs, start, lowers, uppers, factors;
  std::span<int> rowStarts, variables;
  /// By variable, 1 where it may lie between 0 and 1. A new file holds zeros.
  std::span<std::uint8_t> isFraction;

 private:
  static std::size_t bytesFor(const Request& request);
  void map();
  void layOut();

  int descriptor_;
  std::size_t bytes_ = 0;
  std::span<std::uint8_t> solutions_;
};

}  // namespace finals::mip
