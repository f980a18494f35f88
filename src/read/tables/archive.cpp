#include "read/tables/archive.hpp"

#include <fmt/core.h>
#include <zip.h>

#include "read/source/bytes.hpp"
#include "read/tables/sheet.hpp"

namespace finals {

WorkbookArchive::WorkbookArchive(std::string_view bytes, std::string file)
    : file_(std::move(file)), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  throw damagedWorkbook(file_);
}

std::string WorkbookArchive::unpack(const std::string& name) {
  zip_stat_t entry;
  if (zip_stat(archive_.get(), name.c_str(), ZIP_FL_NOCASE, &entry) != 0) return "";
  if (entry.size > unpackable_) {
    throw InputError(
        "past_limit", {file_},
        fmt::format("unpacked, it is larger than the limit of {} MB", limits::kUnpackedBytes >> 20),
        "Save the sheet as .csv");
  }
  unpackable_ -= entry.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> part(
      zip_fopen_index(archive_.get(), entry.index, 0), zip_fclose);
  // Asking for one byte more makes the library verify the checksum.
  std::string bytes(entry.size + 1, '\0');
  if (!part || zip_fread(part.get(), bytes.data(), bytes.size()) != entry.size) throw damagedWorkbook(file_);
  bytes.pop_back();
  // XML in UTF-16 has a zero byte in its first character, after the mark if it has one.
  const std::size_t zero = std::string_view(bytes).substr(0, 4).find('\0');
  if (zero == std::string_view::npos) return bytes;
  return decodeText(std::move(bytes), file_, zero % 2 == 0 ? "utf-16be" : "utf-16le");
}

pugi::xml_document WorkbookArchive::parse(std::string_view xml) const {
  constexpr unsigned kOptions = pugi::parse_default | pugi::parse_ws_pcdata_single | pugi::parse_fragment;
  pugi::xml_document document;
  if (xml.size() > limits::kHtmlBytes) {
    throw InputError(
        "past_limit", {file_},
        fmt::format("one of its rows, or its styles, are past the limit of {} MB", limits::kHtmlBytes >> 20),
        "Save the sheet as .csv");
  }
  if (!document.load_buffer(xml.data(), xml.size(), kOptions, pugi::encoding_utf8))
    throw damagedWorkbook(file_);
  return document;
}

}  // namespace finals
