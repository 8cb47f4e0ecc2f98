#!/usr/bin/env bash
# Cross-builds the core for 64-bit ARM, and runs its tests under qemu-user. Debian's ARM libraries
# are unpacked into the build folder, so the system needs no second architecture.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=build-aux/packages.sh
. build-aux/packages.sh
need_packages "${BUILD_PACKAGES[@]}" gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user

root=$PWD/build/arm64-root
libraries=$root/usr/lib/aarch64-linux-gnu

fetch_libraries() {
    local apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o "Dir::State=$root/apt" -o "Dir::State::status=/dev/null" -o "Dir::Cache=$root/apt")

    mkdir -p "$root/apt/lists/partial"
    "${apt[@]}" update
    (cd "$root/apt" && "${apt[@]}" download libglib2.0-0 libglib2.0-dev libmpfr6 libmpfr-dev libgmp10 \
        libgmp-dev libsleef3 libsleef-dev libpcre2-8-0 libffi8 zlib1g libmount1 libblkid1 libselinux1 libc6 \
        libgdk-pixbuf-2.0-0 liblcms2-2 libdeflate0 libpng16-16 libtiff6 libjpeg62-turbo libwebp7 libzstd1 \
        liblzma5 liblerc4 libjbig0 libstdc++6 libgcc-s1 libgdk-pixbuf-2.0-dev liblcms2-dev libdeflate-dev \
        libpng-dev libtiff-dev zlib1g-dev)
    for package in "$root"/apt/*.deb; do dpkg-deb -x "$package" "$root"; done
}

# describe NAME LIBRARIES: Debian's own files would ask for many more -dev packages.
describe() {
    printf 'Name: %s\nDescription:\nVersion: %s\nCflags: %s\nLibs: %s\n' "$1" \
        "$(pkg-config --modversion "$1")" \
        "-I$root/usr/include/glib-2.0 -I$libraries/glib-2.0/include -I$root/usr/include/gdk-pixbuf-2.0 -I$root/usr/include -I$root/usr/include/aarch64-linux-gnu" \
        "-Wl,-rpath-link,$libraries:$root/lib/aarch64-linux-gnu $2" >"$root/$1.pc"
}

if [ ! -d build/arm64 ]; then
    fetch_libraries
    describe gio-2.0 "$libraries/libgio-2.0.so $libraries/libgobject-2.0.so $libraries/libglib-2.0.so"
    describe mpfr "$libraries/libmpfr.so"
    describe sleef "$libraries/libsleef.so"
    describe gdk-pixbuf-2.0 "$libraries/libgdk_pixbuf-2.0.so"
    describe lcms2 "$libraries/liblcms2.so"
    describe libdeflate "$libraries/libdeflate.so"
    describe libpng "$libraries/libpng16.so"
    describe libtiff-4 "$libraries/libtiff.so"
    describe zlib "$root/lib/aarch64-linux-gnu/libz.so.1"
    cat >"$root/cross.ini" <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
ar = 'aarch64-linux-gnu-ar'
pkgconfig = 'pkg-config'
exe_wrapper = ['qemu-aarch64', '-L', '$root']
[properties]
pkg_config_libdir = '$root'
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
    meson setup build/arm64 --cross-file "$root/cross.ini" -Dplugin=false
fi
meson test -C build/arm64 --suite core --print-errorlogs "$@"
