#include "engine/io/read/arrays/array_network.h"

#include <algorithm>
#include <set>

#include "engine/io/read/arrays/plane_values.h"
#include "engine/io/read/source/encoding.h"
#include "engine/io/read/text/numbers.h"
#include "engine/io/read/text/text.h"
#include "engine/model/errors.h"

namespace lamina::reading {
namespace {

// What the preview shows in place of the bytes.
InputFile listingOf(const InputFile& file, const std::vector<Array>& arrays) {
  std::string lines = arrays.empty() ? "no arrays" : "";
  for (std::size_t at = 0; at < std::min(arrays.size(), kPreviewRows); ++at)
    lines += arrays[at].description() + "\n";
  std::replace_if(
      lines.begin(), lines.end(), [](unsigned char c) { return c < ' ' && c != '\n'; }, ' ');
  return {file.path, std::make_shared<const std::string>(asUtf8(lines)), true};
}

bool namesLayers(const Array& list) {
  const std::string name = lowered(list.name);
  const auto words = {"layer", "subj", "cond", "sess", "relation", "year", "season", "time"};
  return std::any_of(words.begin(), words.end(), [&](const char* word) { return contains(name, word); });
}

class ArrayReader {
 public:
  ArrayReader(const std::vector<Array>& arrays, Document& document)
      : arrays_(arrays), document_(document), planes_(choosePlanes(arrays, document)) {
    for (const Plane& plane : planes_) used_.insert(plane.array);
  }

  Drafts read(const std::function<Drafts(Document&)>& readTable) {
    const ReadOptions& options = document_.options();
    const bool meansMatrix =
        isUnsetOr(options.rows, "matrix") && isUnsetOr(options.format, "matrix") && options.columns.empty();
    const bool areSquare = std::all_of(planes_.begin(), planes_.end(),
                                       [](const Plane& plane) { return plane.rows == plane.columns; });
    const bool areSparse = std::all_of(planes_.begin(), planes_.end(), [](const Plane& plane) {
      return plane.array->kind == Array::Kind::Sparse;
    });
    if (areSparse && !meansMatrix)
      document_.report().notice(
          "A sparse matrix is read as a matrix in any case; --project joins its rows or its columns.");
    nameLayers();
    Drafts drafts = areSparse || (areSquare && meansMatrix) ? only(readMatrices()) : readTables(readTable);
    std::vector<std::string> unused;
    for (const Array& array : arrays_) {
      if (!used_.contains(&array)) unused.push_back(array.description());
    }
    if (!unused.empty())
      document_.report().notice(document_.file().name() + ": not used: " + listed(unused) + ".");
    return drafts;
  }

 private:
  std::string stem() const { return InputFile{document_.file().path}.stem(); }

  // The lists of so many names that nothing uses yet.
  std::vector<const Array*> listsOf(std::int64_t count) const {
    std::vector<const Array*> lists;
    for (const Array& array : arrays_) {
      if (array.kind == Array::Kind::Texts && array.texts.size() == count && !used_.contains(&array))
        lists.push_back(&array);
    }
    return lists;
  }

  void nameLayers() {
    const bool severalArrays = planes_.front().array != planes_.back().array;
    for (const Plane& plane : planes_) {
      const std::string owner = severalArrays ? plane.array->name : "";
      layerNames_.push_back(owner + (owner.empty() || plane.slice.empty() ? "" : " ") + plane.slice);
    }
    // Separate variables have names of their own.
    if (planes_.size() == 1 || planes_.front().array->variable != planes_.back().array->variable) return;
    const std::vector<const Array*> lists = listsOf(planes_.size());
    auto list =
        std::find_if(lists.begin(), lists.end(), [](const Array* other) { return namesLayers(*other); });
    if (list == lists.end() && planes_.size() != planes_[0].rows && planes_.size() != planes_[0].columns)
      list = lists.begin();
    if (list == lists.end()) return;
    used_.insert(*list);
    for (std::size_t at = 0; at < planes_.size(); ++at) {
      if (!(*list)->texts[at].empty()) layerNames_[at] = (*list)->texts[at];
    }
  }

  // Of several lists, the one with the most different names. The others are attributes.
  const Array* chooseLabels(std::int64_t count) {
    const std::vector<const Array*> lists = listsOf(count);
    if (lists.empty()) return nullptr;
    Guess guess{&ReadOptions::labelAttribute, "none"};
    std::size_t most = count / 2;
    for (const Array* list : lists) {
      guess.alternatives.push_back(list->name);
      const std::size_t distinct = std::set(list->texts.begin(), list->texts.end()).size();
      if (distinct > most) guess.value = list->name;
      most = std::max(most, distinct);
    }
    const std::string chosen = document_.decide(guess);
    const auto list =
        std::find_if(lists.begin(), lists.end(), [&](const Array* other) { return other->name == chosen; });
    if (list != lists.end()) return *used_.insert(*list).first;
    if (chosen != "none" && document_.options().nodeTable.empty())
      document_.fail(0,
                     "it has no list of names " + inQuotes(chosen) + ", but " + listed(guess.alternatives));
    return nullptr;
  }

  void describeNodes(Draft& draft) {
    const NodeId count = draft.ids().size();
    const Array* labels = chooseLabels(count);
    draft.numberedByPosition = labels == nullptr;
    for (NodeId node = 0; labels != nullptr && node < count; ++node)
      draft.setLabel(node, labels->texts[node]);
    for (const Array& array : arrays_) {
      const bool isVector = array.kind == Array::Kind::Dense && array.size() == count &&
                            count != planes_.size() &&
                            std::count(array.shape.begin(), array.shape.end(), count) == 1;
      if ((!isVector && array.texts.size() != count) || !used_.insert(&array).second) continue;
      for (NodeId node = 0; node < count; ++node)
        draft.setAttribute(array.name, node,
                           !isVector                ? array.texts[node]
                           : array.type.kind == 'f' ? numberText(array[node])
                                                    : array.textAt(node));
    }
  }

  Draft readMatrices() {
    const Plane& first = planes_.front();
    const bool isSquare = first.rows == first.columns;
    for (const Plane& plane : planes_) {
      if (plane.rows != first.rows || plane.columns != first.columns) {
        document_.fail(0, first.array->description() + " and " + plane.array->description() +
                              " differ in size, so their nodes cannot be matched; choose with --variable");
      }
      // Each layer lists every node. A dense matrix has paid for them with its values.
      if (plane.array->kind == Array::Kind::Sparse)
        document_.context().totals.declareNodes(std::max(plane.rows, plane.columns), document_.file().path,
                                                storedBytes(), 0);
    }
    if (first.rows + first.columns > 2 * kMaxNodes) refuseCount(kMaxNodes, "node", document_.file().path);
    Draft draft(document_);
    draft.name = stem();
    draft.fromMatrix = true;
    for (std::int64_t row = 0; row < first.rows; ++row)
      draft.node(isSquare ? draft.numberAt(row) : rowNode(draft.numberAt(row)));
    for (std::int64_t column = 0; !isSquare && column < first.columns; ++column)
      draft.markSecondMode(draft.node(columnNode(draft.numberAt(column))));
    if (isSquare) describeNodes(draft);
    for (std::size_t at = 0; at < planes_.size(); ++at) {
      const int layer = draft.layer(std::to_string(at));
      draft.layers[layer].name = layerNames_[at];
      addPlane(planes_[at], layer, draft, document_);
    }
    document_.decide({&ReadOptions::format, "matrix"});
    document_.decide({&ReadOptions::rows, "matrix"});
    document_.report().describeFile(document_.file().name(),
                                    planes_.size() == 1 ? "a matrix" : grouped(planes_.size()) + " matrices");
    return draft;
  }

  std::int64_t storedBytes() const {
    std::int64_t entries = 0;
    for (const Plane& plane : planes_) entries += plane.array->entries.size();
    return entries * sizeof(double);
  }

  Drafts readTables(const std::function<Drafts(Document&)>& readTable) {
    ReadContext& context = document_.context();
    const Plane& first = planes_.front();
    const Array* columnNames = chooseLabels(first.columns);
    const Array* rowNames =
        columnNames == nullptr || !listsOf(first.rows).empty() ? chooseLabels(first.rows) : nullptr;
    context.severalNetworks = context.severalNetworks || planes_.size() > 1;
    if (context.report.preview().file == document_.file().path) context.report.preview() = {};
    Drafts drafts;
    for (std::size_t at = 0; at < planes_.size(); ++at) {
      const Plane& plane = planes_[at];
      if (plane.array->kind == Array::Kind::Sparse)
        document_.fail(0, plane.array->description() +
                              " is sparse and the other tables are not; choose with --variable");
      InputFile sheet{document_.file().path,
                      std::make_shared<const std::string>(
                          sheetText(plane, plane.columns == first.columns ? columnNames : nullptr,
                                    plane.rows == first.rows ? rowNames : nullptr)),
                      true};
      Document table(std::move(sheet), context);
      for (Draft& draft : readTable(table)) {
        draft.name = planes_.size() > 1 ? layerNames_[at] : stem();
        drafts.push_back(std::move(draft));
      }
    }
    return drafts;
  }

  const std::vector<Array>& arrays_;
  Document& document_;
  std::vector<Plane> planes_;
  std::vector<std::string> layerNames_;  ///< By plane.
  std::set<const Array*> used_;
};

}  // namespace

Drafts readArrays(const InputFile& file, ReadContext& context,
                  const std::function<Drafts(Document&)>& readTable) {
  const std::vector<Array> arrays = loadArrays(file, context);
  if (arrays.size() == 1 && arrays[0].kind == Array::Kind::Texts && arrays[0].shape.size() == 2) {
    Document table({file.path, std::make_shared<const std::string>(sheetText(arrays[0])), true}, context);
    Drafts drafts = readTable(table);
    for (Draft& draft : drafts) draft.name = file.stem();
    return drafts;
  }
  Document document(listingOf(file, arrays), context);
  return ArrayReader(arrays, document).read(readTable);
}

std::vector<std::string> arrayOfNames(const InputFile& file, ReadContext& context) {
  std::vector<Array> arrays = loadArrays(file, context);
  return arrays.size() == 1 ? std::move(arrays[0].texts) : std::vector<std::string>();
}

}  // namespace lamina::reading
