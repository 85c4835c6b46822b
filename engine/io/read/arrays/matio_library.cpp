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
  resolve(matio.openHdf5, "H5open");
  resolve(matio.iterateProperties, "H5Piterate");
  resolve(matio.accessProperties, "H5P_CLS_FILE_ACCESS_ID_g");
  if (!complete) matio.openHdf5 = nullptr;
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

// HDF5 has no call that takes its lock, but holds it while it calls back.
void MatioLibrary::underHdf5Lock(const std::function<void()>& act) const {
  const std::function<void()>* pending = &act;
  const auto actOnce = [](std::int64_t /*list*/, const char* /*name*/, void* data) {
    (*std::exchange(*static_cast<const std::function<void()>**>(data), nullptr))();
    return 1;
  };
  if (openHdf5 != nullptr && openHdf5() >= 0)
    iterateProperties(*accessProperties, nullptr, actOnce, static_cast<void*>(&pending));
  if (pending != nullptr) act();
}

bool MatioLibrary::takeComplaint() {
  return std::exchange(matioComplained, false);
}

}  // namespace lamina::reading
