#include "engine/model/layer_order.h"

#include <gtest/gtest.h>

#include <sstream>

namespace lamina {
namespace {

// The names between bars, in order, and after "~" if they are no times.
std::string orderOf(const std::string& listed) {
  std::vector<std::string> names;
  std::istringstream text(listed);
  for (std::string name; std::getline(text, name, '|');) names.push_back(name);
  const NameOrder order = orderByMeaning(names);
  std::string ordered = order.isTime ? "" : "~";
  for (const int position : order.positions)
    ordered += names[position] + (position == order.positions.back() ? "" : "|");
  return ordered;
}

TEST(LayerOrder, GoesByWhatTheNamesMean) {
  const std::pair<const char*, const char*> cases[] = {
      {"Apr|Feb|Jan|Jun|Mar|May", "Jan|Feb|Mar|Apr|May|Jun"},
      {"December|February|January|November", "November|December|January|February"},
      {"Feb 2024|Dec 2023|Jan 2024|Jan 2023", "Jan 2023|Dec 2023|Jan 2024|Feb 2024"},
      {"Dec-23|Jan-24|Dec-24", "Dec-23|Jan-24|Dec-24"},
      {"1st Feb 24|31st Dec 23|2nd Jan 24", "31st Dec 23|2nd Jan 24|1st Feb 24"},
      {"Fri|Mon|Thu|Tue|Wed", "Mon|Tue|Wed|Thu|Fri"},
      {"autumn|spring|summer|winter", "spring|summer|autumn|winter"},
      {"winter|spring|summer|fall", "winter|spring|summer|fall"},
      {"spring 2021|autumn 2020|spring 2020", "spring 2020|autumn 2020|spring 2021"},
      {"Q1 2024|Q3 2023|Q4 2023", "Q3 2023|Q4 2023|Q1 2024"},
      {"2024-02-01|2023-12-31|2024-01-15", "2023-12-31|2024-01-15|2024-02-01"},
      {"01/02/2024|13/01/2024|05/12/2023", "05/12/2023|13/01/2024|01/02/2024"},
      {"02/01/24|01/13/24", "01/13/24|02/01/24"},
      {"01/02/2024|02/01/2024|03/01/2024", "01/02/2024|02/01/2024|03/01/2024"},
      {"day 10|day 2|day 1", "day 1|day 2|day 10"},
      {"0.5|-1|0.25", "-1|0.25|0.5"},
      {"after|before|during", "before|during|after"},
      {"day 2 morning|day 1 night|day 1 morning", "day 1 morning|day 1 night|day 2 morning"},
      {"wet|dry", "wet|dry"},
      {"subject 10|subject 2", "~subject 2|subject 10"},
      {"2 nesting|1 courtship", "~1 courtship|2 nesting"},
      {"work|lunch|advice", "~work|lunch|advice"},
      {"may|lunch", "~may|lunch"}};
  for (const auto& [listed, meant] : cases) {
    EXPECT_EQ(orderOf(listed), meant);
    const std::string again = meant[0] == '~' ? meant + 1 : meant;
    EXPECT_EQ(orderOf(again), meant) << "an order must stay as it is";
  }
}

}  // namespace
}  // namespace lamina
