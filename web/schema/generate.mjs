// Makes the page's types from the schemas beside this file. To write them: node web/schema/generate.mjs
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compile } from "json-schema-to-typescript";

const web = fileURLToPath(new URL("..", import.meta.url));

async function typesOf(name, file) {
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
    format: false,
    unreachableDefinitions: true,
  });
  const text = [
    `// Made from web/schema/${name} by: node web/schema/generate.mjs`,
    `// ${schema.description}`,
    shared.size > 0 ? `import type { ${[...shared].sort().join(", ")} } from "../types";\n` : "",
    declarations
      .replace(/export interface Unused \{\s*\}/, "")
      .replace(/( \*\n)? \* This interface was referenced.*\n.*\n/g, "")
      .replace(/\/\*\*\n \*\/\n/g, "")
      .replace(/\/\*\*\n \* (.*)\n( \* ?\n)? \*\//g, "/** $1 */")
      .replace(/^\}\n(?=\/\*\*)/gm, "}\n\n"),
  ].join("\n");
  const biome = join(web, "node_modules/.bin/biome");
  return execFileSync(biome, ["format", `--stdin-file-path=${file}`], {
    cwd: web,
    input: text,
    encoding: "utf8",
  });
}

/** By path, what each file of types should hold. */
export async function generatedTypes() {
  const files = {
    "types.json": "src/types.ts",
    "state.json": "src/workbench/state.ts",
    "publishing.json": "src/public/types.ts",
    "office.json": "src/office/answers.ts",
  };
  const made = Object.entries(files).map(async ([name, file]) => [
    join(web, file),
    await typesOf(name, file),
  ]);
  return Object.fromEntries(await Promise.all(made));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const [path, text] of Object.entries(await generatedTypes())) writeFileSync(path, text);
}
