#!/usr/bin/env bash
# Installs what is missing, builds Lamina, and then opens the window or runs the tests.
#   ./run.sh [FILE...]   open the window
#   ./run.sh test        run all tests; needs no display
#   ./run.sh build       only build build/bin/lamina, build/bin/lamina-cli and build/python/lamina
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)

build_packages=(
  g++ cmake ninja-build
  qtbase5-dev libqt5svg5-dev libqcustomplot-dev fonts-dejavu-core
  libglpk-dev libeigen3-dev libhwy-dev libarchive-dev libexpat1-dev nlohmann-json3-dev zlib1g-dev
  libuchardet-dev libmatio-dev coinor-libclp-dev
  python3-dev pybind11-dev python3-venv
  libgtest-dev libgmock-dev
)
test_packages=(
  clang-format clang-tidy git shellcheck
  python3 mypy flake8 python3-igraph python3-networkx python3-openpyxl desktop-file-utils
  python3-h5py python3-odf python3-scipy python3-xlsxwriter python3-pandas python3-matplotlib
)

install_missing() {
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing ${missing[*]}" >&2
  ((EUID == 0)) || as_root=(sudo)
  "${as_root[@]}" apt-get update
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

build() {
  cmake -S "$root" -B "$root/build" -G Ninja -DCMAKE_BUILD_TYPE=Release -DLAMINA_WERROR="${CI:-OFF}" \
    -DLAMINA_BUILD_PYTHON=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=16 -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
  cmake --build "$root/build" --parallel "$(nproc)" --target "$@"
}

case "${1:-}" in
  build)
    install_missing "${build_packages[@]}"
    build lamina lamina-cli lamina_python
    ;;
  test)
    install_missing "${build_packages[@]}" "${test_packages[@]}"
    build all
    ctest --test-dir "$root/build" --output-on-failure --no-tests=error --parallel "$(nproc)"
    ;;
  *)
    install_missing "${build_packages[@]}"
    build lamina lamina-cli
    exec "$root/build/bin/lamina" "$@"
    ;;
esac
