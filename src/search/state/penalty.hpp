#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace finals {

/// Breakout weighting: how the price of a broken condition rises while it stays broken, and falls once it
/// holds.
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

enum class LoadPricing {
  /// As the penalty mode says.
  fixed,
  /// As FloatingPrice says.
  floating,
  /// A lacking seat in the rooms costs ever more. At its full price from the start, the first move that seats
  /// anyone would be taken, whatever it did to the others.
  rising,
};

/// The price of a seat too many follows demand, and lets a slot overflow for a share of the time that falls
/// to nothing. Exams can then pass through slots that are full.
class FloatingPrice {
 public:
  /// `progress` runs from 0 to 1.
  FloatingPrice(double temperature, double progress, double most, double overflowShare)
      : temperature_(temperature),
        most_(most),
        tolerated_(overflowShare * std::max(0.0, 1 - std::pow(progress / kOverflowEnds, 2))) {}

  double first() const { return temperature_ * kFirstPrice; }
  double next(double price, bool overflows) const {
    const double rate = tolerated_ > 0 ? kRate : kLastRate;
    return std::clamp(price * (1 + rate * ((overflows ? 1 : 0) - tolerated_)),
                      std::min(temperature_ * kLowestPrice, most_), most_);
  }

 private:
  // Prices are in temperatures. All were chosen on a term whose seats are 96 % full.
  static constexpr double kFirstPrice = 0.1;
  static constexpr double kLowestPrice = 0.01;

  static constexpr double kOverflowEnds = 0.95;
  static constexpr double kRate = 0.05;
  static constexpr double kLastRate = 0.3;

  double temperature_;
  double most_;
  double tolerated_;
};

}  // namespace finals
