#include "engine/io/read/arrays/matio_library.h"

#include <QLibrary>
#include <optional>
#include <utility>

#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

thread_local bool matioComplained = false;

std::optional<MatioLibrary> resolvedMatio() {
  QLibrary library("matio", LAMINA_MATIO_SOVERSION);  // It stays loaded.
  bool complete = true;
  const auto resolve = [&]<typename Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(library.resolve(name));
    complete = complete && function != nullptr;
  };
  MatioLibrary matio;
  decltype(&Mat_LogInitFunc) setLog = nullptr;
  resolve(setLog, "Mat_LogInitFunc");
  resolve(matio.open, "Mat_Open");
  resolve(matio.close, "Mat_Close");
  resolve(matio.nextVariable, "Mat_VarReadNextInfo");
  resolve(matio.readData, "Mat_VarReadDataAll");
  resolve(matio.freeVariable, "Mat_VarFree");
  resolve(matio.fieldCount, "Mat_VarGetNumberOfFields");
  resolve(matio.fieldNames, "Mat_VarGetStructFieldnames");
  if (!complete) return std::nullopt;
  setLog("lamina", [](int, char*) { matioComplained = true; });
  return matio;
}

}  // namespace

const MatioLibrary& MatioLibrary::load(const std::string& path) {
  static const std::optional<MatioLibrary> matio = resolvedMatio();
  if (matio) return *matio;
  throw InputError(path, 0,
                   "MATLAB's files need the package libmatio" + std::to_string(LAMINA_MATIO_SOVERSION) +
                       ", which is not installed");
}

bool MatioLibrary::takeComplaint() {
  return std::exchange(matioComplained, false);
}

}  // namespace lamina::reading
