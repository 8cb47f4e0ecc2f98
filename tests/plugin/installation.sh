#!/usr/bin/env bash
# The installed library and command, and uninstalling.
set -uo pipefail
source_folder=$PWD
# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

example_renders() {
    local library flags

    meson install -C "$BUILD" --no-rebuild --quiet --destdir "$SCRATCH/root" || return
    library=$(dirname "$(find root -name libfractal-layer.so)")
    sed -i "s|^prefix=|&$SCRATCH/root|" "$library/pkgconfig/fractal-layer.pc"
    read -ra flags < <(PKG_CONFIG_PATH=$library/pkgconfig pkg-config --cflags --libs fractal-layer)
    # shellcheck disable=SC2016 # Markdown's fences
    sed -n '/^```c$/,/^```$/{/^```/d;p}' "$source_folder/docs/architecture.md" >example.c
    cc -Wall -Wextra -Werror example.c "${flags[@]}" -o example &&
        LD_LIBRARY_PATH=$library ./example 'gradient=#414243; center-re=9' >example.pam &&
        [ "$(tail -c 8 example.pam | od -An -tx1 | tr -d ' ')" = 414243ff414243ff ] &&
        ! LD_LIBRARY_PATH=$library ldd example | grep -E 'gimp|gegl|gtk'
}

exports_only_the_header() {
    diff <(nm -D --defined-only "$(find root -name libfractal-layer.so)" | awk '{print $3}' | sort) \
        <(grep -oE '\bfractal_[a-z_]+\(' "$source_folder/core/fractal-layer.h" | tr -d '(' | sort -u) >&2
}

installs_the_command() {
    [ -s root/usr/local/share/man/man1/fractal-layer.1 ] && root/usr/local/bin/fractal-layer render '' --size 9x9 -o a.png &&
        ! ldd root/usr/local/bin/fractal-layer | grep -E 'gimp|gegl|gtk|X11' &&
        (cd "$source_folder" && HOME=$SCRATCH/home bash -c '. build-aux/profile.sh && install_command "$BUILD"' >/dev/null) &&
        home/.local/bin/fractal-layer --version >/dev/null
}

uninstalls_everything() {
    find "$GIMP2_DIRECTORY" -ipath '*/plug-ins/fractal-layer/manual/guide.html' | grep -q . &&
        HOME=$SCRATCH/home "$source_folder/run" uninstall >/dev/null && ! find home -type f | grep . >&2 &&
        ! find "$GIMP2_DIRECTORY"/{plug-ins,gradients,scripts} -mindepth 1 | grep . >&2
}

check "the manual's example renders with the installed library" example_renders
check "the library exports what its header declares, and no more" exports_only_the_header
check "the command is installed, and needs nothing of GIMP" installs_the_command
check "uninstalling leaves nothing" uninstalls_everything
finish
