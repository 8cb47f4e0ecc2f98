# shellcheck shell=bash
# The command in an empty folder, with an empty GIMP profile. Source it with COMMAND set.

# shellcheck source=tests/support/tap.sh
. tests/support/tap.sh

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
PATH=$(dirname "${COMMAND:?}"):$PATH
export GIMP2_DIRECTORY=$SCRATCH/profile LC_ALL=C.UTF-8
cd "$SCRATCH" || exit 1

# refuses STATUS TEXT ARGUMENT...: with that on standard error, and nothing on standard output.
refuses() {
    fractal-layer "${@:3}" >out.txt 2>error.txt
    [ $? = "$1" ] && [ ! -s out.txt ] && grep -qF -- "$2" error.txt && return
    cat error.txt >&2
    return 1
}

# bytes_of PICTURE: its 8-bit red, green, blue and alpha, a number on each line.
bytes_of() { ffmpeg -v error -i "$1" -f rawvideo -pix_fmt rgba - | od -An -v -w1 -tu1; }

# largest_difference PICTURE PICTURE: in 255ths. It is 256 if either is missing, or smaller.
largest_difference() {
    paste <(bytes_of "$1") <(bytes_of "$2") | awk '
        { gap = NF < 2 ? 256 : $1 > $2 ? $1 - $2 : $2 - $1; if (gap > most) most = gap }
        END { print NR ? most + 0 : 256 }'
}
same_pixels() { [ "$(largest_difference "$1" "$2")" = 0 ]; }

# stop_while_writing SIGNAL PID: once it has a new file open, here or below.
stop_while_writing() {
    until find "/proc/$2/fd" -lname "$SCRATCH/*" 2>/dev/null | grep -q .; do
        kill -0 "$2" 2>/dev/null || return 0
        sleep 0.01
    done
    kill "-$1" "$2"
    wait "$2" 2>/dev/null
}
