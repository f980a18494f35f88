<sst><si><t>student</t></si><si><r><t>ex</t></r><r><t>am_x000D_</t></r></si></sst>
