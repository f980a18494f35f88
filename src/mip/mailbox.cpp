#include "mip/mailbox.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <new>
#include <system_error>

namespace finals::mip {
namespace {

template <typename Value>
void carve(std::span<Value>& part, std::size_t count, std::byte*& next) {
  part = {reinterpret_cast<Value*>(next), count};
  next += part.size_bytes();
}

[[noreturn]] void closeAndThrow(int descriptor, int fault) {
  close(descriptor);
  throw std::system_error(fault, std::generic_category(), "cannot share memory with HiGHS");
}

}  // namespace

Mailbox::Mailbox(const Request& request)
    : descriptor_(memfd_create("finals-highs", MFD_CLOEXEC)), bytes_(bytesFor(request)) {
  if (descriptor_ < 0 || ftruncate(descriptor_, static_cast<off_t>(bytes_)) != 0)
    closeAndThrow(descriptor_, errno);
  map();
  new (header) Header{request};
  layOut();
}

Mailbox::Mailbox(int descriptor) : descriptor_(descriptor) {
  Request request;
  if (pread(descriptor_, &request, sizeof request, 0) != sizeof request || request.layout != kLayout)
    closeAndThrow(descriptor_, EINVAL);
  bytes_ = bytesFor(request);
  map();
  layOut();
}

Mailbox::~Mailbox() {
  munmap(header, bytes_);
  close(descriptor_);
}

std::size_t Mailbox::bytesFor(const Request& request) {
  const std::size_t columns = request.variables;
  const std::size_t rows = request.rows;
  const std::size_t terms = request.terms;
  return sizeof(Header) + sizeof(double) * (2 * columns + 2 * rows + terms) +
         sizeof(int) * (rows + 1 + terms) + 3 * columns;
}

void Mailbox::map() {
  void* memory = mmap(nullptr, bytes_, PROT_READ | PROT_WRITE, MAP_SHARED, descriptor_, 0);
  if (memory == MAP_FAILED) closeAndThrow(descriptor_, errno);
  header = static_cast<Header*>(memory);
}

void Mailbox::layOut() {
  const Request& request = header->request;
  auto* next = reinterpret_cast<std::byte*>(header + 1);
  carve(costs, request.variables, next);
  carve(start, request.variables, next);
  carve(lowers, request.rows, next);
  carve(uppers, request.rows, next);
  carve(factors, request.terms, next);
  carve(rowStarts, request.rows + 1, next);
  carve(variables, request.terms, next);
  carve(isFraction, request.variables, next);
  carve(solutions_, 2 * costs.size(), next);
}

void Mailbox::post(const double* values) const {
  const int next = header->latest == 0 ? 1 : 0;
  std::transform(values, values + costs.size(), solutions_.subspan(next * costs.size()).begin(),
                 [](double value) { return value > 0.5; });
  header->latest = next;
}

std::vector<double> Mailbox::latest() const {
  if (header->latest < 0) return {};
  const std::span<std::uint8_t> solution = solutions_.subspan(header->latest * costs.size(), costs.size());
  return {solution.begin(), solution.end()};
}

}  // namespace finals::mip
