package io.novate.risk.span;

import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** A SPAN risk parameter file that has been read. */
public final class SpanFile {
    private final SpanContents contents;
    private final ContractValidator validator;
    private final ContractFinder finder;

    SpanFile(SpanContents contents, Predicate<String> isCurrency) {
        this.contents = contents;
        validator = new ContractValidator(contents, isCurrency);
        finder = new ContractFinder(contents.families);
    }

    /**
     * Reads a file in the XML or expanded positional format, plain or compressed.
     *
     * @param rateSet which of an XML file's sets of risk arrays and rates to use
     * @param isCurrency tests whether the engine knows a currency code
     * @throws SpanException if the content is invalid
     */
    public static SpanFile read(InputStream bytes, int rateSet, Predicate<String> isCurrency) throws IOException {
        return new SpanFile(SpanFormatDetector.read(bytes, rateSet), isCurrency);
    }

    /** The business day that the parameters are for. */
    public LocalDate date() {
        return contents.date;
    }

    /** Returns an empty portfolio, to be margined with this file. */
    public SpanPortfolio newPortfolio() {
        return new SpanPortfolio(contents, finder, validator);
    }

    /** Translates every future and option that can be listed, with a warning for each that cannot. */
    public SpanTranslation translate() {
        List<Contract> usable = new ArrayList<>();
        List<SpanWarning> warnings = new ArrayList<>();
        for (ProductFamily family : contents.families) {
            if (family.isFutures() || family.isOptions()) {
                family.contracts.forEach(contract -> addIfUsable(contract, usable, warnings));
            } else if (!family.type.equals("PHY")) {
                warnings.add(leftOut(family.line, family.fullName(), "only futures and options are listed"));
            }
        }
        if (usable.isEmpty()) {
            SpanWarning first = warnings.isEmpty() ? null : warnings.get(0);
            throw new SpanException(
                    first == null ? 1 : first.line(),
                    "NO_CONTRACTS",
                    "the file has no future or option that can be listed; "
                            + (first == null ? "check that it is complete" : first.subject() + ": " + first.text()));
        }
        return new SpanTranslation(contents, usable, PositionScope.ANY, warnings);
    }

    private void addIfUsable(Contract contract, List<Contract> usable, List<SpanWarning> warnings) {
        String problem = validator.whyUnusable(contract);
        if (problem != null) {
            warnings.add(leftOut(contract.line, contract.name(), problem));
            return;
        }
        usable.add(contract);
        if (contract.price == null) {
            warnings.add(new SpanWarning(
                    contract.line,
                    "MISSING_PRICE",
                    TextLine.excerpt(contract.name()),
                    "it is listed without a price, so a day in which it is held cannot close until one is given"));
        }
    }

    private static SpanWarning leftOut(long line, String name, String why) {
        return new SpanWarning(line, "LEFT_OUT", TextLine.excerpt(name), why);
    }
}
