#pragma once

#include "office/store/records.hpp"

namespace finals::office {

/// Makes a term whole or not at all, and returns its id, which names its folder and is part of its address.
/// `fill` puts a project into the folder. `how` goes into the history.
std::string addTerm(OfficeStore& records, const std::string& name, const std::string& user,
                    const std::string& how, const std::function<void(const std::filesystem::path&)>& fill);

/// Its `id`, `name` and `sharing`, or null.
Json findTerm(OfficeStore& records, const std::string& id);
/// The newest first.
Json allTerms(OfficeStore& records);

/// From now on the term is not found, and it is gone at the next start if not before.
/// Neither this nor eraseTerm needs space on the disk.
void condemnTerm(OfficeStore& records, const Json& term, const std::string& user);
/// Removes every trace of a term that is condemned or half made. Nothing may have it open.
void eraseTerm(OfficeStore& records, const std::string& id);
/// Does so for all that a kill has left.
void eraseLeftovers(OfficeStore& records);

}  // namespace finals::office
