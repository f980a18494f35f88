#include "write/files/zip.hpp"

#include <sys/stat.h>
#include <zip.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

namespace finals {
namespace {

using ZipArchive = std::unique_ptr<zip_t, void (*)(zip_t*)>;

void requireZipStep(bool succeeded) {
  if (!succeeded) throw std::runtime_error("an archive could not be made");
}

}  // namespace

std::string zipOf(const std::map<std::string, std::string>& files, bool ownerOnly) {
  // The library's own level takes many times as long, for files that are hardly smaller.
  constexpr zip_uint32_t kLevel = 4;
  const std::unique_ptr<zip_source_t, void (*)(zip_source_t*)> memory(
      zip_source_buffer_create(nullptr, 0, 0, nullptr), zip_source_free);
  ZipArchive archive(zip_open_from_source(memory.get(), ZIP_TRUNCATE, nullptr), zip_discard);
  requireZipStep(archive != nullptr);
  zip_source_keep(memory.get());
  for (const auto& [name, bytes] : files) {
    zip_source_t* part = zip_source_buffer(archive.get(), bytes.data(), bytes.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), part, ZIP_FL_ENC_GUESS);
    if (index < 0) zip_source_free(part);
    requireZipStep(index >= 0);
    zip_set_file_compression(archive.get(), index, ZIP_CM_DEFLATE, kLevel);
    const zip_uint32_t mode = S_IFREG | (ownerOnly ? 0600 : 0644);
    zip_file_set_external_attributes(archive.get(), index, 0, ZIP_OPSYS_UNIX, mode << 16);
  }
  zip_t* closing = archive.release();
  if (zip_close(closing) != 0) archive.reset(closing);
  zip_stat_t whole;
  requireZipStep(!archive && zip_source_stat(memory.get(), &whole) == 0 &&
                 zip_source_open(memory.get()) == 0);
  std::string bytes(whole.size, '\0');
  const zip_int64_t read = zip_source_read(memory.get(), bytes.data(), bytes.size());
  zip_source_close(memory.get());
  requireZipStep(read == std::ssize(bytes));
  return bytes;
}

}  // namespace finals
