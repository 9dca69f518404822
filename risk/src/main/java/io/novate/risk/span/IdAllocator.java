package io.novate.risk.span;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Allocates ids that the engine accepts: unique, printable ASCII and at most 32 characters long. */
final class IdAllocator {
    private static final int MAX_LENGTH = 32;
    private static final Pattern UNPRINTABLE = Pattern.compile("[^ -~]");

    private final Set<String> taken = new HashSet<>();

    /**
     * Returns the name if it is unused and short enough. Otherwise the id ends in a hash of the full name, so that the
     * same contract gets the same id every day.
     */
    String allocate(String name, Supplier<String> fullName) {
        String plain = UNPRINTABLE.matcher(name).replaceAll("_");
        String id = plain;
        for (int attempt = 0; id.length() > MAX_LENGTH || !taken.add(id); attempt++) {
            CRC32 hash = new CRC32();
            hash.update((fullName.get() + attempt).getBytes(StandardCharsets.UTF_8));
            String suffix = "~" + HexFormat.of().toHexDigits((int) hash.getValue());
            id = plain.substring(0, Math.min(plain.length(), MAX_LENGTH - suffix.length())) + suffix;
        }
        return id;
    }
}
