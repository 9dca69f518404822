# Shared by the scripts in this folder.
root="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
java="${JAVA_HOME:+$JAVA_HOME/bin/}java"

# Java 24 and later warn about Chronicle's use of Unsafe unless told not to.
java_options=(-Dsun.misc.unsafe.memory.access=allow)
# Huge pages make each cache miss cheaper.
if grep -qsv '\[never\]' /sys/kernel/mm/transparent_hugepage/enabled; then java_options+=(-XX:+UseTransparentHugePages); fi

# build MODULES: Maven's output goes to standard error, which keeps it out of reports.
build() {
    echo "Building Novate. The first time takes a few minutes." >&2
    (cd "$root" && mvn --batch-mode --quiet -Dmaven.test.skip=true --projects "$1" --also-make package) >&2 </dev/null
}

# build_if_missing MODULES JAR LIBRARIES: scripts started together wait for one build.
build_if_missing() {
    (
        if command -v flock >/dev/null; then flock 9; fi
        [ -f "$2" ] && [ -d "$3" ] || build "$1"
    ) 9<"$root/pom.xml"
}

# is_stale STAMP: whether any source is newer than the file that a build left.
is_stale() {
    [ ! -f "$1" ] || [ -n "$(find "$root"/*/src "$root"/bench/peer/src "$root"/pom.xml "$root"/*/pom.xml -newer "$1" -print -quit)" ]
}

build_benchmarks() {
    if is_stale "$root/bench/target/bench.built"; then
        build cli,bench,bench/peer
        touch "$root/bench/target/bench.built"
    fi
}
