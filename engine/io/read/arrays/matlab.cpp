// MATLAB's .mat files of versions 5 to 7.3. Cells and structs are flattened into their arrays.
#include <QString>
#include <QTemporaryFile>
#include <map>
#include <mutex>
#include <span>

#include "engine/io/read/arrays/mat5_check.h"
#include "engine/io/read/arrays/matio_library.h"
#include "engine/io/read/arrays/packed_arrays.h"
#include "engine/io/read/source/child_process.h"
#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

constexpr std::int64_t kUnchecked = -1;
// Many times what a sound file takes, even one of many small compressed cells.
constexpr std::int64_t kLeastSecondsOfHdf5 = 5;
constexpr std::int64_t kBytesOfHdf5EachSecond = 100'000;

NumberType numberTypeOf(matio_types type) {
  constexpr NumberType kNone{'-', 1};
  constexpr NumberType kTypes[] = {kNone,    {'i', 1}, {'u', 1}, {'i', 2}, {'u', 2}, {'i', 4}, {'u', 4},
                                   {'f', 4}, kNone,    {'f', 8}, kNone,    kNone,    {'i', 8}, {'u', 8}};
  return type < std::size(kTypes) ? kTypes[type] : kNone;
}

ArrayShape shapeOfVariable(const matvar_t& variable) {
  return variable.dims == nullptr ? ArrayShape{0} : ArrayShape(variable.dims, variable.dims + variable.rank);
}

// The rows of a character array, which is stored by column and padded with spaces.
std::vector<std::string> rowsOfCharacters(const matvar_t& variable) {
  const ArrayShape shape = shapeOfVariable(variable);
  if (variable.data == nullptr || elementCount(shape) == 0) return {""};
  const bool isWide = variable.data_type == MAT_T_UINT16 || variable.data_type == MAT_T_UTF16;
  const QString all =
      isWide ? QString(static_cast<const QChar*>(variable.data), static_cast<int>(variable.nbytes / 2))
             : QString::fromStdString(asUtf8({static_cast<const char*>(variable.data), variable.nbytes}));
  // MATLAB counts UTF-16 units, and SciPy whole characters.
  const QVector<uint> characters = all.toUcs4();
  const bool countsUnits = all.size() == elementCount(shape);
  const std::int64_t count = countsUnits ? all.size() : characters.size();
  std::vector<std::string> rows;
  for (std::int64_t row = 0; row < std::min(shape[0], count); ++row) {
    QString text;
    for (std::int64_t at = row; at < count; at += shape[0])
      text += countsUnits ? QString(all[static_cast<int>(at)]) : QString::fromUcs4(characters.data() + at, 1);
    rows.emplace_back(trimmed(text.remove(QChar(0)).toStdString()));
  }
  return rows;
}

// hdf5storage declares the name of a class as padded with NULs, and libmatio before 1.5.25 then drops its
// last letter. The byte after the string type, 0x13, says so. Nothing if no name is declared like that.
std::optional<std::string> withClassesAsMatlabWrites(const std::string& bytes) {
  using std::string_view_literals::operator""sv;
  constexpr std::string_view kPaddedClass = "MATLAB_class\0\0\0\0\x13\x01"sv;
  std::optional<std::string> mended;
  for (std::size_t at = bytes.find(kPaddedClass); at != std::string::npos;
       at = bytes.find(kPaddedClass, at + 1)) {
    if (!mended) mended = bytes;
    (*mended)[at + kPaddedClass.size() - 1] = 0;
  }
  return mended;
}

class MatlabReader {
 public:
  MatlabReader(const std::string& path, ReadContext& context)
      : path_(path), context_(context), matio_(MatioLibrary::load(path)) {}

  /// `expected` is the number of variables of a file that was checked, or else kUnchecked.
  std::vector<Array> read(const std::string& onDisk, std::int64_t expected) {
    const std::unique_ptr<mat_t, decltype(matio_.close)> file(matio_.open(onDisk.c_str(), MAT_ACC_RDONLY),
                                                              matio_.close);
    require(file != nullptr);
    for (std::int64_t count = 0;; ++count) {
      context_.control.throwIfStopped();
      MatioLibrary::takeComplaint();
      const std::unique_ptr<matvar_t, decltype(matio_.freeVariable)> variable(matio_.nextVariable(file.get()),
                                                                              matio_.freeVariable);
      if (!variable) {
        require(expected != kUnchecked ? count == expected : count > 0 && !MatioLibrary::takeComplaint());
        return std::move(arrays_);
      }
      const std::string name = asUtf8(variable->name != nullptr ? variable->name : "");
      // MATLAB keeps the content of its objects in a variable without a name.
      if (name.empty() && variable->class_type != MAT_C_OPAQUE) continue;
      if (expected == kUnchecked) chargeFor(*variable);
      if (isReadable(*variable))
        require(matio_.readData(file.get(), variable.get()) == 0 || isContainer(*variable));
      add(*variable, name.empty() ? "a variable" : name, name);
    }
  }

 private:
  void require(bool holds) const {
    if (!holds) throw InputError(path_, 0, kDamagedMatlab);
  }

  static bool isContainer(const matvar_t& variable) {
    return variable.class_type == MAT_C_CELL || variable.class_type == MAT_C_STRUCT;
  }

  static bool isReadable(const matvar_t& variable) {
    return isContainer(variable) || (variable.class_type >= MAT_C_CHAR &&
                                     variable.class_type <= MAT_C_UINT64 && variable.isComplex == 0);
  }

  static std::span<matvar_t* const> elementsOf(const matvar_t& variable) {
    if (!isContainer(variable) || variable.data == nullptr) return {};
    return {static_cast<matvar_t* const*>(variable.data), variable.nbytes / sizeof(void*)};
  }

  // HDF5 can describe a vast array in a few bytes.
  void chargeFor(const matvar_t& variable) {
    const ArrayShape shape = shapeOfVariable(variable);
    const std::int64_t count =
        variable.class_type == MAT_C_SPARSE ? elementCount({shape.back()}) : elementCount(shape);
    context_.inputs.budget().spend(count * std::max(variable.data_size, 1), path_);
    for (const matvar_t* element : elementsOf(variable)) {
      if (element != nullptr) chargeFor(*element);
    }
  }

  void add(matvar_t& variable, const std::string& name, const std::string& family) {
    if (isContainer(variable)) return addElements(variable, name, family);
    if (variable.class_type == MAT_C_CHAR) return addTexts(rowsOfCharacters(variable), family);
    Array array{name, family, Array::Kind::Other, shapeOfVariable(variable), numberTypeOf(variable.data_type),
                true};
    if (array.size() == 0 && variable.class_type != MAT_C_OPAQUE) {
      array.otherContent = "empty";
    } else if (!isReadable(variable)) {
      array.otherContent = variable.isComplex != 0
                               ? "complex numbers"
                               : "an object such as a table or string; use table2array or cellstr";
    } else if (variable.class_type == MAT_C_SPARSE) {
      readSparse(variable, array);
    } else {
      require(variable.data != nullptr && array.type.isKnown() &&
              array.size() * array.type.size == variable.nbytes);
      array.kind = Array::Kind::Dense;
      array.bytes =
          std::make_shared<const std::string>(static_cast<const char*>(variable.data), variable.nbytes);
    }
    arrays_.push_back(std::move(array));
  }

  void addElements(matvar_t& variable, const std::string& name, const std::string& family) {
    const std::span<matvar_t* const> elements = elementsOf(variable);
    const std::size_t fields = variable.class_type == MAT_C_STRUCT ? matio_.fieldCount(&variable) : 0;
    char* const* names = fields > 0 ? matio_.fieldNames(&variable) : nullptr;
    for (std::size_t at = 0; at < elements.size(); ++at) {
      if (elements[at] == nullptr) {
        arrays_.push_back(
            {.name = name + "{" + std::to_string(at + 1) + "}", .otherContent = "empty or unreadable"});
        continue;
      }
      if (names == nullptr) {
        add(*elements[at], name + "{" + std::to_string(at + 1) + "}", family);
        continue;
      }
      const std::string field = "." + asUtf8(names[at % fields] != nullptr ? names[at % fields] : "");
      const std::string element =
          elements.size() > fields ? name + "(" + std::to_string(at / fields + 1) + ")" : name;
      add(*elements[at], element + field, family + field);
    }
  }

  // The strings of a cell array, or of one field of a struct array, are one list.
  void addTexts(const std::vector<std::string>& texts, const std::string& family) {
    const auto [place, isNew] = lists_.try_emplace(family, arrays_.size());
    if (isNew) arrays_.push_back({family, family, Array::Kind::Texts});
    std::vector<std::string>& list = arrays_[place->second].texts;
    list.insert(list.end(), texts.begin(), texts.end());
  }

  void readSparse(const matvar_t& variable, Array& array) const {
    const auto* sparse = static_cast<const mat_sparse_t*>(variable.data);
    require(sparse != nullptr && array.shape.size() == 2 && sparse->jc != nullptr &&
            sparse->njc > array.shape[1]);
    array.kind = Array::Kind::Sparse;
    for (std::int64_t column = 0; column < array.shape[1]; ++column) {
      require(sparse->jc[column] <= sparse->jc[column + 1]);
      for (std::uint32_t at = sparse->jc[column]; at < sparse->jc[column + 1]; ++at) {
        require(at < sparse->nir && sparse->ir != nullptr && sparse->ir[at] < array.shape[0]);
        const bool isLogical = variable.isLogical != 0;
        require(isLogical || (at < sparse->ndata && sparse->data != nullptr && array.type.isKnown()));
        array.entries.push_back({sparse->ir[at], column,
                                 isLogical ? 1
                                           : array.type.at(static_cast<const char*>(sparse->data) +
                                                           std::size_t{at} * array.type.size)});
      }
    }
  }

  const std::string& path_;
  ReadContext& context_;
  const MatioLibrary& matio_;
  std::vector<Array> arrays_;
  std::map<std::string, std::size_t> lists_;  ///< Positions in arrays_.
};

}  // namespace

std::vector<Array> loadMatlab(const InputFile& file, const InputFile& loaded, ReadContext& context) {
  const std::string& bytes = *loaded.bytes;
  if (!bytes.starts_with("MATLAB")) {
    throw InputError(file.path, 0,
                     "this is a .mat file of version 4, or another binary file; in MATLAB, save it with -v7");
  }
  const bool isHdf5 =
      bytes.starts_with("MATLAB 7.") && bytes.size() > 516 && bytes.substr(512, 4) == "\x89HDF";
  const std::int64_t expected = isHdf5 ? kUnchecked : checkMat5(loaded, context);
  // libmatio reads only from a disk.
  const std::optional<std::string> mended = isHdf5 ? withClassesAsMatlabWrites(bytes) : std::nullopt;
  const bool needsCopy = file.bytes || mended;
  QTemporaryFile copy;
  if (needsCopy &&
      (!copy.open() || copy.write((mended ? *mended : bytes).data(), std::ssize(bytes)) != bytes.size() ||
       !copy.flush()))
    throw InputError(file.path, 0, "it cannot be copied to the folder for temporary files; unpack it first");
  static std::mutex oneAtATime;  // HDF5 is not safe for threads.
  const std::scoped_lock lock(oneAtATime);
  MatlabReader reader(file.path, context);
  const std::string onDisk = needsCopy ? QFile::encodeName(copy.fileName()).toStdString() : file.path;
  if (!isHdf5) return reader.read(onDisk, expected);

  // Nothing checks such a file beforehand, and one flipped bit can crash HDF5 or send it round in circles.
  const std::int64_t seconds = kLeastSecondsOfHdf5 + std::ssize(bytes) / kBytesOfHdf5EachSecond;
  std::optional<std::string> packed = answerOfChildProcess(
      [&] { return packedArrays(reader.read(onDisk, expected)); }, seconds, context.control,
      [&](const std::function<void()>& act) { MatioLibrary::load(file.path).underHdf5Lock(act); });
  if (!packed) throw InputError(file.path, 0, kDamagedMatlab);
  context.inputs.budget().spend(std::ssize(*packed), file.path);
  return unpackedArrays(std::move(*packed));
}

}  // namespace lamina::reading
