#pragma once

#include <string>
#include <vector>

namespace lamina {

struct NameOrder {
  std::vector<int> positions;  ///< Of the names, first to last.
  bool isTime = false;         ///< They follow each other as days do, unlike subjects or kinds of tie.
};

/// By meaning for dates, months, weekdays, seasons, quarters and numbers, and otherwise as they are listed.
/// Where names can mean several orders, as 01/02/2024 can, a listing that follows one of them stays.
NameOrder orderByMeaning(const std::vector<std::string>& names);

}  // namespace lamina
