#!/usr/bin/env bash
# Parts of pictures and of films, against a single run.
set -uo pipefail
# shellcheck source=tests/command/common.sh
. tests/command/common.sh

# A job is killed first. Then the parts are made on any number of threads, and merged out of order.
# merges EXTENSION ARGUMENT...
merges() {
    local k render=(fractal-layer render "${@:2}" --size 390x140)

    rm -f ./?.*
    "${render[@]}" --part 2/3 -o "2.$1" &
    stop_while_writing KILL $!
    for k in 1 2 3; do
        FRACTAL_LAYER_THREADS=$k "${render[@]}" --part "$k/3" -o "$k.$1" || return
    done
    "${render[@]}" -o "single.$1" && fractal-layer merge "3.$1" "1.$1" "2.$1" -o "merged.$1" 2>error.txt &&
        cmp "single.$1" "merged.$1" && [ ! -s error.txt ]
}

part() { fractal-layer render preset=spiral "${@:3}" --size 700x500 --part "$1" -o "$2"; }

shares_are_fair() {
    local sizes
    sizes=$(stat -c %s p1 p2 p3 | sort -n) &&
        [ "$(tail -n 1 <<<"$sizes")" -lt $((2 * $(head -n 1 <<<"$sizes"))) ]
}

# is_kept FILE COMMAND...
is_kept() { touch -d 2001-01-01 "$1" && "${@:2}" && [ "$(date -r "$1" +%Y)" = 2001 ]; }
# is_mended FILE
is_mended() { cp "$1" mended && part 2/3 mended && cmp mended p2; }

# in_folder FOLDER RED ARGUMENT...: renders there, with a gradient and a trap of that folder's.
in_folder() (
    mkdir -p "$1" && cp single.png "$1/trap.png" && cd "$1" &&
        printf 'GIMP Gradient\n1\n0 0.5 1 %s 0 0 1 0 0 1 1 0 0\n' "$2" >g.ggr &&
        fractal-layer render 'gradient=g.ggr; image-file=trap.png' --size 200x9 "${@:3}"
)

merges_from_two_folders() {
    in_folder here 1 -o whole.png && in_folder here 1 --part 1/2 -o 1 && in_folder far/away 1 --part 2/2 -o 2 &&
        fractal-layer merge here/1 far/away/2 -o here/two.png && cmp here/two.png here/whole.png &&
        fractal-layer merge here/1 far/away/2 -o far/two.png && fractal-layer render far/two.png --size 200x9 -o two.png &&
        same_pixels two.png here/whole.png &&
        in_folder far/away 0.5 --part 2/2 -o 2 && refuses 1 'another recipe' merge here/1 far/away/2 -o two.png
}

spares_a_recipe() {
    echo cycles=2 >mine.fractal && refuses 1 'only a part' render mine.fractal --part 1/2 -o mine.fractal &&
        [ "$(cat mine.fractal)" = cycles=2 ]
}

draws_the_other_kind() {
    fractal-layer render preset=spiral --size 700x500 -o single.npy &&
        fractal-layer merge p1 p2 p3 -o merged.npy 2>error.txt && cmp single.npy merged.npy && grep -q anew error.txt
}

film() { fractal-layer zoom "${FROM-}" 'center-im=0.64; center-re=-0.2; view-height=1e-3' --frames 24 --size 64x36 "$@"; }

# The parts go into folders of their own, to show that no frame is made twice.
film_is_shared() {
    rm -rf whole share-* && film -o whole "$@" || return
    for k in 1 2; do film -o "share-$k" --part "$k/2" "$@" || return; done
    diff <(cd whole && md5sum ./*) <(for k in 1 2; do (cd "share-$k" && md5sum ./*); done | sort -k 2) >&2
}

replaces_other_frames() {
    FROM=cycles=2 film -o other-film --keyframes && ! cmp -s {whole,other-film}/frame-00003.png &&
        FROM=cycles=2 film -o whole --keyframes && diff -r whole other-film >&2
}

# Three parts of a picture, and four files that do not belong with them.
make_parts() {
    part 1/3 p1 && part 2/3 p2 && part 3/3 p3 && part 2/3 other cycles=7 && part 2/4 fourth &&
        head -c -100 p2 >short &&
        cp p2 spoilt && printf 'spoilt' | dd of=spoilt bs=1 seek=100000 conv=notrunc status=none
}

check "escape time" merges png preset=spiral dither=true
check "its counts" merges npy preset=spiral
check "walkers" merges tif fractal=walkers steps=200
check "a density" merges png fractal=nebulabrot samples=4e5 max-iterations=300
check "a flame" merges png fractal=flame samples=8e6 gradient=Inferno
if [ "${SANITIZER-none}" = none ]; then
    check "a flame on automatic samples, in 16 bits" merges png fractal=flame --depth 16
    check "a flame whose cells overflow" merges png fractal=flame samples=5e7 gradient=#fefefe supersample=1 \
        'transforms=xform square=0.1; view-height=2'
    check "the numbers of a flame with a bright dot" merges npy fractal=flame samples=2e7 \
        'gradient=#ff000080,#ffffff' 'transforms=xform blur=1, xform'
    check "a deep view, in floats" merges tif preset=deep-1e-100 antialias=1 --depth float
    check "a formula, in 16 bits" merges png fractal=newton --depth 16
    check "a solid" merges tif fractal=mandelbulb antialias=1
    check "the numbers of a density" merges npy fractal=anti-buddhabrot samples=2e5 max-iterations=50
    check "a zoomed density, on automatic samples" merges png 'fractal=buddhabrot; center-im=0.65; view-height=0.02; max-iterations=200'
fi

check "parts are made" make_parts
check "the shares are fair" shares_are_fair
check "a part that is missing" refuses 1 'Part 2/3 is missing' merge p1 p3 -o a.png
check "doubled" refuses 1 'Part 3/3 is there twice' merge p1 p2 p3 p3 -o a.png
check "cut short" refuses 1 "'short' is cut short" merge p1 short p3 -o a.png
check "damaged" refuses 1 "'spoilt' is damaged" merge p1 spoilt p3 -o a.png
check "from another recipe" refuses 1 "'other' is from another recipe" merge other p1 p3 -o a.png
check "cut another way" refuses 1 "'fourth' is one of 4" merge p1 fourth p3 -o a.png
check "or no part at all" refuses 1 "'single.png' is not a part" merge p1 single.png p3 -o a.png
check "none of those left a file" [ ! -e a.png ]
check "parts from two folders merge, if their files are alike" merges_from_two_folders
check "a part replaces only a part" spares_a_recipe
check "a finished part is not made again" is_kept p2 part 2/3 p2
for wrong in short spoilt other; do
    check "one that is $wrong is" is_mended "$wrong"
done
check "parts with pixels give numbers too" draws_the_other_kind
check "jobs share a film" film_is_shared
check "and one with keyframes" film_is_shared --keyframes
check "a finished frame is not made again" is_kept whole/frame-00003.png film -o whole --keyframes
check "one of another film is" replaces_other_frames
finish
