package io.novate.risk.span;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Hands out ids that the engine takes: printable ASCII, short enough, and each different. */
final class IdAllocator {
    private static final int MAX_LENGTH = 32;
    private static final Pattern UNPRINTABLE = Pattern.compile("[^ -~]");

    private final Set<String> taken = new HashSet<>();

    /** The name itself if it can be. Otherwise it ends in a hash of the full name, so it is the same every day. */
    String claim(String name, Supplier<String> fullName) {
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
