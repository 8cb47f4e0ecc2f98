#!/bin/sh
# Renders some frames of a zoom with Fractal Layer, and fails unless they are all there afterwards.
# GIMP by itself exits with 0 even after an error.
set -eu

usage() {
    echo "Usage: $0 FROM.fractal TO.fractal FRAMES WIDTH HEIGHT FOLDER FIRST [LAST]" >&2
    exit 2
}

# A Scheme string. The dot keeps the shell from dropping line ends at its end.
quote() {
    escaped=$(printf '%s.' "$1" | sed 's/[\\"]/\\&/g')
    printf '"%s"' "${escaped%.}"
}

# A whole number, without the zeros in front that would make the shell read it as octal.
number() {
    case $1 in
    '' | *[!0-9]*) echo "'$1' is not a whole number." >&2 && usage ;;
    *) printf '%s' "$1" | sed 's/^0*\(.\)/\1/' ;;
    esac
}

recipe() {
    printf '(car (plug-in-fractal-layer-load-recipe RUN-NONINTERACTIVE %s))' "$(quote "$1")"
}

[ $# = 7 ] || [ $# = 8 ] || usage
frames=$(number "$3")
width=$(number "$4")
height=$(number "$5")
folder=$6
first=$(number "$7")
last=$(number "${8:-$7}")
if [ "$first" -lt 1 ] || [ "$first" -gt "$last" ] || [ "$last" -gt "$frames" ]; then
    echo "The frames must satisfy 1 <= FIRST <= LAST <= FRAMES." >&2
    exit 2
fi

mkdir -p -- "$folder"
gimp-console -i -f -b "(script-fu-fractal-layer-zoom-frames $(recipe "$1") $(recipe "$2")
    $frames $first $last $width $height $(quote "$folder"))" -b '(gimp-quit 0)' </dev/null || true

status=0
for frame in $(seq "$first" "$last"); do
    file=$folder/$(printf 'frame-%05d.png' "$frame")
    [ -s "$file" ] || { echo "$file is missing." >&2 && status=1; }
done
exit "$status"
