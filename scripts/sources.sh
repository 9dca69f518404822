# Tells whether a build is of the sources as they are now. It goes by content, so file times and git checkouts cannot
# mislead it. The caller sets $root.

# modules_of MODULE: the module's folder, and those of all the Novate modules that it needs outside tests.
modules_of() {
    awk -v root="$root" -v first="$1" 'BEGIN {
        queue[count = 1] = first
        for (i = 1; i <= count; i++) {
            print queue[i]
            while ((getline line < (root "/" queue[i] "/pom.xml")) > 0) {
                if (line ~ /<dependency>/) needed = ""
                if (match(line, /<artifactId>novate-[a-z-]+/)) needed = substr(line, RSTART + 19, RLENGTH - 19)
                if (line ~ /<scope>test</) needed = ""
                if (line ~ /<\/dependency>/ && needed != "" && !seen[needed]++) queue[++count] = needed
            }
        }
    }'
}

# checksums_of MODULE: a line for each file that the module's main build reads. Editors' temporary files are left out.
checksums_of() (
    cd "$root"
    inputs=(pom.xml .mvn/jvm.config)
    for module in $(modules_of "$1"); do
        inputs+=("$module/pom.xml")
        if [ -d "$module/src/main" ]; then inputs+=("$module/src/main"); fi
    done
    find -L "${inputs[@]}" -type f ! -name '.*' ! -name '*~' ! -name '#*#' -exec cksum {} + | LC_ALL=C sort
)

# is_recorded MODULE RECORD: whether a record in the module's target folder matches its sources.
is_recorded() {
    [ -f "$root/$1/target/$2" ] && [ "$(checksums_of "$1")" = "$(<"$root/$1/target/$2")" ]
}
