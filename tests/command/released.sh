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

check "a PNG is drawn again from its recipe" redraws picture.png
check "so is a TIFF" redraws picture.tif --depth 16
check "and a PNG whose gradient was a file" redraws_without_its_gradient
check "parts with pixels merge" merges pixels
check "so do those of a density" merges density
finish
