package io.novate.codecs;

import java.util.stream.Stream;

/**
 * An edition of the clearing rules. A command is always replayed under the version that first applied it, so any change
 * to a result needs a new version. docs/upgrading.md says how the versions differ.
 */
public enum RulesVersion {
    V1(1, 1),
    V2(2, 2);

    /** The version at which a new data directory starts. */
    public static final RulesVersion NEWEST = V2;

    private final int number;
    private final int schemaVersion;

    RulesVersion(int number, int schemaVersion) {
        this.number = number;
        this.schemaVersion = schemaVersion;
    }

    /** Returns the version with a number, or throws {@link IllegalArgumentException} if this program has none. */
    public static RulesVersion of(long number) {
        return Stream.of(values())
                .filter(version -> version.number == number)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no rules version " + number));
    }

    public int number() {
        return number;
    }

    /** The newest schema version whose commands these rules can apply. */
    public int schemaVersion() {
        return schemaVersion;
    }
}
