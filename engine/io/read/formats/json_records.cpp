#include "engine/io/read/formats/json_records.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// Python writes NaN and Infinity, which JSON lacks. In quotes they reach the rules for missing numbers.
std::string withQuotedNonNumbers(std::string_view text) {
  std::string quoted;
  bool inString = false;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t length = inString && text[at] == '\\' ? 2 : 1;
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!inString && text[at] == word[0] && text.substr(at).starts_with(word)) length = word.size();
    }
    const std::string_view quote = length > 2 ? "\"" : "";
    inString = inString != (text[at] == '"');
    quoted.append(quote).append(text.substr(at, length)).append(quote);
    at += length;
  }
  return quoted;
}

/// Counts the lines that the parser passes, which it does not tell by itself.
struct LineCountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  std::int64_t* line;

  reference operator*() const { return *at; }
  LineCountingIterator& operator++() {
    *line += *at++ == '\n' ? 1 : 0;
    return *this;
  }
  bool operator==(const LineCountingIterator&) const = default;
};

class JsonRecordFinder : public nlohmann::json::json_sax_t {
 public:
  explicit JsonRecordFinder(Document& document) : document_(document) {}

  std::vector<JsonGraph> graphs;
  std::int64_t line = 1;

  bool null() override { return true; }
  bool boolean(bool value) override { return addValue(value ? "true" : "false"); }
  bool number_integer(std::int64_t value) override { return addValue(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) override { return addValue(std::to_string(value)); }
  // The parser has put the locale's decimal mark in `written`.
  bool number_float(double, const std::string& written) override {
    std::string text = written;
    std::replace(text.begin(), text.end(), ',', '.');
    return addValue(text);
  }
  bool string(std::string& value) override {
    std::erase(value, '\0');
    return addValue(std::string(trimmed(value)));
  }
  bool binary(binary_t&) override { return true; }
  bool key(std::string& name) override {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t) override { return open(false); }
  bool start_array(std::size_t) override { return open(true); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t, const std::string& token, const nlohmann::json::exception& error) override {
    const bool cutShort = contains(error.what(), "end of input");
    document_.fail(
        line, "the JSON is damaged" + (cutShort ? ": it ends too early" : " at " + inQuotes(asUtf8(token))));
  }

 private:
  enum class Part { Outside, List, Record, Data, End, Tuple, Ignored };
  struct Frame {
    Part part = Part::Outside;
    std::string key;
    bool isArray = false;
    int graph = -1;  ///< Of an outside object that has lists, and of those lists.
    std::string name;
  };

  static bool isListKey(std::string_view key) { return isAmong(key, "nodes vertices links edges elements"); }
  static bool isEndKey(std::string_view key) { return isAmong(key, "source target from to"); }

  Part partOf(bool isArray) const {
    if (frames_.empty()) return isArray ? Part::List : Part::Outside;
    const Frame& parent = frames_.back();
    if (parent.part == Part::Outside) {
      // JSON Graph Format keeps nodes under their ids.
      return !parent.isArray && isListKey(key_) && (isArray || key_ == "nodes") ? Part::List : Part::Outside;
    }
    if (parent.part == Part::List) return isArray ? Part::Tuple : Part::Record;
    if (parent.part == Part::Tuple && isArray) return Part::Tuple;
    if (parent.part != Part::Record && parent.part != Part::Data) return Part::Ignored;
    if (isArray) return isEndKey(key_) || key_ == "id" ? Part::Tuple : Part::Ignored;
    if (isEndKey(key_)) return Part::End;  // D3 replaces an end by its node.
    return isAmong(key_, "data attributes metadata properties") ? Part::Data : Part::Ignored;
  }

  int graphOfList() {
    // Cytoscape's lists are one level down, in "elements".
    Frame& owner = frames_[frames_.size() - (frames_.size() > 1 && frames_.back().key == "elements" ? 2 : 1)];
    if (owner.graph >= 0) return owner.graph;
    if (graphs.size() >= kMaxLayers) refuseCount(kMaxLayers, "network", document_.file().path, line);
    graphs.emplace_back();
    return owner.graph = static_cast<int>(graphs.size()) - 1;
  }

  bool open(bool isArray) {
    if (frames_.size() >= kMaxNesting) refuseNesting(kMaxNesting, "lists", document_.file().path, line);
    // What was taken for an edge in an outermost list turns out to be a graph.
    if (frames_.size() == 2 && frames_[0].isArray && frames_[1].part == Part::Record &&
        (isListKey(key_) || key_ == "graph")) {
      frames_[1].part = Part::Outside;
      std::ranges::move(std::exchange(nested_, {}), std::back_inserter(record_.fields));
      frames_[1].name = record_.take("name label");
    }
    const bool hasKey = !frames_.empty() && !frames_.back().isArray;
    Frame frame{partOf(isArray), hasKey ? key_ : "", isArray};
    if (frame.part == Part::List && !frames_.empty()) {
      frame.graph = graphOfList();
      graphs[frame.graph].listsEdges |= !isAmong(key_, "nodes vertices");
    }
    if (frame.part == Part::Tuple && frames_.back().part == Part::List)
      document_.fail(line, "each node and edge should be an {object} with named values, not a [list]");
    if (frame.part == Part::Record) {
      document_.context().control.throwIfStopped();
      record_ = {line};
      if (hasKey) record_.fields.emplace_back("id", key_);
    }
    if (frame.part == Part::Tuple) tuples_.emplace_back();
    frames_.push_back(std::move(frame));
    return true;
  }

  bool close() {
    const Frame frame = std::move(frames_.back());
    frames_.pop_back();
    if (frame.part == Part::Tuple) {
      const std::string text = "(" + listed(tuples_.back(), tuples_.back().size()) + ")";
      tuples_.pop_back();
      tuples_.empty() ? addField(frame.key, text, frames_.back().part) : tuples_.back().push_back(text);
    }
    if (frame.part == Part::Record) keepRecord();
    if (frame.part != Part::Outside) return true;
    if (frame.graph >= 0) graphs[frame.graph].name = frame.name.empty() ? frame.key : frame.name;
    // NetworkX keeps a graph's name in "graph", and Cytoscape in "data".
    if (isAmong(frame.key, "graph data") && !frames_.empty() && !frame.name.empty())
      frames_.back().name = frame.name;
    return true;
  }

  void addField(const std::string& key, const std::string& value, Part within) {
    (within == Part::Data ? nested_ : record_.fields).emplace_back(key, value);
  }

  // A record's own keys come before those that are nested in it.
  void keepRecord() {
    for (auto& field : std::exchange(nested_, {})) {
      if (record_[field.first].empty()) record_.fields.push_back(std::move(field));
    }
    const Frame& list = frames_.back();
    const bool hasEnd = !record_["source"].empty() || !record_["from"].empty();
    const bool isEdge = isAmong(list.key, "links edges") || (!isAmong(list.key, "nodes vertices") && hasEnd);
    JsonGraph& graph = graphs[graphOfList()];
    (isEdge ? graph.edges : graph.nodes).push_back(std::move(record_));
    graph.listsEdges = graph.listsEdges || isEdge;
  }

  bool addValue(const std::string& value) {
    if (frames_.empty()) return true;
    Frame& frame = frames_.back();
    if (frame.part == Part::Record || frame.part == Part::Data) addField(key_, value, frame.part);
    if (frame.part == Part::End && key_ == "id") addField(frame.key, value, frames_[frames_.size() - 2].part);
    if (frame.part == Part::Tuple) tuples_.back().push_back(value);
    if (frame.part == Part::Outside && !frame.isArray && isAmong(key_, "name label")) frame.name = value;
    if (frame.part == Part::List && frame.isArray && isAmong(frame.key, "nodes vertices"))
      graphs[frame.graph].nodes.push_back({line, {{"id", value}}});
    return true;
  }

  Document& document_;
  std::vector<Frame> frames_;
  std::string key_;
  JsonRecord record_;
  std::vector<std::pair<std::string, std::string>>
      nested_;                                    ///< The fields of the record's "data" and the like.
  std::vector<std::vector<std::string>> tuples_;  ///< Those that are open.
};

}  // namespace

std::string JsonRecord::take(std::string_view names) {
  for (const std::string_view name : split(names, ' ')) {
    for (auto& [key, value] : fields) {
      if (key == name && !value.empty()) return std::exchange(value, "");
    }
  }
  return {};
}

std::string_view JsonRecord::operator[](std::string_view name) const {
  const auto found =
      std::find_if(fields.begin(), fields.end(), [&](const auto& field) { return field.first == name; });
  return found == fields.end() ? std::string_view() : found->second;
}

std::vector<JsonGraph> jsonGraphs(Document& document) {
  const std::string text = withQuotedNonNumbers(document.text());
  JsonRecordFinder finder(document);
  nlohmann::json::sax_parse(LineCountingIterator{text.data(), &finder.line},
                            LineCountingIterator{text.data() + text.size(), &finder.line}, &finder);
  return std::move(finder.graphs);
}

}  // namespace lamina::reading
