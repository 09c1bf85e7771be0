"""Builds libhardy with the checkout's Makefile, and puts it into the package."""
import os
import re
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

TOP = Path(__file__).resolve().parent.parent


class BuildWithLibrary(build_py):
    def run(self) -> None:
        folder = os.environ.get("HARDY_BUILD", "build")
        library = f"{folder}/libhardy.so"
        subprocess.run(["make", f"-j{os.cpu_count() or 1}", "NO_INSTALL=1", f"BUILD={folder}", library],
                       cwd=TOP, check=True)
        super().run()
        Path(self.build_lib, "hardy", "libhardy.so").write_bytes((TOP / library).read_bytes())


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(
    version=re.findall(r'HARDY_VERSION "(.*)"', (TOP / "src/hardy.h").read_text())[0],
    cmdclass={"build_py": BuildWithLibrary},
    distclass=BinaryDistribution,
)
