#include "engine/io/read/table/named_roles.h"

#include <algorithm>

#include "engine/io/read/text/text.h"

namespace lamina::reading {
namespace {

// Each list runs from the surest name to the least sure.
constexpr std::string_view kWeightNames = "weight weights edgeweight w wt wgt gewicht poids peso";
constexpr std::string_view kAmountNames =
    "value strength score rating similarity correlation corr cor r association sri intensity count counts "
    "freq frequency n duration amount wert valeur valor";
constexpr std::string_view kPositiveNames = "positive pos wpos wplus positiveweight weightpositive for plus";
constexpr std::string_view kNegativeNames =
    "negative neg wneg wminus negativeweight weightnegative against minus";
constexpr std::string_view kLayerNames =
    "layer layername layerlabel layerid layers edgelayer sourcelayer fromlayer layerfrom layer1 schicht "
    "ebene couche capa camada strato";
constexpr std::string_view kTargetLayerNames = "targetlayer tolayer layerto layer2";
constexpr std::string_view kKindNames =
    "relation relationship relationtype edgetype etype linktype tietype interactiontype kind type category "
    "network "
    "interaction behavior behaviour tie mode channel label labele";
constexpr std::string_view kPeriodNames =
    "season wave period phase snapshot slice session round episode book year month week day jahr condition "
    "subject";
constexpr std::string_view kTimeNames =
    "time timestamp datetime date t ts unixtime epoch timestep start starttime startdate onset begin datum "
    "zeit fecha";
constexpr std::string_view kEndNames = "end endtime enddate terminus stop";
constexpr std::string_view kBookkeepingNames =
    "id edgeid key index row no nr x unnamed0 color colour width size thickness directed direction note "
    "notes comment comments dyad dyadid pair pairid suid rootindex networkxkey";

constexpr std::size_t kMostSearchedNames = 100;

// As in "edge_id" and "TaxonId", but not "paid".
bool namesAnId(std::string_view name) {
  return name.size() > 2 && lowered(name).ends_with("id") &&
         (name[name.size() - 2] == 'I' || !isLetter(name[name.size() - 3]));
}

// Gephi's Type column.
bool holdsDirections(const ColumnProfile& profile) {
  return std::all_of(
      profile.values().names().begin(), profile.values().names().end(),
      [](const std::string& value) { return isAmong(lowered(value), "directed undirected mixed mutual"); });
}

class RoleChooser {
 public:
  RoleChooser(std::span<const std::string> names, Roles roles, const ProfileOf& profileOf)
      : names_(names), profileOf_(profileOf), guess_{std::move(roles)} {
    for (const std::string& name : names) words_.push_back(keyword(name));
  }

  void chooseWeights() {
    const int positive = find(kPositiveNames);
    const int negative = find(kNegativeNames);
    if (positive >= 0 && negative >= 0) {
      assign(positive, Role::Positive);
      assign(negative, Role::Negative);
      return;
    }
    if (!assign(find("sign polarity valence"), Role::Sign)) assignSignsOfAnyName();
    if (assign(find(kWeightNames), Role::Weight)) return;
    const auto isNumeric = [&](int column) { return profileOf_(column).holdsAmounts(); };
    for (int column = 0; column < words_.size(); ++column) {
      const bool isAmount = guess_.roles[column] == Role::Skip && isAmong(words_[column], kAmountNames);
      if (isAmount ? isNumeric(column) : isUnknown(column) && couldWeigh(column))
        guess_.amounts.push_back(column);
    }
    const int amount = find(kAmountNames, isNumeric);
    if (assign(amount, Role::Weight) && find(kAmountNames, isNumeric) >= 0)
      doubt(amount, "is one of several that could be the weight");
  }

  void chooseLayer(bool fileIsLayer) {
    if (assign(find(kLayerNames), Role::Layer)) {
      assign(find(kTargetLayerNames), Role::TargetLayer);
      return;
    }
    if (fileIsLayer) return;
    const auto isKind = [&](int column) {
      const ColumnProfile& profile = profileOf_(column);
      return profile.couldBeLayers() && !holdsDirections(profile) &&
             !(words_[column].starts_with("label") && (profile.allDistinct() || profile.holdsNumbers()));
    };
    const auto isPeriod = [&](int column) {
      return profileOf_(column).couldBeLayers() && !profileOf_(column).holdsTimes();
    };
    const auto isNamedTime = [&](int column) { return isPeriod(column) && profileOf_(column).holdsText(); };
    int column = find(kKindNames, isKind);
    if (column < 0) column = find(kPeriodNames, isPeriod);
    if (column < 0) column = find(kTimeNames, isNamedTime);
    if (!assign(column, Role::Layer)) return;
    for (int other = 0; other < words_.size(); ++other) {
      if (guess_.roles[other] == Role::Skip && ((isAmong(words_[other], kKindNames) && isKind(other)) ||
                                                (isAmong(words_[other], kPeriodNames) && isPeriod(other))))
        guess_.rivalLayers.push_back(other);
    }
    if (!guess_.rivalLayers.empty()) doubtLayer(column, "is one of several that could be the layer");
  }

  void chooseTimes() {
    const auto isDated = [&](int column) {
      return profileOf_(column).holdsMoments() && contains(words_[column], "dat");
    };
    int column = find(kTimeNames, isDated);
    if (column < 0)
      column = find(kTimeNames, [&](int other) {
        return profileOf_(other).filled() > 0 && !profileOf_(other).holdsText();
      });
    if (column < 0 && !hasRole(guess_.roles, Role::Layer)) {
      column = find(kPeriodNames, [&](int other) {
        return profileOf_(other).distinct() > 1 && !profileOf_(other).holdsText() &&
               !profileOf_(other).couldBeLayers();
      });
    }
    if (column < 0 && !hasRole(guess_.roles, Role::Layer))
      column = firstUnknown([&](int other) { return profileOf_(other).holdsMoments(); });
    if (column < 0 && !hasRole(guess_.roles, Role::Layer))
      column = find(kPeriodNames, [&](int other) { return profileOf_(other).holdsMoments(); });
    if (assign(column, Role::Time)) assign(find(kEndNames), Role::End);
  }

  void chooseAmongUnknown(bool fileIsLayer) {
    if (!hasRole(guess_.roles, Role::Weight) && !hasRole(guess_.roles, Role::Positive) &&
        !hasRole(guess_.roles, Role::Sign)) {
      const auto isNumeric = [&](int column) { return couldWeigh(column); };
      const int column = firstUnknown(isNumeric);
      assign(column, Role::Weight);
      if (column >= 0 && firstUnknown(isNumeric) >= 0) {
        assign(column, Role::Skip);
        doubt(column, "and others hold numbers, but none was taken for the weight");
      } else if (column >= 0) {
        doubt(column, "holds the only numbers, so it was taken for the weight");
      }
    }
    if (fileIsLayer || hasRole(guess_.roles, Role::Layer) || hasRole(guess_.roles, Role::Time)) return;
    const int column = firstUnknown([&](int other) {
      const ColumnProfile& profile = profileOf_(other);
      return profile.couldBeLayers() && !profile.allDistinct() && !profile.hasFractions() &&
             !holdsDirections(profile);
    });
    if (column >= 0) doubtLayer(column, "could be the layer, but was not taken for it");
  }

  RoleGuess result() { return std::move(guess_); }

 private:
  using Test = std::function<bool(int)>;

  int find(std::string_view known, const Test& fits = {}) const {
    int best = -1;
    for (int column = 0; column < words_.size(); ++column) {
      const int rank = guess_.roles[column] == Role::Skip ? rankAmong(words_[column], known) : -1;
      if (rank >= 0 && (best < 0 || rank < rankAmong(words_[best], known)) && (!fits || fits(column)))
        best = column;
    }
    return best;
  }

  void assignSignsOfAnyName() {
    for (int column = 0; column < std::min(words_.size(), kMostSearchedNames); ++column) {
      if (guess_.roles[column] != Role::Skip || isAmong(words_[column], kLayerNames) ||
          isAmong(words_[column], kWeightNames) || !profileOf_(column).holdsSigns() ||
          profileOf_(column).distinct() < 2)
        continue;
      assign(column, Role::Sign);
      return;
    }
  }

  bool isUnknown(int column) const {
    const std::string& word = words_[column];
    return guess_.roles[column] == Role::Skip && !word.empty() && !isRoleName(word) &&
           !isAmong(word, kBookkeepingNames);
  }

  bool couldWeigh(int column) const {
    if (namesAnId(names_[column])) return false;
    const ColumnProfile& profile = profileOf_(column);
    return profile.holdsAmounts() && !profile.holdsUnixTimes() && !profile.holdsYears();
  }

  int firstUnknown(const Test& fits) const {
    for (int column = 0; column < std::min(words_.size(), kMostSearchedNames); ++column) {
      if (isUnknown(column) && fits(column)) return column;
    }
    return -1;
  }

  bool assign(int column, Role role) {
    if (column >= 0) guess_.roles[column] = role;
    return column >= 0;
  }

  void doubt(int column, const std::string& why) {
    guess_.reason += (guess_.doubtful ? "; " : "") + inQuotes(names_[column]) + " " + why;
    guess_.doubtful = true;
  }

  void doubtLayer(int column, const std::string& why) {
    doubt(column, why);
    guess_.doubtsLayer = true;
  }

  std::span<const std::string> names_;
  std::vector<std::string> words_;
  const ProfileOf& profileOf_;
  RoleGuess guess_;
};

}  // namespace

bool isRoleName(std::string_view name) {
  const std::string word = keyword(name);
  const auto lists = {kWeightNames, kAmountNames, kPositiveNames, kNegativeNames, kLayerNames,
                      kKindNames,   kPeriodNames, kTimeNames,     kEndNames};
  return std::any_of(lists.begin(), lists.end(),
                     [&](std::string_view known) { return isAmong(word, known); });
}

bool isLayerName(std::string_view name) {
  return isAmong(keyword(name), kLayerNames);
}

bool isPeriodName(std::string_view name) {
  return isAmong(keyword(name), kPeriodNames);
}

bool isTimeName(std::string_view name) {
  return isAmong(keyword(name), kTimeNames);
}

RoleGuess guessNamedRoles(std::span<const std::string> names, Roles roles, const ProfileOf& profileOf,
                          bool fileIsLayer) {
  RoleChooser chooser(names, std::move(roles), profileOf);
  chooser.chooseWeights();
  chooser.chooseLayer(fileIsLayer);
  chooser.chooseTimes();
  chooser.chooseAmongUnknown(fileIsLayer);
  return chooser.result();
}

}  // namespace lamina::reading
