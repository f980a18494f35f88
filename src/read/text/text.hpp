#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace finals {

inline bool isDigit(char letter) { return letter >= '0' && letter <= '9'; }
inline bool isLetter(char letter) { return (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z'; }
bool allDigits(std::string_view text);

/// Without the spaces at its ends, unbreakable and invisible ones included.
std::string_view trim(std::string_view text);
/// Trimmed, with single spaces inside, and accents in their composed form.
std::string tidy(std::string_view text);
/// Equal for names that differ only in letter case and spacing.
std::string foldName(std::string_view text);
/// Equal for headings that differ only in letter case, spaces and punctuation.
std::string foldHeading(std::string_view text);

/// In lower case and without accents. Words also end at a capital or a digit: "rollNo2" has three.
std::vector<std::string> plainWords(std::string_view text);
/// The trimmed parts between any of the separators, without the empty ones.
std::vector<std::string> splitAtAny(std::string_view text, std::string_view separators);
/// Sorts "MATH 9" before "MATH 10".
bool naturalLess(std::string_view first, std::string_view second);
/// `*` stands for any text, and `?` for one character.
bool matchesPattern(std::string_view pattern, std::string_view text);

/// In double quotes, and cut short if it is long.
std::string inQuotes(std::string_view text);
/// Each in quotes, and the first dozen only.
std::string listInQuotes(const std::vector<std::string>& texts);
/// "1 row", "2 rows"
std::string counted(std::size_t count, std::string_view noun);
/// Whether so few edits lead from the text to the word that it was likely meant.
bool isSlipFor(std::string_view text, std::string_view word);
/// The choice that takes the fewest edits to reach. There must be one.
std::string nearest(std::string_view text, const std::vector<std::string>& choices);

}  // namespace finals
