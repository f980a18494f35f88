#include "write/page/page_assets.hpp"

#ifdef FINALS_PAGE_DIR
// The assembler takes in a file at once, where the compiler would need minutes for it as an array.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name.
#define FINALS_EMBED(symbol, file)                                                                           \
  asm(".pushsection .rodata\n" #symbol ":\n.incbin \"" FINALS_PAGE_DIR "/" file "\"\n.byte 0\n.popsection"); \
  extern "C" __attribute__((visibility("hidden"))) const char symbol[]

// NOLINTEND(bugprone-macro-parentheses)

FINALS_EMBED(kFinalsStyle, "style.css");
FINALS_EMBED(kFinalsReportScript, "report.js");
FINALS_EMBED(kFinalsWorkbenchScript, "workbench.js");
FINALS_EMBED(kFinalsPublicStyle, "public-style.css");
FINALS_EMBED(kFinalsPublicScript, "public.js");
FINALS_EMBED(kFinalsListsStyle, "lists.css");
FINALS_EMBED(kFinalsOfficeStyle, "office.css");
FINALS_EMBED(kFinalsOfficeScript, "office.js");

finals::PageAssets finals::pageAssets() {
  return {kFinalsStyle,        kFinalsReportScript, kFinalsWorkbenchScript, kFinalsPublicStyle,
          kFinalsPublicScript, kFinalsListsStyle,   kFinalsOfficeStyle,     kFinalsOfficeScript};
}
#else
finals::PageAssets finals::pageAssets() { return {}; }
#endif
