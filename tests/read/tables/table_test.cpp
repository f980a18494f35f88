#include "read/tables/table.hpp"

#include <gmock/gmock.h>

#include "support/property.hpp"

namespace finals::testing {
namespace {

using Cells = std::vector<std::vector<std::string>>;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Cells cellsOf(const Table& table) {
  Cells rows(table.rows());
  for (std::size_t row = 0; row < table.rows(); ++row) {
    for (std::size_t column = 0; column < table.columns(row); ++column)
      rows[row].emplace_back(table.cell(row, column));
  }
  return rows;
}

TEST(Csv, AnyCellsComeBackWhateverTheSeparatorAndLineEnd) {
  forRandomCases(2000, [](Random& random) {
    const char separator = ",;\t|"[random.below(4)];
    const auto lineEnd = random.pick<std::string>({"\n", "\r\n", "\r"});
    Cells cells(2 + random.below(6), std::vector<std::string>(2 + random.below(3)));
    std::string text;
    for (auto& row : cells) {
      for (std::string& cell : row) {
        cell = "a" + random.pick<std::string>({"", ",", ";", "\"", "\n", "é", " b", "|"}) + "z";
        const bool plain = cell.find_first_of(",;\"\n|") == std::string::npos;
        text += plain ? cell : cell == "a\"z" ? R"("a""z")" : "\"" + cell + "\"";
        text += &cell == &row.back() ? lineEnd : std::string(1, separator);
      }
    }
    ASSERT_TRUE(cellsOf(csvTable(text, "t.csv")) == cells);
  });
}

TEST(Csv, LinesAreCountedAcrossEmptyRowsAndLineBreaksInCells) {
  const Table table = csvTable("a,b\n\n,\n\"x\ny\",2\nc,3\n", "t.csv");
  ASSERT_EQ(table.rows(), 3);
  EXPECT_EQ(table.origin(1).line, 4);
  EXPECT_EQ(table.origin(2).line, 6);
}

TEST(Csv, GuardsAgainstSpreadsheetsComeOff) {
  EXPECT_EQ(cellsOf(csvTable("sep=;\n=\"007\";'=1+1;'007;'tis\n", "t.csv")),
            (Cells{{"007", "=1+1", "007", "'tis"}}));
}

TEST(Csv, AQuoteThatIsNeverClosedIsRefusedWithItsLine) {
  EXPECT_THAT([] { csvTable("a,b\n1,\"x\n2,y\n3,\"z\"\n", "t.csv"); },
              ThrowsMessage<InputError>(HasSubstr("t.csv, line 2")));
  EXPECT_EQ(cellsOf(csvTable("\"Modern\" Poetry,5\" disk\n", "t.csv")),
            (Cells{{"\"Modern\" Poetry", "5\" disk"}}));
}

TEST(Html, SpannedCellsKeepTheColumnsInLine) {
  const auto tables = htmlTables(
      "<table><tr><th colspan=2>a<th>b<tr><td rowspan=2>1<td>x&amp;y<td>2<tr><td>p<br>q<td>3</table>",
      "t.xls");
  EXPECT_EQ(cellsOf(tables.at(0)), (Cells{{"a", "", "b"}, {"1", "x&y", "2"}, {"1", "p\nq", "3"}}));
}

}  // namespace
}  // namespace finals::testing
