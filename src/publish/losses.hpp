#pragma once

#include "publish/office/exam_days.hpp"
#include "publish/public/edition.hpp"

namespace finals {

/// The two folders of a publication that was written earlier. Either may be missing.
struct StoredPublication {
  PublishedFolder everyone;
  PublishedFolder office;
  std::optional<Edition> edition = storedEdition(everyone);

  static StoredPublication in(const std::filesystem::path& folder) {
    return {PublishedFolder::forEveryone(folder / "public"), PublishedFolder::forOffice(folder / "office")};
  }
};

/// Where many of the earlier publication's exams or students would be cancelled, or students be worse off.
std::vector<PublishWarning> harmAgainst(const StoredPublication& earlier, const Edition& edition,
                                        const ExamDays& days);

/// What the earlier publication of this term holds, and the new one would lack.
std::vector<PublishWarning> lossesAgainst(const StoredPublication& earlier, const Edition& edition,
                                          const ExamDays& days);

}  // namespace finals
