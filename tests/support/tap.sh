# shellcheck shell=bash
# The Test Anything Protocol, for tests written in shell.

tests_run=0 tests_failed=0

# check DESCRIPTION COMMAND...
check() {
    local description=$1
    shift
    tests_run=$((tests_run + 1))
    if "$@"; then
        echo "ok $tests_run - $description"
    else
        tests_failed=$((tests_failed + 1))
        echo "not ok $tests_run - $description"
    fi
}

finish() {
    echo "1..$tests_run"
}

# block PAGE LANGUAGE [NUMBER]: prints that block of a page of the manual, or all in the language.
block() {
    awk -v fence="\`\`\`$2" -v wanted="${3-}" '
        $0 == "```" { inside = 0 }
        inside && (wanted == "" || wanted == seen) { print }
        $0 == fence { inside = 1; seen++ }' "$1"
}
