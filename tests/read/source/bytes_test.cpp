#include "read/source/bytes.hpp"

#include <gmock/gmock.h>

#include "model/input_error.hpp"

namespace finals::testing {
namespace {

std::string classListIn(const std::string& names) { return "student,exam,name\r\n1,A," + names + "\r\n"; }

Question questionAbout(const std::string& bytes) {
  try {
    ADD_FAILURE() << "read as " << decodeTable(bytes, "t", "").utf8;
  } catch (const InputError& error) {
    return error.notice().remedy.question;
  }
  return {};
}

TEST(Decoding, UnicodeIsReadAsWhatItIsWhateverTheSetting) {
  using namespace std::string_literals;
  for (const char* setting : {"", "windows-1251"}) {
    EXPECT_EQ(decodeText("É", "t", setting), "É");
    EXPECT_EQ(decodeText("\uFEFFÉ\x1A", "t", setting), "É");
    EXPECT_EQ(decodeText("\xFF\xFE\xC9\0a\0"s, "t", setting), "Éa");
    EXPECT_EQ(decodeText("\xFE\xFF\0\n\0\xC9"s, "t", setting), "\nÉ");
  }
}

TEST(Decoding, TheSettingNamesTheEncodingOfAnyOtherFile) {
  using namespace std::string_literals;
  EXPECT_EQ(decodeText("\xC0", "t", "windows-1251"), "А");
  EXPECT_EQ(decodeText("Caf\x8E", "t", "macintosh"), "Café");
  EXPECT_EQ(decodeText("\0a\0b"s, "t", "utf-16be"), "ab");
  EXPECT_THROW(decodeText("\xC0", "t", "utf-8"), InputError);
}

TEST(Decoding, CommonCodePagesNeedNoSetting) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"Jos\xE9 Diaz", "José Diaz"},
      {"Mary O\x92"
       "Brien, Zo\xEB Hall",
       "Mary O’Brien, Zoë Hall"},
      {"J\xFCrgen M\xFCller", "Jürgen Müller"},
      {"Jo\xE3o Concei\xE7\xE3o", "João Conceição"},
      {"Pe\xF1"
       "a",
       "Peña"},
      {"Ji\xF8\xED Dvo\xF8\xE1k, \x8A\xE1rka N\xECmcov\xE1, Tom\xE1\x9A \xC8"
       "ern\xFD",
       "Jiří Dvořák, Šárka Němcová, Tomáš Černý"}};
  for (const auto& [bytes, names] : cases) EXPECT_EQ(decodeText(classListIn(bytes), "t"), classListIn(names));
}

TEST(Decoding, AnAccentLateInALongFileIsSeen) {
  const std::string plain(2 << 20, '\n');
  EXPECT_TRUE(decodeText(plain + "J\xFCrgen M\xFCller", "t").ends_with("Jürgen Müller"));
}

TEST(Decoding, DoubtIsAQuestion) {
  using namespace std::string_literals;
  EXPECT_EQ(questionAbout(classListIn("Caf\x8E 1")).key, "data.encoding");
  EXPECT_THAT(questionAbout(classListIn("Caf\x8E 1")).choices, ::testing::Contains("macintosh"));
  // In Central Europe's code page, this is "Irčne".
  EXPECT_EQ(questionAbout(classListIn("Ir\xE8ne")).key, "data.encoding");
  EXPECT_EQ(questionAbout(classListIn("José and Jos\xE9")).key, "data.encoding");
  EXPECT_THAT(questionAbout("a\0b\0"s).choices, ::testing::ElementsAre("utf-16le", "utf-16be"));
}

}  // namespace
}  // namespace finals::testing
