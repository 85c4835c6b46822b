#!/usr/bin/env bash
# Fuzzes the readers under the address and undefined-behaviour sanitizers. Needs clang, libclang-rt-dev
# and python3-scipy.
#   tests/fuzz/run.sh SECONDS [FOLDER OF SAMPLE FILES...]
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$root/build-fuzz
cmake -S "$root" -B "$build" -G Ninja -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_UNITY_BUILD=ON -DLAMINA_BUILD_UI=OFF \
  -DLAMINA_SANITIZE=address,undefined,fuzzer-no-link
cmake --build "$build" --target read_fuzzer
mkdir -p "$build/corpus"
/usr/bin/python3 -B "$root/tests/fuzz/seeds.py" "$build/corpus"
"$build/bin/read_fuzzer" -max_total_time="$1" -max_len=3000 -timeout=20 -rss_limit_mb=4000 \
  -entropic_scale_per_exec_time=1 \
  -artifact_prefix="$build/" "$build/corpus" "$root/resources/examples" "${@:2}"
