package io.novate.cli.options;

import io.novate.cli.support.CliException;
import io.novate.codecs.KebabCase;
import io.novate.codecs.schema.TextLine;
import java.util.List;
import java.util.stream.Collectors;

/** Reads an option whose value names an enum constant in kebab case. */
public final class EnumOption {
    private EnumOption() {}

    public static <E extends Enum<E>> E choose(String what, String given, List<E> choices) {
        return choices.stream()
                .filter(choice -> KebabCase.of(choice).equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> CliException.usage(what + " must be one of "
                        + choices.stream().map(KebabCase::of).collect(Collectors.joining(", ")) + ", not "
                        + TextLine.excerpt(given)));
    }
}
