#include "ui/style/glossary.h"

#include <map>

namespace lamina::ui {

QString meaningOf(const QString& heading) {
  static const std::map<QString, QString> kMeanings{
      {"Disagreement",
       "The weight of the similar pairs that are apart and the dissimilar ones that are together. A node "
       "bears half of each of its pairs."},
      {"Cost", "What it adds to the layer's disagreement. A node bears half of each of its pairs."},
      {"Avoidable", "The disagreement, without what any groups would cost"},
      {"Objective",
       "What a run makes small: the layers' total disagreement at p = 1, and the worst layer's at p = ∞"},
      {"Change", "What the move would add to the objective. Below 0 it is an improvement."},
      {"Lower bound", "No groups can have a smaller objective"},
      {"Gap",
       "How far the objective is above the lower bound. The best possible groups lie somewhere between."},
      {"p", "1 counts all layers equally, and ∞ only the worst"},
      {"Groups", "A group has two nodes or more"},
      {"Lone nodes", "Nodes that are in no group"},
      {"Share", "Of the layer's disagreement"},
      {"Would put it", "Where the layer would put the node if it alone had a say, and all others stayed"},
      {"Stability", "How much of the group would be found again if the study were repeated, from 0 to 1"},
      {"Confidence", "How often the node would be in this group if the study were repeated"},
      {"Runner-up", "The group that the node would most often be in otherwise"},
      {"Against ↔ for",
       "1 if all of the group's ties in the layer stay within it, 0 if as many do as by chance, and −1 if "
       "none does"}};
  const auto found = kMeanings.find(heading);
  return found == kMeanings.end() ? QString() : found->second;
}

}  // namespace lamina::ui
