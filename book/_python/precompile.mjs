// node precompile.mjs FOLDER: runs precompile.py on that folder, in Pyodide's own Python.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadPyodide } from "pyodide";

const folder = process.argv[2];
const pyodide = await loadPyodide();
pyodide.FS.writeFile("/tmp/source.zip", readFileSync(join(folder, "source.zip")));
pyodide.runPython(readFileSync(new URL("precompile.py", import.meta.url), "utf-8"));
for (const name of ["fuzzyor.zip", "library.zip"]) {
  writeFileSync(join(folder, name), pyodide.FS.readFile(`/tmp/${name}`));
}
