# shellcheck shell=bash
# The Test Anything Protocol, for tests written in shell.

tests_run=0

# check DESCRIPTION COMMAND...
check() {
    local description=$1
    shift
    tests_run=$((tests_run + 1))
    if "$@"; then
        echo "ok $tests_run - $description"
    else
        echo "not ok $tests_run - $description"
    fi
}

finish() {
    echo "1..$tests_run"
}
