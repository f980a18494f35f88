// Writes the page's types, from the schemas beside this file. Only the type checker and editors read them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile } from "json-schema-to-typescript";

const web = fileURLToPath(new URL("..", import.meta.url));

async function typesOf(name) {
  const shared = new Set();
  // What state.json takes from types.json is imported, and not declared again.
  const schema = JSON.parse(readFileSync(join(web, "schema", name), "utf8"), (_, value) => {
    const type = value?.$ref?.match(/^types\.json#.*\/(\w+)$/)?.[1];
    if (type) shared.add(type);
    return type ? { tsType: type } : value;
  });
  const declarations = await compile({ definitions: schema.definitions, type: "object" }, "Unused", {
    additionalProperties: false,
    bannerComment: "",
    unreachableDefinitions: true,
  });
  return [
    `// Made from web/schema/${name} by: node web/schema/generate.mjs`,
    shared.size > 0 ? `import type { ${[...shared].sort().join(", ")} } from "../types";` : "",
    declarations,
  ].join("\n");
}

const files = {
  "types.json": "src/types.ts",
  "state.json": "src/workbench/state.ts",
  "publishing.json": "src/public/types.ts",
  "office.json": "src/office/answers.ts",
};
for (const [name, file] of Object.entries(files)) writeFileSync(join(web, file), await typesOf(name));
