#!/usr/bin/env bash
# Runs the examples of docs/command.md at small sizes, and draws a poster.
set -uo pipefail
manual=$PWD/docs/command.md
# shellcheck source=tests/command/common.sh
. tests/command/common.sh

# Stands in for Slurm's, with the options that the manual gives it.
sbatch() {
    [ "$*" = "--wait --array=1-16 --cpus-per-task=2 --wrap $5" ] || return
    for k in {1..16}; do SLURM_ARRAY_TASK_ID=$k sh -c "$5" || return; done
}
export -f sbatch

# run_block NUMBER FILE...: those files are what it makes.
run_block() {
    local file

    rm -rf "${@:2}" ./*.part frames
    block "$manual" sh "$1" | sed -E 's/--size [0-9x]+/--size 160x90/; s/=1e11/=2e5/; s/--frames 900/--frames 40/' >block.sh
    bash -eo pipefail block.sh </dev/null >block.log 2>&1 || { cat block.log >&2 && return 1; }
    for file in "${@:2}"; do [ -s "$file" ] || return; done
}

# passes_words NUMBER FUNCTION: that block's function hands each word on as it is.
passes_words() {
    local word=$'it\'s "$(a)"; b\n*'

    { block "$manual" sh "$1" | sed '/^# A poster/,$d' && echo '"$@"'; } >block.sh
    [ "$(bash block.sh "$2" printf '%s|%s\n' "$word" '{}' </dev/null | tail -n 2)" = "$word|16" ]
}

# is_tagged VIDEO...
is_tagged() {
    for video; do
        [ "$(ffprobe -v error -show_entries stream=color_space -of csv=p=0 "$video")" = bt709 ] || return
    done
}

# Memory goes by the width alone.
stays_small() {
    /usr/bin/time -f %M -o peak.txt fractal-layer render center-re=9 antialias=1 --size 60000x600 "$@" &&
        echo "# peak memory: $(cat peak.txt) kB" && [ "$(cat peak.txt)" -lt 290000 ]
}

export PARALLEL_HOME=$SCRATCH/parallel
echo : >farm.txt
check "pictures" run_block 1 spiral.png turned.tif
check "a film through a pipe" run_block 2 short.mp4
check "GNU Parallel" run_block 3 poster.tif nebula.png zoom.mp4
check "Slurm" run_block 4 poster.tif nebula.png zoom.mp4
check "farm keeps the quoting of its words" passes_words 3 farm
check "so does array" passes_words 4 array
check "the videos say that they are BT.709" is_tagged short.mp4 zoom.mp4
check "there are no more examples" [ -z "$(block "$manual" sh 5)" ]
check "a PNG 60000 wide takes less than 300 MB" stays_small -o poster.png
check "so does a TIFF of floats" stays_small --depth float -o poster.tif
finish
