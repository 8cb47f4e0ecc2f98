#!/usr/bin/env bash
# Pictures and parts that a release saved.
set -uo pipefail
files=$PWD/tests/released/9876f51
# shellcheck source=tests/command/common.sh
. tests/command/common.sh

# redraws FILE OPTION...
redraws() {
    fractal-layer render "$files/$1" --size 48x30 "${@:2}" -o "$1" && same_pixels "$1" "$files/$1"
}

# The gradient's file has gone, so the picture's list of 256 colours serves.
redraws_without_its_gradient() {
    fractal-layer render "$files/own-gradient.png" --size 48x30 -o own.png &&
        [ "$(largest_difference own.png "$files/own-gradient.png")" -le 1 ]
}

merges() { fractal-layer merge "$files/$1"-?.part -o "$1.png" && same_pixels "$1.png" "$files/$1.png"; }

# The sampler has changed since, so the old part would not add to a new one.
resumes_a_density() {
    local part recipe='fractal=buddhabrot; center-im=0.65; view-height=0.02; max-iterations=200; samples=2e6'

    cp "$files/density-1.part" 1.part || return
    for part in 1 2; do
        fractal-layer render "$recipe" --size 32x20 --part "$part/2" -o "$part.part" || return
    done
    fractal-layer merge 1.part 2.part -o resumed.png
}

check "a PNG is drawn again from its recipe" redraws picture.png
check "so is a TIFF" redraws picture.tif --depth 16
check "and a PNG whose gradient was a file" redraws_without_its_gradient
check "parts with pixels merge" merges pixels
check "so do those of a density" merges density
check "a density that a release began can be finished" resumes_a_density
finish
