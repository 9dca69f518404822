package io.novate.testing;

import java.nio.file.Path;

/** Locates the source checkout, for tests that read its examples, scenarios or configuration. */
public final class Checkout {
    /** The folder of the root pom, which the build passes to each test JVM as {@code novate.root}. */
    public static final Path ROOT = Path.of(System.getProperty("novate.root"));

    private Checkout() {}
}
