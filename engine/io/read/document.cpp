#include "engine/io/read/document.h"

#include <algorithm>

#include "engine/io/read/source/encoding.h"
#include "engine/io/read/table/table.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {

Document::Document(InputFile file, ReadContext& context, Purpose purpose)
    : file_(std::move(file)),
      context_(context),
      purpose_(purpose),
      options_(purpose == Purpose::Network ? context.options
                                           : ReadOptions{.encoding = context.options.encoding}) {
  context.control.setPhase("Reading " + file_.name());
  DecodedText decoded = decode(file_.load(context.control), file_.isSheet ? "" : options_.encoding,
                               file_.path, context.codePage);
  text_ = std::move(decoded.text);
  nextProgress_ = text_.data();
  if (firstLine(text_).empty()) fail(0, "the file is empty");
  const Guess encoding{&ReadOptions::encoding, decoded.encoding, decoded.doubt, !decoded.doubt.empty()};
  if (!file_.isSheet && (purpose == Purpose::Network || encoding.doubtful))
    report().guess(file_.name(), encoding);

  Preview& shown = report().preview();
  if (purpose != Purpose::Network || !shown.file.empty()) return;
  shown.file = file_.path;
  for (std::string_view rest = text_; !rest.empty() && shown.rows.size() < kPreviewRows;) {
    shown.rows.push_back({asUtf8(takeLine(rest).substr(0, 500))});
  }
}

Document::~Document() = default;

Table& Document::table() {
  if (!table_) table_ = std::make_unique<Table>(*this);
  return *table_;
}

void Document::preview(const std::vector<std::string>& header,
                       std::vector<std::vector<std::string>> rows) const {
  Preview& shown = report().preview();
  if (purpose_ == Purpose::Network && shown.file == file_.path) shown = {file_.path, header, std::move(rows)};
}

std::string Document::decide(Guess guess) const {
  if (const std::string& chosen = options_.*guess.setting; !chosen.empty()) {
    guess = {guess.setting, chosen, "", false, std::move(guess.alternatives)};
  }
  std::string value = guess.value;
  if (purpose_ == Purpose::Network) report().guess(file_.name(), std::move(guess));
  return value;
}

std::string Document::place(std::int64_t line) const {
  return file_.name() + ", line " + std::to_string(line);
}

void Document::fail(std::int64_t line, const std::string& cause) const {
  throw InputError(file_.path, line, cause);
}

void Document::fail(const RowReader& row, const std::string& cause) const {
  fail(row.line(), cause + ", in the row " + inQuotes(row.text()));
}

double Document::number(std::string_view text, std::int64_t line, std::string_view what) const {
  const std::optional<double> value = parseAnyNumber(text);
  if (!value)
    fail(line, "the " + std::string(what) +
                   (text.empty() ? " is missing" : " " + inQuotes(text) + " is not a finite number"));
  return *value;
}

std::int32_t Document::declaredNodeCount(std::string_view text, std::int64_t line) const {
  const std::optional<std::int64_t> count = parseCount(text);
  if (!count) fail(line, "the number of nodes should stand here, not " + inQuotes(text));
  const std::int64_t limit = std::clamp<std::int64_t>(text_.size(), kMaxUnlistedNodes, kMaxNodes);
  if (*count > limit) {
    throw TooLargeError(file_.path, line,
                        "it declares " + inQuotes(text) + " nodes, and the limit for a file of its size is " +
                            grouped(limit));
  }
  return static_cast<std::int32_t>(*count);
}

void Document::reportProgress(std::string_view at) {
  const std::size_t done = at.data() - text_.data();
  nextProgress_ = text_.data() + std::min(done + (1 << 18), text_.size());
  context_.control.setFraction(static_cast<double>(done) / text_.size());
  context_.control.throwIfStopped();
}

}  // namespace lamina::reading
