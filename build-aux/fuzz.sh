#!/usr/bin/env bash
# Fuzzes one parser with libFuzzer, under ASan and UBSan. It needs clang and libclang-rt-dev.
# Usage: build-aux/fuzz.sh recipe|kfr|explorer|code|frm|par|map|ugr|flame|gimp-flame|gimp-ifs|ifs|png|tif|part [SECONDS]
set -euo pipefail
cd "$(dirname "$0")/.."
build=build/fuzz
corpus=$build/corpus-$1
sanitizers=(-fno-sanitize-recover=all '-fsanitize=address,undefined')

[ -d $build ] || CC=clang CFLAGS="${sanitizers[*]} -fsanitize=fuzzer-no-link" LDFLAGS="${sanitizers[*]}" \
    meson setup $build -Dplugin=false -Dtests=false -Db_lundef=false \
    -Db_sanitize=address,undefined -Dwerror=false
ninja -C $build core/libfractal-layer.a ui/command/fractal-layer
read -ra libraries <<<"$(pkg-config --cflags --libs gio-2.0 mpfr sleef gdk-pixbuf-2.0 lcms2 libdeflate libpng libtiff-4 zlib)"
clang -g -O1 "${sanitizers[@]}" -fsanitize=fuzzer -Icore -Itests tests/fuzz/{mutator,target}.c \
    $build/core/libfractal-layer.a "${libraries[@]}" -lm -o "$build/fuzz-$1"

# draw NAME ARGUMENT...: a seed from the command.
draw() { rm -f "$corpus/$1" && $build/ui/command/fractal-layer render "${@:2}" --size 12x8 -o "$corpus/$1"; }

printf 'GIMP Gradient\n1\n0 0.5 1 0 0 0 1 0 0 0 1 0 0\n' >$build/flat.ggr
# A file's name or else its start picks its parser. Formulas are compiled and run too.
mkdir -p "$corpus"
case $1 in
recipe) cp core/catalog/presets/*.fractal "$corpus" ;;
kfr) cp tests/fuzz/seed.kfr "$corpus" ;;
code) sed -n '/^Branching/,$p' tests/fuzz/seed.frm >"$corpus/seed" && export FUZZED_FILE=code ;;
frm | par | map | ugr | flame | gimp-flame | gimp-ifs | ifs) cp "tests/fuzz/seed.$1" "$corpus" && export FUZZED_FILE=seed.$1 ;;
png | tif)
    draw "plain.$1" preset=spiral && draw "packed.$1" fractal=custom gradient=$build/flat.ggr --depth 16
    export FUZZED_FILE=picture
    ;;
part)
    short=(--part 1/1 'gradient=#000000,#ffffff; samples=1e5; max-iterations=50')
    draw pixels "${short[@]}" && draw numbers.npy "${short[@]}" fractal=mandelbulb
    draw density "${short[@]}" fractal=nebulabrot && draw chains "${short[@]}" 'fractal=buddhabrot; view-height=0.01'
    draw flame "${short[@]}" 'fractal=flame; supersample=1; estimator-radius=1'
    export FUZZED_FILE=part
    ;;
explorer) cp "$(pkg-config --variable=gimpdatadir gimp-2.0)"/fractalexplorer/* "$corpus" ;;
*) echo "There is no parser '$1'." >&2 && exit 2 ;;
esac
ASAN_OPTIONS=malloc_context_size=2 G_SLICE=always-malloc "$build/fuzz-$1" "$corpus" -max_total_time="${2-600}" -max_len=8192 -timeout=5 \
    -artifact_prefix="$build/"
