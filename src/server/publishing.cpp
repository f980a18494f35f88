#include "server/publishing.hpp"

#include "publish/publish.hpp"
#include "publish/warnings.hpp"

namespace finals {
namespace {

constexpr const char* kPublishedFolder = "published";

const Reading& readingToPublish(const Snapshot& snapshot) {
  if (!snapshot.reading) snapshot.problem();
  return snapshot.reading.value();
}

Json publicationAnswer(const Snapshot& snapshot, Publication publication,
                       const std::filesystem::path& project) {
  std::vector<std::string> provisional;
  provisional.reserve(snapshot.provisional.size());
  for (const ExamId exam : snapshot.provisional) provisional.push_back(snapshot.problem().exam(exam).name);
  addWarning(publication.warnings, "Some exams only stand where there was space, and are not yet scheduled",
             provisional);
  Json warnings = Json::array();
  for (const PublishWarning& warning : publication.warnings)
    warnings.push_back({{"heading", warning.heading}, {"cases", warning.cases}});
  for (std::string& note : publication.notes) note = withoutFolder(note, project);
  return {
      {"warnings", warnings}, {"notes", publication.notes}, {"published", !publication.publicFiles.empty()}};
}

}  // namespace

Json publicationJson(const Snapshot& snapshot, const std::filesystem::path& project) {
  const Timetable& timetable = snapshot.timetable();
  return publicationAnswer(
      snapshot,
      previewPublication(readingToPublish(snapshot), timetable, {.folder = project / kPublishedFolder}),
      project);
}

Json publishProject(const Snapshot& snapshot, const std::filesystem::path& project, bool fresh) {
  const Timetable& timetable = snapshot.timetable();
  return publicationAnswer(snapshot,
                           publishTerm(readingToPublish(snapshot), timetable,
                                       {.folder = project / kPublishedFolder, .fresh = fresh}),
                           project);
}

bool isPublishedArchive(const std::string& name) { return name == "public.zip" || name == "office.zip"; }

std::string publishedArchive(const std::filesystem::path& project, const std::string& name) {
  return publicationZip(project / kPublishedFolder, name.substr(0, name.find('.')));
}

}  // namespace finals
