# shellcheck shell=bash
# What the tests of the dialog share.

# shellcheck source=tests/support/desktop.sh
. tests/support/desktop.sh

IMAGE='(vector-ref (cadr (gimp-image-list)) 0)'
TOP="(car (layers-of $IMAGE))"
has_layers() { soon "(same (length (layers-of $IMAGE)) $1)"; }
top_has() { soon "(has (recipe-of $TOP) $1)"; }
from_menu() { scheme '(gimp-displays-flush)' && open_dialog run_action F7; }
reshow() { activate 'GIMP$' && open_dialog keys ctrl+shift+f; }
paste() { printf %s "$1" | xclip -selection clipboard && redraws keys ctrl+shift+v; }
clipboard_has() { xclip -o -selection clipboard 2>/dev/null | grep -q -- "$1"; }

# in_range KEY LOW HIGH: of the recipe in the dialog.
in_range() {
    keys ctrl+shift+c && sleep 0.2 && xclip -o -selection clipboard 2>/dev/null |
        awk -F= -v key="$1" -v low="$2" -v high="$3" '$1 == key && $2 > low && $2 < high {found = 1} END {exit !found}'
}
shows() { eventually in_range "$@"; }

# Typing would race with the chooser's completion.
type_path() { printf %s "$SCRATCH/$1" | xclip -selection clipboard && sleep 0.5 && keys ctrl+v && sleep 1 && keys Return; }

# choose_file TITLE NAME KEY-THAT-SELECTS-THE-ENTRY
choose_file() { activate "$1" && keys "$3" && type_path "$2" && eventually lacks_window "$1" && activate "$DIALOG"; }

click_at() { point_at "$1" "$2" && sleep 0.2 && xdotool click 1 && sleep 0.3; }
has_key() { keys ctrl+shift+c && sleep 0.2 && clipboard_has "$1"; }
lacks_key() { has_key version= && ! clipboard_has "$1"; }

# color_at X Y: as "red green blue".
color_at() {
    ffmpeg -v error -f x11grab -draw_mouse 0 -window_id "$ACTIVE" -i "$DISPLAY" -frames:v 1 \
        -vf "format=rgb24,crop=1:1:$1:$2" -f rawvideo - | od -An -tu1 | xargs
}
is_color() { [ "$(color_at "$1" "$2")" = "$3" ]; }
shows_color() { eventually is_color "$@"; }
