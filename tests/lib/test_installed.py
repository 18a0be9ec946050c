"""Installs the library in an empty folder, and builds the manual's examples there through pkg-config.

Usage: test_installed.py BUILD_FOLDER MANUAL COMPILER...
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

build, manual, compiler = sys.argv[1], Path(sys.argv[2]), sys.argv[3:]


def run(*command, **options):
    return subprocess.run(command, check=True, text=True, stdout=subprocess.PIPE, **options).stdout


def program(examples):
    """The first example is a whole program. Each of the others takes the place of its main()."""
    parts = [examples[0].replace("int main(void)", "static int example_0(void)")]
    parts += [f"static void example_{i}(void) {{\nOffgridPlan* plan;\n{text}offgrid_free(plan);\n}}"
              for i, text in enumerate(examples) if i]
    calls = "".join(f"example_{i}();" for i in range(len(examples)))
    return "\n".join([*parts, f"int main(void) {{ {calls} }}\n"])


def agrees(printed, promised):
    got, wanted = printed.split(), promised.split()
    return len(got) == len(wanted) and all(abs(float(a) - float(b)) < 1.5e-4 for a, b in zip(got, wanted))


with tempfile.TemporaryDirectory() as folder:
    root = Path(folder)
    run(os.environ.get("MESON", "meson"), "install", "-C", build, "--no-rebuild", "--destdir", folder)
    library = next(root.rglob("liboffgrid.so"))
    environment = {**os.environ, "PKG_CONFIG_LIBDIR": str(next(root.rglob("offgrid.pc")).parent),
                   "PKG_CONFIG_PATH": "", "PKG_CONFIG_SYSROOT_DIR": folder,
                   "LD_LIBRARY_PATH": str(library.parent)}
    flags = shlex.split(run("pkg-config", "--cflags", "--libs", "offgrid", env=environment))

    examples = re.findall(r"```c\n(.*?)```", manual.read_text(), re.DOTALL)
    (root / "examples.c").write_text(program(examples))
    run(*compiler, "-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "examples.c", "-o", "examples",
        *flags, cwd=folder)
    printed = run(root / "examples", env=environment).splitlines()
    promised = re.findall(r"// prints (.*)", "".join(examples))
    assert len(printed) == len(promised) >= len(examples), printed
    for pair in zip(printed, promised):
        assert agrees(*pair), "an example prints '%s', and the manual says '%s'" % pair

    header = next(root.rglob("offgrid.h")).read_text()
    declared = set(re.findall(r"OFFGRID_API [\w* ]+ (offgrid_\w+)\(", header))
    exported = set(re.findall(r" T (\w+)", run("nm", "--dynamic", "--defined-only", library)))
    assert exported == declared, exported ^ declared
    undocumented = {name for name in declared if name not in manual.read_text()}
    assert not undocumented, undocumented
