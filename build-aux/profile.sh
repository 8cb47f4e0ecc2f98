# shellcheck shell=bash
# Installs a build into a GIMP profile and the home folder, and removes it again.

# Lists every installed file, relative to the profile.
MANIFEST=plug-ins/fractal-layer/installed-files

# GIMP takes a relative GIMP2_DIRECTORY to be in the home folder.
gimp_profile() {
    case ${GIMP2_DIRECTORY-} in
    '') echo "${XDG_CONFIG_HOME:-$HOME/.config}/GIMP/2.10" ;;
    /*) echo "$GIMP2_DIRECTORY" ;;
    *) echo "$HOME/$GIMP2_DIRECTORY" ;;
    esac
}

# GIMP only sets up a profile whose folder is missing, so it must come first.
create_profile() {
    local profile=$1

    rmdir "$profile" 2>/dev/null || true
    [ ! -d "$profile" ] || return 0
    mkdir -p "$(dirname "$profile")"
    gimp-console -i -d -f -b '(gimp-quit 0)' >/dev/null 2>&1
}

# install_into_profile BUILD PROFILE
install_into_profile() {
    local build=$1 profile=$2 stage
    stage=$(mktemp -d)

    meson install -C "$build" --no-rebuild --quiet --destdir "$stage"
    create_profile "$profile"
    uninstall_from_profile "$profile" >/dev/null
    # A profile has in one folder what the system has in two.
    mkdir -p "$profile" "$stage/profile"
    cp -R "$stage"/usr/local/{lib,share}/gimp/2.0/* "$stage/profile"
    cp -R "$stage"/profile/* "$profile"
    (cd "$stage/profile" && find . -type f) >"$profile/$MANIFEST"
    rm -r "$stage"
    echo "Installed into $profile."
}

uninstall_from_profile() {
    local profile=$1 file

    if [ ! -f "$profile/$MANIFEST" ]; then
        echo "Fractal Layer is not installed in $profile."
        return
    fi
    while IFS= read -r file; do
        rm -f "$profile/$file"
    done <"$profile/$MANIFEST"
    rm -r "${profile:?}/$(dirname "$MANIFEST")"
    echo "Removed from $profile."
}

# Where a user's own programs and their manual pages go.
COMMAND_FILES=("$HOME/.local/bin/fractal-layer" "$HOME/.local/share/man/man1/fractal-layer.1")

# install_command BUILD
install_command() {
    install -D "$1/ui/command/fractal-layer" "${COMMAND_FILES[0]}"
    install -D -m 644 ui/command/fractal-layer.1 "${COMMAND_FILES[1]}"
    echo "Installed the command as ${COMMAND_FILES[0]}."
    [[ :$PATH: = *:$HOME/.local/bin:* ]] || echo "Add that folder to your PATH; Debian does so at your next login."
}

uninstall_command() {
    rm -f "${COMMAND_FILES[@]}"
}

# make_blank_profile FOLDER: with a profile and a cache as GIMP's first start leaves them. That start
# takes seconds, so all the tests of a build share one.
make_blank_profile() (
    flock 9
    [ ! -d "$1" ] || return 0
    rm -rf "$1.new"
    GIMP2_DIRECTORY=$1.new/profile XDG_CACHE_HOME=$1.new/cache create_profile "$1.new/profile" && mv "$1.new" "$1"
) 9>"$1.lock"

# Points GIMP at a new profile that goes away when the shell exits, and installs a build there.
use_throwaway_profile() {
    local blank
    blank=$(realpath "$1")/blank-profile

    SCRATCH=$(mktemp -d)
    trap 'rm -rf "$SCRATCH"' EXIT
    make_blank_profile "$blank" && cp -a "$blank"/* "$SCRATCH"
    export GIMP2_DIRECTORY=$SCRATCH/profile XDG_CACHE_HOME=$SCRATCH/cache
    install_into_profile "$1" "$GIMP2_DIRECTORY" >/dev/null
}
