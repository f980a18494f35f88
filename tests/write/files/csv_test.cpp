#include "write/files/csv.hpp"

#include <gtest/gtest.h>

namespace finals {
namespace {

TEST(CsvRow, LeavesPlainCellsBare) { EXPECT_EQ(csvRow({"CHEM 2080", "", "3"}), "CHEM 2080,,3\n"); }

TEST(CsvRow, DoublesQuotes) { EXPECT_EQ(csvRow({"a \"b\"", "c"}), "\"a \"\"b\"\"\",c\n"); }

TEST(CsvRow, QuotesLineEndsAndEveryUsualSeparator) {
  for (const std::string cell : {"a,b", "a;b", "a\tb", "a|b", "a\nb", "a\rb"}) {
    EXPECT_EQ(csvRow({cell}), '"' + cell + "\"\n");
  }
}

TEST(CsvRow, KeepsALoneEmptyCell) { EXPECT_EQ(csvRow({""}), "\"\"\n"); }

TEST(TextCell, GuardsWhatASpreadsheetWouldRun) {
  for (const std::string text : {"=1+1", "+1", "-1", "@A1", "\t=1", "\r=1", "'=1", "''-1"}) {
    EXPECT_EQ(textCell(text), "'" + text);
  }
}

TEST(TextCell, LeavesOtherTextAlone) {
  for (const std::string text : {"", "'", "'Tis", "A-1", "C++"}) EXPECT_EQ(textCell(text), text);
}

}  // namespace
}  // namespace finals
