#!/usr/bin/env bash
# Small inputs, under limits on memory and processor time that are far above what they need.
set -uo pipefail
# shellcheck source=tests/command/common.sh
. tests/command/common.sh
export FRACTAL_LAYER_THREADS=1 MALLOC_ARENA_MAX=1

# takes_less KILOBYTES SOURCE...
takes_less() {
    /usr/bin/time -f %M -o peak.txt fractal-layer render "${@:2}" --size 32x20 -o a.png &&
        echo "# peak memory: $(cat peak.txt) kB" && [ "$(cat peak.txt)" -lt "$1" ]
}

refuses_cheaply() {
    ! /usr/bin/time -f %M -o peak.txt fractal-layer list entries "$1" 2>error.txt && grep -q 'no recipe' error.txt &&
        [ "$(tail -n 1 peak.txt)" -lt 60000 ]
}

# It needs a hundredth of the limit, where reading the code again for each line would take an hour.
parses_many_lines() (
    { echo "fractal=custom; code=$(printf 'a = p1 + z, %.0s' {1..2000}) |z| < 4" && seq -f p1-re=%g 50000; } >long.fractal
    ulimit -t 30 && fractal-layer render long.fractal max-iterations=2 --size 1x1 -o a.png 2>/dev/null
)

# Every point of this orbit has an imaginary part that is too small for a double.
refuses_a_long_orbit() (
    ulimit -v 300000 && refuses 1 'does not fit' render --size 2x2 -o a.png \
        'center-re=0.2500000000000001; center-im=1e-400; view-height=1e-420; max-iterations=2e9'
)

ffmpeg -v error -f lavfi -i color=size=60000x2000 -frames:v 1 -pix_fmt monob wide.png
check "a PNG of 120 megapixels as a trap" takes_less 60000 image-file=wide.png
printf '\x7f' | dd of=a.png bs=1 seek=46 conv=notrunc status=none
check "a PNG whose text claims to be 2 GB long" refuses_cheaply a.png
check "long code, and many lines that set a parameter" parses_many_lines
check "a reference orbit that outgrows the memory" refuses_a_long_orbit
finish
