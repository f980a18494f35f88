#include "search/state/kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "search/state/kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace finals::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::CappedTag<Energy, kLanes> kTag;

/// Shifts a strip of so many vectors, with the differences held in registers.
template <int Vectors>
HWY_INLINE void shiftStrip(Energy* table, std::size_t stride, std::span<const Neighbor> neighbors,
                           const Energy* from, const Energy* to) {
  const std::size_t lanes = hn::Lanes(kTag);
  const auto change = [&](int vector) HWY_ATTR {
    const std::size_t offset = vector < Vectors ? vector * lanes : 0;
    return hn::Sub(hn::LoadU(kTag, to + offset), hn::LoadU(kTag, from + offset));
  };
  const auto first = change(0);
  const auto second = change(1);
  const auto third = change(2);
  for (const Neighbor& neighbor : neighbors) {
    Energy* row = table + neighbor.exam * stride;
    const auto students = hn::Set(kTag, neighbor.students);
    const auto add = [&](Energy* cells, auto difference) HWY_ATTR {
      hn::StoreU(hn::Add(hn::LoadU(kTag, cells), hn::Mul(students, difference)), kTag, cells);
    };
    add(row, first);
    if constexpr (Vectors > 1) add(row + lanes, second);
    if constexpr (Vectors > 2) add(row + 2 * lanes, third);
  }
}

void shiftRows(Energy* table, int stride, std::span<const Neighbor> neighbors, const Energy* from,
               const Energy* to) {
  const int lanes = static_cast<int>(hn::Lanes(kTag));
  const auto changes = [&](int start) HWY_ATTR {
    return start < stride &&
           !hn::AllTrue(kTag, hn::Eq(hn::LoadU(kTag, from + start), hn::LoadU(kTag, to + start)));
  };
  // Only the slots near the old and the new one change.
  for (int start = 0; start < stride; start += lanes) {
    if (!changes(start)) continue;
    const int vectors = changes(start + 2 * lanes) ? 3 : changes(start + lanes) ? 2 : 1;
    if (vectors == 3) shiftStrip<3>(table + start, stride, neighbors, from + start, to + start);
    if (vectors == 2) shiftStrip<2>(table + start, stride, neighbors, from + start, to + start);
    if (vectors == 1) shiftStrip<1>(table + start, stride, neighbors, from + start, to + start);
    start += 2 * lanes;
  }
}

std::uint64_t atMost(const Energy* row, int count, Energy limit) {
  const auto bound = hn::Set(kTag, limit);
  std::uint64_t result = 0;
  for (int start = 0; start < count; start += static_cast<int>(hn::Lanes(kTag))) {
    std::uint8_t bits[8];  // NOLINT(modernize-avoid-c-arrays): Highway asks for eight bytes.
    hn::StoreMaskBits(kTag, hn::Not(hn::Gt(hn::LoadU(kTag, row + start), bound)), bits);
    result |= std::uint64_t{bits[0]} << start;
  }
  return result;
}

Kernels kernels() { return {shiftRows, atMost}; }

}  // namespace finals::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace finals {
namespace {

HWY_EXPORT(kernels);

void shiftRowsScalar(Energy* table, int stride, std::span<const Neighbor> neighbors, const Energy* from,
                     const Energy* to) {
  for (int slot = 0; slot < stride; ++slot) {
    const Energy change = to[slot] - from[slot];
    if (change == 0) continue;
    for (const Neighbor& neighbor : neighbors)
      table[neighbor.exam * stride + slot] += neighbor.students * change;
  }
}

std::uint64_t atMostScalar(const Energy* row, int count, Energy limit) {
  std::uint64_t result = 0;
  for (int slot = 0; slot < count; ++slot) result |= static_cast<std::uint64_t>(row[slot] <= limit) << slot;
  return result;
}

}  // namespace

Kernels vectorKernels() { return HWY_DYNAMIC_DISPATCH(kernels)(); }
Kernels scalarKernels() { return {shiftRowsScalar, atMostScalar}; }

}  // namespace finals
#endif
