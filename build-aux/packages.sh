# shellcheck shell=bash disable=SC2034
# The Debian packages that the project needs, and a function that installs the missing ones.

BUILD_PACKAGES=(gcc libc6-dev pkg-config meson ninja-build gettext libmpfr-dev libglib2.0-dev
    libsleef-dev libgdk-pixbuf-2.0-dev liblcms2-dev libdeflate-dev libpng-dev libtiff-dev zlib1g-dev
    cmark-gfm gimp libgimp2.0-dev)
TEST_PACKAGES=(git jq clang-format clang-tidy shellcheck locales xvfb openbox xdotool xclip
    fonts-dejavu-core gtk2-engines-pixbuf librsvg2-common parallel ffmpeg procps xz-utils libtiff-tools time bsdutils
    flam3-utils)

is_installed() {
    [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | head -n 1)" = installed ]
}

need_packages() {
    local package missing=() as_root=()

    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian. Make sure that you have your system's versions of: $*" >&2
        return
    fi
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing ${missing[*]}"
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get -qq update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null
}
