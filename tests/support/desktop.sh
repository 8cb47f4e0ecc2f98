# shellcheck shell=bash
# GIMP with its windows on a virtual screen of 1366 x 768, driven as a user would drive it.

# shellcheck source=tests/support/gimp.sh
. tests/support/gimp.sh

# eventually COMMAND...: tries for up to a minute; or after a failure, from which others follow, for a moment.
eventually() {
    local deadline=$((SECONDS + ${PATIENCE:-$((tests_failed > 0 ? 5 : 60))}))

    until "$@"; do
        [ "$SECONDS" -lt "$deadline" ] || { echo "Gave up waiting for: $*" >&2 && return 1; }
        sleep 0.1
    done
}

find_window() {
    xdotool search --onlyvisible --name "$1" 2>/dev/null | head -n 1 | grep .
}

has_window() { find_window "$1" >/dev/null; }
lacks_window() { ! has_window "$1"; }
is_active() { [ "$(xdotool getactivewindow 2>/dev/null)" = "$ACTIVE" ]; }

# A search fails if any window goes meanwhile, so the ID that was found is kept in ACTIVE.
try_to_activate() {
    ACTIVE=$(find_window "$1") && xdotool windowactivate "$ACTIVE" && PATIENCE=2 eventually is_active 2>/dev/null
}
activate() { eventually try_to_activate "$1"; }

stop_desktop() {
    # shellcheck disable=SC2046 # one word for each job
    kill $(jobs -p) 2>/dev/null
    wait
    rm -rf "$SCRATCH"
}

start_desktop() {
    trap stop_desktop EXIT
    Xvfb -displayfd 3 -noreset -nolisten tcp -screen 0 "${SCREEN:-1366x768}x24" 3>display 2>/dev/null &
    eventually test -s display
    DISPLAY=:$(cat display)
    export DISPLAY NO_AT_BRIDGE=1 G_MESSAGES_DEBUG=fractal-layer
    openbox >/dev/null 2>&1 &
}

# GIMP's batch interpreter waits on a pipe, so that tests can ask questions while it runs.
start_gimp() {
    rm -rf commands "$GIMP2_DIRECTORY/backups"
    mkfifo commands
    printf '(gtk_accel_path "<Actions>/plug-in/plug-in-fractal-layer%s" "%s")\n' '' F7 -new-image F4 >"$GIMP2_DIRECTORY/menurc"
    gimp -n -s -f -c -b '(begin (load "harness.scm") (while #t (load "commands")))' >desktop.log 2>&1 &
    GIMP_PID=$!
    eventually has_window 'GNU Image Manipulation Program'
}

stop_gimp() {
    echo '(gimp-quit 1)' >commands
    wait "$GIMP_PID"
}

# start_scheme CODE: the file "answered" appears when it has ended.
start_scheme() {
    rm -f answered answer
    echo "(let ((message (error-of (lambda () $1))))
            (if message (call-with-output-file \"answer\" (lambda (port) (display message port))))
            (touch \"answered\"))" | timeout 60 tee commands >/dev/null
}

# scheme CODE: fails if the code does.
scheme() {
    start_scheme "$1" && eventually test -f answered || return
    [ ! -f answer ] || { [ -n "${QUIET-}" ] || cat answer >&2 && return 1; }
}

# soon CODE: waits until the code succeeds.
soon() {
    QUIET=1 eventually scheme "$1" || scheme "$1"
}

keys() { xdotool key --delay 60 "$@"; }

# run_action KEY [WINDOW]: runs the menu entry that start_gimp gave that key.
run_action() { activate "${2:-GIMP$}" && keys "$1"; }

DIALOG='^Fractal Layer$'
frames() { grep -c 'first frame' desktop.log; }
frames_past() { [ "$(frames)" -gt "$1" ]; }

# redraws COMMAND...: runs it, and waits for the preview to answer.
redraws() {
    local before
    before=$(frames)
    "$@" && eventually frames_past "$before"
}

open_dialog() { redraws "$@" && activate "$DIALOG"; }
close_dialog() { activate "$DIALOG" && keys "$1" && eventually lacks_window "$DIALOG"; }
# These are in the window that was activated last.
point_at() { xdotool mousemove --window "$ACTIVE" "$1" "$2"; }

# drag X Y TO-X TO-Y [MODIFIER]
drag() {
    # In one process, since a pause after the press would start a zoom.
    xdotool mousemove --window "$ACTIVE" "$1" "$2" sleep 0.1 ${5:+keydown "$5"} mousedown 1 \
        mousemove --window "$ACTIVE" $((($1 + $3) / 2)) $((($2 + $4) / 2)) sleep 0.1 \
        mousemove --window "$ACTIVE" "$3" "$4" sleep 0.2 mouseup 1 ${5:+keyup "$5"}
}

# fill MNEMONIC TEXT
fill() { keys "alt+$1" ctrl+a && xdotool type --delay 10 -- "$2" && keys Return; }

# GIMP's own warnings do not count.
no_warning() {
    ! grep -E '\(fractal-layer:[0-9]+\).*(WARNING|CRITICAL|ERROR)|Plug-in crashed|fatal error' \
        desktop.log >&2
}
