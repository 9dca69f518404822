# Shared by the scripts in this folder.
root="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
. "$root/scripts/sources.sh"
java="${JAVA_HOME:+$JAVA_HOME/bin/}java"

# Java 24 and later warn about Chronicle's use of Unsafe unless told not to.
java_options=(-Dsun.misc.unsafe.memory.access=allow)
# Huge pages make each cache miss cheaper.
if grep -qsv '\[never\]' /sys/kernel/mm/transparent_hugepage/enabled; then java_options+=(-XX:+UseTransparentHugePages); fi

# build MODULES [OPTION]: ends the script if the build fails. Maven's output goes to standard error, which keeps it
# out of reports.
build() {
    echo "Building Novate. The first time takes a few minutes." >&2
    if ! (cd "$root" && mvn --batch-mode --quiet "${2:--Dmaven.test.skip=true}" --projects "$1" --also-make package) >&2 </dev/null; then
        echo "novate: BUILD_FAILED: nothing was run; fix what Maven reports above" >&2
        exit 2
    fi
}

# one_at_a_time COMMAND...: scripts that start together take turns, so the later ones find the build done.
one_at_a_time() {
    (
        if command -v flock >/dev/null; then flock 9; fi
        "$@"
    ) 9<"$root/scripts"
}

is_cli_current() {
    [ -f "$root/cli/target/novate.jar" ] && [ -d "$root/cli/target/lib" ] && is_recorded cli sources.packaged
}

# A source that is edited during a build makes that build stale, so there can be more than one.
build_cli_if_stale() {
    for _ in 1 2 3; do
        if is_cli_current; then return; fi
        build cli
    done
    is_cli_current || { echo "novate: BUILD_FAILED: the sources keep changing during the build; try again" >&2; exit 2; }
}

# is_stale STAMP: whether any source is newer than the file that a build left.
is_stale() {
    [ ! -f "$1" ] || [ -n "$(find "$root"/*/src "$root"/bench/peer/src "$root"/pom.xml "$root"/*/pom.xml -newer "$1" -print -quit)" ]
}

# build_if_stale STAMP MODULES [OPTION]
build_if_stale() {
    if is_stale "$1"; then
        build "${@:2}"
        touch "$1"
    fi
}

build_benchmarks() {
    one_at_a_time build_if_stale "$root/bench/target/bench.built" cli,bench,bench/peer
}
