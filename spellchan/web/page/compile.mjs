// Usage: node compile.mjs PYODIDE
// Puts bytecode beside each Python file under the working folder. Only the Python that will run it can make it.
import { pathToFileURL } from "node:url";

const { loadPyodide } = await import(pathToFileURL(process.argv[2]));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/source", process.cwd());
const isDone = pyodide.runPython(`
from compileall import compile_dir
from py_compile import PycInvalidationMode

compile_dir("/source", legacy=True, quiet=1, stripdir="/source", invalidation_mode=PycInvalidationMode.UNCHECKED_HASH)
`);
process.exit(isDone ? 0 : 1);
