#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "engine/io/read.h"
#include "engine/io/read/input_totals.h"
#include "engine/io/read/limits.h"
#include "engine/io/read/report.h"
#include "engine/io/read/source/inputs.h"
#include "engine/model/errors.h"

namespace lamina::reading {

class RowReader;
class Table;

inline constexpr std::size_t kPreviewRows = 50;

/// The table is not of the kind that was asked for. Beside others that are, it is a side table.
class MisfitError : public InputError {
 public:
  using InputError::InputError;
};

/// The input can be read in several ways, which the report lists.
class QuestionError : public InputError {
 public:
  using InputError::InputError;
};

/// What the readers of one call to readNetwork share.
struct ReadContext {
  const ReadOptions& options;
  Control& control;
  Report report;
  Inputs inputs;
  bool severalNetworks = false;  ///< Then each file is expected to be one layer.
  std::int64_t edgeCount = 0;
  InputTotals totals;
  std::string codePage;  ///< The last that was guessed.
  /// A trial reads the start of a large table, and stops at few edges. A listing asks even where all is
  /// clear.
  enum class Aim { Network, Trial, Listing } aim = Aim::Network;
  bool wasSampled = false;
  /// Clusterings that Lamina wrote are layers where all the other files are clusterings too.
  bool readsOwnClusterings = false;
  bool leftOutOwnClusterings = false;
  int firstNumber = 1;  ///< Of nodes that go by their positions.

  std::int64_t mostEdges() const { return aim == Aim::Trial ? kMaxEdgesOfTrial : kMaxEdges; }
};

/// The text of one file, as a reader sees it.
class Document {
 public:
  /// The user's options describe the network's own files. A companion, such as a node table, shares only
  /// their encoding, and its guesses are not offered for change.
  enum class Purpose { Network, Companion };

  /// Throws InputError if the file is missing, empty or binary.
  Document(InputFile file, ReadContext& context, Purpose purpose = Purpose::Network);
  ~Document();
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;

  /// What its reader adds to "Read FILE as FORMAT".
  std::string details;

  const InputFile& file() const { return file_; }
  std::string_view text() const { return text_; }
  const ReadOptions& options() const { return options_; }
  ReadContext& context() const { return context_; }
  Report& report() const { return context_.report; }
  /// The text as a table, laid out on the first call.
  Table& table();

  /// Shows these cells in place of the lines, if this is the file that is previewed.
  void preview(const std::vector<std::string>& header, std::vector<std::vector<std::string>> rows) const;
  /// Returns the user's value for the setting or else the guess, and reports which.
  std::string decide(Guess guess) const;
  /// "edges.csv, line 3", for notices.
  std::string place(std::int64_t line) const;
  [[noreturn]] void fail(std::int64_t line, const std::string& cause) const;
  /// With the row's line and text.
  [[noreturn]] void fail(const RowReader& row, const std::string& cause) const;
  /// The number in `text`, or an error that calls it `what`.
  double number(std::string_view text, std::int64_t line, std::string_view what = "weight") const;
  /// A count that a header declares. It is refused here if it is past the limit on nodes.
  std::int32_t declaredNodeCount(std::string_view text, std::int64_t line) const;

  /// Reports progress now and then, and throws Cancelled when asked to stop. `at` is a part of text().
  void reached(std::string_view at) {
    if (at.data() >= nextProgress_) reportProgress(at);
  }

 private:
  void reportProgress(std::string_view at);

  InputFile file_;
  ReadContext& context_;
  Purpose purpose_;
  ReadOptions options_;
  std::string text_;
  std::unique_ptr<Table> table_;
  const char* nextProgress_ = nullptr;
};

}  // namespace lamina::reading
