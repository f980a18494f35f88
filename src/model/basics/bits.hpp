#pragma once

#include <algorithm>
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

/// Bit i is set where wordAt(first + i) has a member, up to the set's end at `words`. Finding those words
/// first spares a branch for each, which no processor could foresee.
template <typename WordAt>
Word filledWords(int first, int words, WordAt wordAt) {
  Word filled = 0;
  for (int word = first; word < std::min(words, first + kWordBits); ++word)
    filled |= Word{wordAt(word) != 0} << (word - first);
  return filled;
}

}  // namespace finals
