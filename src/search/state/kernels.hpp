#pragma once

#include <cstdint>
#include <span>

namespace finals {

/// A cost in the search's own unit, narrow enough for vector code.
using Energy = std::int32_t;

/// Rows of energies are padded to a multiple of this.
inline constexpr int kLanes = 8;

struct Neighbor {
  std::int32_t exam;
  std::int32_t students;
};

/// One of an exam's triplets, by its other two exams.
struct Companions {
  std::uint16_t first;
  std::uint16_t second;
  std::int32_t students;
};

/// The inner loops of the search.
struct Kernels {
  /// Adds students * (to - from) to each neighbour's row of the table.
  void (*shiftRows)(Energy* table, int stride, std::span<const Neighbor> neighbors, const Energy* from,
                    const Energy* to);
  /// Bit i is set where row[i] <= limit. `count` is a multiple of kLanes, and at most 64.
  std::uint64_t (*atMost)(const Energy* row, int count, Energy limit);
};

/// The best that this processor offers. Both sets give the same results.
Kernels vectorKernels();
Kernels scalarKernels();

}  // namespace finals
