#!/bin/sh
# Prints a page of the manual as HTML. Usage: manual-page.sh CMARK PAGE.md
set -eu
body=$("$1" --extension table "$2")

cat <<END
<!DOCTYPE html>
<meta charset="utf-8">
<meta name="color-scheme" content="light dark">
<title>Fractal Layer: $(sed -n '1s/^# //p' "$2")</title>
<style>
body { font: 16px/1.5 sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em }
img { max-width: 100% }
pre { overflow-x: auto }
table { border-collapse: collapse }
td, th { border-bottom: 1px solid #8886; padding: .3em .6em; text-align: left }
</style>
END
printf '%s\n' "$body" | sed -E 's/href="([a-z]+)\.md/href="\1.html/g'
