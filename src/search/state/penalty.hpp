#pragma once

#include <algorithm>
#include <cstdint>

namespace finals {

/// How the price of a broken condition rises while it stays broken, and falls once it holds.
struct Reweighting {
  /// In energy, and as a share of the present price.
  double step = 1;
  double growth = 0;
  /// The share of what was added that a condition keeps while it holds.
  double memory = 1;

  std::int64_t raise(std::int64_t price, std::int64_t most) const {
    const double rise = step + growth * static_cast<double>(price);
    return std::min(most, price + std::max<std::int64_t>(1, static_cast<std::int64_t>(rise)));
  }
  std::int64_t lower(std::int64_t price, std::int64_t least) const {
    return least + static_cast<std::int64_t>(static_cast<double>(price - least) * memory);
  }
};

/// Where penalties start.
enum class PenaltyMode {
  /// Low, so that small exams give way to large ones. They rise where a clash persists.
  adaptive,
  /// At their full price, so that what holds goes on holding.
  full,
  /// The same, and a conflict costs as much as a broken rule. In a large term, conflicts that are bought at
  /// their true price while it is hot are not all got rid of again.
  strict,
};

enum class SeatPricing {
  /// As the penalty mode says.
  fixed,
  /// Each cap's price follows demand, and lets the slot overflow for a share of the time that falls to
  /// nothing. Exams can then pass through slots that are full.
  floating,
};

}  // namespace finals
