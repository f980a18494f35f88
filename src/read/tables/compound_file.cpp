#include "read/tables/compound_file.hpp"

namespace finals {
namespace {

/// Sector numbers from here up end a chain, or mark a free sector.
constexpr std::uint64_t kNoSector = 0xFFFFFFFA;
constexpr std::size_t kDirectoryEntryBytes = 128;
constexpr std::size_t kMiniSectorBytes = 64;

/// The sectors that follow from `first`, each naming the next in `links`.
std::string followChain(BinaryView sectors, std::size_t size, const std::string& links, std::uint64_t first) {
  const BinaryView next{links, sectors.file};
  std::string bytes;
  for (std::uint64_t sector = first; sector < kNoSector; sector = next.number(4 * sector, 4)) {
    // The file's last sector may be short. A chain longer than the file is a loop.
    const std::string_view part = sectors.from(sector * size).bytes.substr(0, size);
    if (part.empty() || bytes.size() >= sectors.bytes.size()) throw damagedWorkbook(*sectors.file);
    bytes += part;
  }
  return bytes;
}

/// The file allocation table, whose sectors are listed in the header and in a chain after it.
std::string allocationTable(BinaryView container, BinaryView sectors, std::size_t size) {
  std::string table;
  BinaryView list = container.part(76, 436);
  std::uint64_t more = container.number(68, 4);
  for (std::size_t lists = 0;; ++lists) {
    for (std::size_t at = 0; at < list.bytes.size() && table.size() <= container.bytes.size(); at += 4) {
      if (list.number(at, 4) < kNoSector) table += sectors.part(list.number(at, 4) * size, size).bytes;
    }
    if (more >= kNoSector || lists >= container.number(72, 4)) return table;
    if (lists * size > container.bytes.size()) throw damagedWorkbook(*container.file);
    list = sectors.part(more * size, size - 4);
    more = sectors.number(more * size + size - 4, 4);
  }
}

}  // namespace

std::optional<std::string> compoundStream(BinaryView container, std::string_view name) {
  const std::uint64_t shift = container.number(30, 2);
  if (shift != 9 && shift != 12) throw damagedWorkbook(*container.file);
  const std::size_t size = std::size_t{1} << shift;
  const BinaryView sectors = container.from(size);
  const std::string links = allocationTable(container, sectors, size);
  const auto chain = [&](std::uint64_t first) { return followChain(sectors, size, links, first); };
  const std::string entries = chain(container.number(48, 4));
  const BinaryView directory{entries, container.file};
  for (std::size_t at = 0; at + kDirectoryEntryBytes <= entries.size(); at += kDirectoryEntryBytes) {
    const BinaryView entry = directory.part(at, kDirectoryEntryBytes);
    if (entry.number(66, 1) != 2 || entry.number(64, 2) != 2 * name.size() + 2) continue;
    std::string letters;
    for (std::size_t i = 0; i < name.size(); ++i) letters += static_cast<char>(entry.bytes[2 * i] | 0x20);
    if (letters != name) continue;
    const std::uint64_t length = entry.number(120, 4);
    std::string stream;
    if (length >= container.number(56, 4)) {
      stream = chain(entry.number(116, 4));
    } else {
      // Short streams lie within the stream of the root entry.
      const std::string small = chain(directory.number(116, 4));
      stream = followChain({small, container.file}, kMiniSectorBytes, chain(container.number(60, 4)),
                           entry.number(116, 4));
    }
    if (stream.size() < length) throw damagedWorkbook(*container.file);
    stream.resize(length);
    return stream;
  }
  return {};
}

}  // namespace finals
