#!/usr/bin/env bash
# Makes a .deb and a source archive in build/dist, from a build whose prefix is /usr.
set -euo pipefail
build=$1
version=$(sed -n "s/^  version: '\(.*\)',$/\1/p" meson.build)
architecture=$(dpkg --print-architecture)
dist=$PWD/build/dist
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/fractal-layer

umask 022
mkdir -p "$dist" "$root/DEBIAN"
meson install -C "$build" --no-rebuild --quiet --strip --destdir "$root"
gzip -9n "$root"/usr/share/man/man1/*

# dpkg-shlibdeps insists on the layout of a source package.
touch "$work/debian/control"
mapfile -t binaries < <(find "$root" -type f \( -name fractal-layer -o -name '*.so.*' \))
libraries=$(cd "$work" && dpkg-shlibdeps -O "${binaries[@]}" 2>/dev/null | sed 's/^[^=]*=//')

echo 'activate-noawait ldconfig' >"$root/DEBIAN/triggers"
cat >"$root/DEBIAN/control" <<END
Package: fractal-layer
Version: $version
Architecture: $architecture
Maintainer: The Fractal Layer developers
Installed-Size: $(du -sk "$root/usr" | cut -f 1)
Depends: gimp (>= 2.10), gimp (<< 2.99), $libraries
Suggests: ffmpeg, libglib2.0-dev, parallel
Section: graphics
Priority: optional
Description: GIMP plug-in that renders fractals into a layer
 Explore the Mandelbrot set and its kin to any depth, color them with GIMP's
 gradients, and automate it all from Script-Fu. The renderer is also here as
 a command for posters, films and render farms, and as a C library.
END
dpkg-deb --root-owner-group --build "$root" "$dist/fractal-layer_${version}_$architecture.deb" >/dev/null

if git rev-parse --verify --quiet HEAD >/dev/null 2>&1; then
    git archive --prefix="fractal-layer-$version/" -o "$dist/fractal-layer-$version.tar.gz" HEAD
else
    tar -czf "$dist/fractal-layer-$version.tar.gz" --exclude=./build --exclude=./fractal.png \
        --transform "s,^\.,fractal-layer-$version," .
fi
ls "$dist"/*
