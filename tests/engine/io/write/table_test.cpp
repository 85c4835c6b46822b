#include "engine/io/write/table.h"

#include <gmock/gmock.h>

#include <bit>
#include <cmath>

#include "engine/io/write/text.h"
#include "engine/model/random.h"

namespace lamina {
namespace {

Table mixedTable() {
  return {{"Name", "Count", "Mean", "Gap"},
          {{"=1+1", std::int64_t{100000}, Spread{1.5, 0.25}, Share{0.0041}},
           {"A \"B\", C", std::int64_t{-1}, 0.1 + 0.2, {}},
           {"<b>50%_x</b> 日本", {}, -2.0, Share{0}}}};
}

TEST(Tables, CsvIsExactAndRunsNoFormula) {
  EXPECT_EQ(tableText(mixedTable(), TableFormat::Csv), R"(Name,Count,Mean,Mean deviation,Gap
'=1+1,100000,1.5,0.25,0.0041
"A ""B"", C",-1,0.30000000000000004,,
<b>50%_x</b> 日本,,-2,,0
)");
  EXPECT_EQ(delimitedField("a\tb", '\t'), "\"a\tb\"");
  EXPECT_EQ(delimitedField("-1.5", ','), "-1.5");
  EXPECT_EQ(delimitedField("-A1", ','), "'-A1");
}

TEST(Tables, LatexKeepsTextAsText) {
  EXPECT_THAT(tableText(mixedTable(), TableFormat::Latex), testing::EndsWith(R"(\begin{tabular}{lrrr}
\toprule
Name & Count & Mean & Gap \\
\midrule
=1+1 & 100000 & 1.50 $\pm$ 0.250 & 0.41 \% \\
A \texttt{\char34}B\texttt{\char34}, C & -1 & 0.300 &  \\
\textless{}b\textgreater{}50\%\_x\textless{}/b\textgreater{} 日本 &  & -2.00 & 0.00 \% \\
\bottomrule
\end{tabular}
)"));
  EXPECT_EQ(latexEscaped("[\\input{x}"), R"({[}\textbackslash{}input\{x\})");
}

TEST(Tables, LatexSpellsWhatPdflatexLacks) {
  EXPECT_EQ(latexEscaped("IL-1β ≥ Ωω Ca²⁺ é"), R"(IL-1$\beta$ $\geq$ $\Omega$$\omega$ Ca²$^{+}$ é)");
  EXPECT_EQ(latexEscaped("Dąb „"), R"(D\UseTextAccent{T1}{\k}{a}b \UseTextSymbol{T1}{\quotedblbase})");
  EXPECT_THAT(tableText(mixedTable(), TableFormat::Latex),
              testing::HasSubstr(R"(\providecommand\csname u8:\detokenize{日}\endcsname{{[U+65E5]}})"));
}

TEST(Tables, TextIsAlignedAndCannotSteerATerminal) {
  const Table table{{"Name", "Size"}, {{"日本", std::int64_t{5}}, {"\x1b[2J", std::int64_t{12}}}};
  EXPECT_EQ(tableText(table, TableFormat::Text), "Name     Size\n日本        5\n\\x1b[2J    12\n");
}

TEST(Numbers, ExactOnesReadBack) {
  Random random(1);
  for (int round = 0; round < 2000; ++round) {
    const auto value = std::bit_cast<double>(random.next());
    if (std::isfinite(value)) {
      EXPECT_EQ(std::strtod(exactNumber(value).c_str(), nullptr), value);
    }
  }
}

TEST(Numbers, RoundedOnesNeverHideAValue) {
  EXPECT_EQ(roundedNumber(14.0099), "14.01");
  EXPECT_EQ(roundedNumber(0.001234), "0.00123");
  EXPECT_EQ(roundedNumber(3e-9), "3e-09");
  EXPECT_EQ(roundedNumber(1e100), "1e+100");
  EXPECT_EQ(roundedNumber(-0.0), "0.00");
  EXPECT_EQ(percentText(1e-9), "< 0.01 %");
}

}  // namespace
}  // namespace lamina
