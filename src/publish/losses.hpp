#pragma once

#include <vector>

#include "publish/record/stored_publication.hpp"

namespace finals {

/// Where many of the earlier publication's exams or students would be cancelled, or students be worse off:
/// with less of an adjustment, or with more conflicts or overruns.
std::vector<PublishWarning> harmAgainst(const PublicationRecord& earlier, const PublicationRecord& later);

/// That, and whatever else the publication in place holds, and the new one of its term would lack.
std::vector<PublishWarning> lossesAgainst(const StoredPublication& present, const PublicationRecord& later);

}  // namespace finals
