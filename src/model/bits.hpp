#pragma once

#include <bit>
#include <cstdint>

namespace finals {

/// Sets are arrays of words.
using Word = std::uint64_t;
inline constexpr int kWordBits = 64;

constexpr int wordsFor(int bits) { return (bits + kWordBits - 1) / kWordBits; }
constexpr Word bitOf(unsigned index) { return Word{1} << (index % kWordBits); }
inline bool hasBit(const Word* set, unsigned index) { return (set[index / kWordBits] & bitOf(index)) != 0; }
inline void setBit(Word* set, unsigned index) { set[index / kWordBits] |= bitOf(index); }
inline void clearBit(Word* set, unsigned index) { set[index / kWordBits] &= ~bitOf(index); }

/// std::popcount is a library call unless the build gives up the oldest x86-64 processors.
constexpr int countBits(Word word) {
  word -= (word >> 1) & 0x5555555555555555;
  word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
  word = (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F;
  return static_cast<int>((word * 0x0101010101010101) >> 56);
}

/// Calls visit with the index of each member, where `bits` is word number `word` of a set.
template <typename Visit>
void forEachBit(Word bits, int word, Visit visit) {
  for (; bits != 0; bits &= bits - 1) visit(word * kWordBits + std::countr_zero(bits));
}

}  // namespace finals
