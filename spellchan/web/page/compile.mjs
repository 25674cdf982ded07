// Usage: node compile.mjs PYODIDE
// Puts bytecode beside each Python file under the working folder. Only the Python that will run it can make it.
import { pathToFileURL } from "node:url";

const { loadPyodide } = await import(pathToFileURL(process.argv[2]));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/source", process.cwd());
const isDone = pyodide.runPython(`
import re
from compileall import compile_file
from pathlib import Path
from py_compile import PycInvalidationMode

# Docstrings take megabytes. But Pyodide reads its own, and a dataclass with none is slow to make.
documented = re.compile("/source/[^/]+/(_?pyodide|spellchan)/")
options = {"legacy": True, "quiet": 1, "stripdir": "/source", "invalidation_mode": PycInvalidationMode.UNCHECKED_HASH}
paths = [str(path) for path in Path("/source").rglob("*.py")]
all([compile_file(path, optimize=0 if documented.match(path) else 2, **options) for path in paths])
`);
process.exit(isDone ? 0 : 1);
