#include "columns.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstring>

namespace finals::python {
namespace {

namespace nb = nanobind;

// The structs of Arrow's C data interface, whose layout is fixed so that users need no library of Arrow's.
struct ArrowSchema {
  const char *format, *name, *metadata;
  std::int64_t flags, childCount;
  ArrowSchema **children, *dictionary;
  void (*release)(ArrowSchema*);
  void* own;
};

struct ArrowArray {
  std::int64_t length, nullCount, offset, bufferCount, childCount;
  const void** buffers;
  ArrowArray **children, *dictionary;
  void (*release)(ArrowArray*);
  void* own;
};

struct ArrowStream {
  int (*getSchema)(ArrowStream*, ArrowSchema*);
  int (*getNext)(ArrowStream*, ArrowArray*);
  const char* (*getLastError)(ArrowStream*);
  void (*release)(ArrowStream*);
  void* own;
};

void spellWhole(std::int64_t number, std::string& cell) {
  std::array<char, 24> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
  cell.assign(digits.data(), end - digits.data());
}

class Column {
 public:
  Column() = default;
  Column(const Column&) = delete;
  Column& operator=(const Column&) = delete;
  virtual ~Column() = default;

  virtual void readNext(std::string& cell) = 0;
};

/// Reads a frame's own memory, where a list would cost an object for each cell.
class ArrowColumn : public Column {
 public:
  explicit ArrowColumn(nb::handle capsule)
      : stream_(static_cast<ArrowStream*>(PyCapsule_GetPointer(capsule.ptr(), "arrow_array_stream"))) {
    if (stream_ == nullptr) throw nb::python_error();
    ArrowSchema schema{};
    if (stream_->getSchema(stream_, &schema) != 0)
      throw nb::value_error("the frame gives no type for a column");
    const std::string format = schema.format;
    schema.release(&schema);
    if (format != "u" && format != "U" && format != "vu" && format != "l")
      throw nb::type_error("the frame's column is neither text nor whole numbers");
    kind_ = format.front();
  }
  ~ArrowColumn() override { releaseChunk(); }

  void readNext(std::string& cell) override {
    while (row_ == chunk_.length) {
      releaseChunk();
      if (stream_->getNext(stream_, &chunk_) != 0 || chunk_.release == nullptr)
        throw nb::value_error("the frame's column ends early");
    }
    const std::int64_t at = chunk_.offset + row_++;
    const auto* present = buffer<std::uint8_t>(0);
    if (present != nullptr && (present[at / 8] >> (at % 8) & 1) == 0) return cell.clear();
    if (kind_ == 'l') return spellWhole(buffer<std::int64_t>(1)[at], cell);
    cell = kind_ == 'u' ? between<std::int32_t>(at) : kind_ == 'U' ? between<std::int64_t>(at) : viewed(at);
  }

 private:
  template <typename Value>
  const Value* buffer(int index) const {
    return static_cast<const Value*>(chunk_.buffers[index]);
  }

  template <typename Offset>
  std::string_view between(std::int64_t at) const {
    return {buffer<char>(2) + buffer<Offset>(1)[at], buffer<char>(2) + buffer<Offset>(1)[at + 1]};
  }

  /// A view is a length and up to 12 bytes, or a length, 4 bytes, a buffer's number and a place in it.
  std::string_view viewed(std::int64_t at) const {
    const std::int32_t* view = buffer<std::int32_t>(1) + 4 * at;
    const auto length = static_cast<std::size_t>(view[0]);
    return {length <= 12 ? reinterpret_cast<const char*>(view + 1) : buffer<char>(2 + view[2]) + view[3],
            length};
  }

  void releaseChunk() {
    if (chunk_.release != nullptr) chunk_.release(&chunk_);
    chunk_ = {};
    row_ = 0;
  }

  ArrowStream* stream_;
  char kind_ = 'u';
  ArrowArray chunk_{};
  std::int64_t row_ = 0;
};

/// The bytes of an array of 64-bit whole numbers, which is what pandas has without Arrow.
class PackedColumn : public Column {
 public:
  explicit PackedColumn(const nb::bytes& bytes) : rest_(bytes.c_str(), bytes.size()) {}

  void readNext(std::string& cell) override {
    std::int64_t number = 0;
    if (rest_.size() < sizeof number) throw nb::value_error("the frame's column ends early");
    std::memcpy(&number, rest_.data(), sizeof number);
    rest_.remove_prefix(sizeof number);
    spellWhole(number, cell);
  }

 private:
  std::string_view rest_;
};

class ListColumn : public Column {
 public:
  ListColumn(nb::handle list, nb::handle spell) : list_(list), spell_(spell) {}

  void readNext(std::string& cell) override {
    PyObject* value = PyList_GetItem(list_.ptr(), row_++);
    if (value == nullptr) throw nb::python_error();
    if (value == Py_None) return cell.clear();
    if (readText(value, cell) || readWhole(value, cell)) return;
    const auto bytes = nb::cast<nb::bytes>(spell_(nb::handle(value)));
    cell.assign(bytes.c_str(), bytes.size());
  }

 private:
  static bool readText(PyObject* value, std::string& cell) {
    if (!PyUnicode_CheckExact(value)) return false;
    Py_ssize_t size = 0;
    const char* text = PyUnicode_AsUTF8AndSize(value, &size);
    if (text == nullptr) {
      PyErr_Clear();
      return false;
    }
    cell.assign(text, size);
    return true;
  }

  /// pandas holds whole numbers as floats once a column has a gap.
  static bool readWhole(PyObject* value, std::string& cell) {
    long long number = 0;
    if (PyFloat_CheckExact(value) && std::abs(PyFloat_AS_DOUBLE(value)) < 1e15) {
      number = static_cast<long long>(PyFloat_AS_DOUBLE(value));
      if (static_cast<double>(number) != PyFloat_AS_DOUBLE(value)) return false;
    } else {
      int overflow = PyLong_CheckExact(value) ? 0 : 1;
      if (overflow == 0) number = PyLong_AsLongLongAndOverflow(value, &overflow);
      if (overflow != 0) return false;
    }
    spellWhole(number, cell);
    return true;
  }

  nb::handle list_;
  nb::handle spell_;
  Py_ssize_t row_ = 0;
};

}  // namespace

Rows rowsFromColumns(const std::string& name, const std::vector<std::string>& headings,
                     const nanobind::list& columns, std::size_t count, const nanobind::callable& spell) {
  std::vector<std::unique_ptr<Column>> readers;
  for (const nb::handle column : columns) {
    if (nb::isinstance<nb::list>(column)) {
      readers.push_back(std::make_unique<ListColumn>(column, spell));
    } else if (nb::isinstance<nb::bytes>(column)) {
      readers.push_back(std::make_unique<PackedColumn>(nb::borrow<nb::bytes>(column)));
    } else {
      readers.push_back(std::make_unique<ArrowColumn>(column));
    }
  }
  Rows rows(name, headings);
  std::vector<std::string> cells(readers.size());
  for (std::size_t row = 0; row < count; ++row) {
    for (std::size_t column = 0; column < cells.size(); ++column) readers[column]->readNext(cells[column]);
    rows.add(cells);
  }
  return rows;
}

}  // namespace finals::python
