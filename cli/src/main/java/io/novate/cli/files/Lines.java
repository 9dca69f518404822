package io.novate.cli.files;

import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a reader puts each line that it makes out. */
interface Lines {
    /** Parses and keeps a line's command, or reports why not. The supplier gives null for a line with none. */
    void add(long number, Supplier<@Nullable TextLine> line) throws IOException;
}
