"""Has the project's CMake build make the extension. $CMAKE_ARGS may hold further options for it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parents[2]


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        if not shutil.which("cmake"):
            raise SystemExit("Building refrain needs CMake and some libraries: see docs/python.md.")
        build = Path(self.build_temp)
        options = [
            "-DREFRAIN_BUILD_PYTHON=ON",
            "-DREFRAIN_BUILD_FETCH=OFF",
            "-DREFRAIN_BUILD_TOOLS=OFF",
            "-DREFRAIN_INSTALL=OFF",
            f"-DPython_EXECUTABLE={sys.executable}",
            *shlex.split(os.environ.get("CMAKE_ARGS", "")),
        ]
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--fresh", "-S", ROOT, "-B", build, *options], check=True)
        subprocess.run(["cmake", "--build", build, "--parallel", jobs], check=True)

        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(build / "lib" / "python" / target.name, target)


setup(
    version=re.findall(r"project\(refrain VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("refrain._native", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
)
