"""Builds the wheel for pip with CMake (PEP 517). It needs no Python package, and so no index.

`pip install --config-settings build-dir=build .` reuses a build that exists.
"""
import base64
import hashlib
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"project\(Lamina VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"lamina-{VERSION}"
METADATA = f"""Metadata-Version: 2.2
Name: lamina
Version: {VERSION}
Summary: Multilayer correlation clustering
License: GPL-3.0-or-later
Requires-Python: >=3.10
"""
SOURCES = "CMakeLists.txt LICENSE README.md pyproject.toml app cmake docs engine resources".split()


def cmake(*arguments: object) -> None:
    subprocess.run(["cmake", *map(str, arguments)], check=True)


def compile_in(build: Path) -> None:
    if not (build / "CMakeCache.txt").exists():
        cmake("-S", ROOT, "-B", build, "-DLAMINA_BUILD_UI=OFF", "-DLAMINA_BUILD_TESTS=OFF", "-GNinja",
              "-DLAMINA_BUILD_PYTHON=ON", "-DCMAKE_UNITY_BUILD=ON", "-DCMAKE_UNITY_BUILD_BATCH_SIZE=16",
              f"-DPython_EXECUTABLE={sys.executable}")
    cmake("--build", build, "--target", "lamina_python", "--parallel", os.cpu_count() or 1)


def package_files(settings: dict[str, str]) -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        build = Path(settings.get("build-dir", f"{scratch}/build"))
        compile_in(build)
        cmake("--install", build, "--component", "python", "--strip", "--prefix", f"{scratch}/installed")
        top = Path(scratch, "installed/lib/python3/dist-packages")
        return {str(path.relative_to(top)): path.read_bytes() for path in sorted(top.rglob("*"))
                if path.is_file()}


def build_wheel(wheel_directory: str, config_settings: dict[str, str] | None = None,
                metadata_directory: str | None = None) -> str:
    return write_wheel(wheel_directory, package_files(config_settings or {}))


def build_editable(wheel_directory: str, config_settings: dict[str, str] | None = None,
                   metadata_directory: str | None = None) -> str:
    """The build's package links to the Python sources, so changes to those show at once."""
    build = Path((config_settings or {}).get("build-dir", ROOT / "build-python")).resolve()
    compile_in(build)
    return write_wheel(wheel_directory, {"lamina.pth": f"{build / 'python'}\n".encode()})


def write_wheel(wheel_directory: str, files: dict[str, bytes]) -> str:
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"{NAME}.dist-info"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = ""
    with zipfile.ZipFile(Path(wheel_directory, f"{NAME}-{tag}.whl"), "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, content in files.items():
            wheel.writestr(name, content)
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
            record += f"{name},sha256={digest},{len(content)}\n"
        wheel.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")
    return f"{NAME}-{tag}.whl"


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}")
        with tempfile.NamedTemporaryFile("w") as file:
            print(METADATA, end="", file=file, flush=True)
            archive.add(file.name, f"{NAME}/PKG-INFO")
    return f"{NAME}.tar.gz"
