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
    private final ContractValidator faults;
    private final ContractFinder lookup;

    SpanFile(SpanContents contents, Predicate<String> isCurrency) {
        this.contents = contents;
        faults = new ContractValidator(contents, isCurrency);
        lookup = new ContractFinder(contents.families);
    }

    /**
     * Reads XML or the expanded positional format, plain or zipped. Throws {@link SpanException} for bad content.
     *
     * @param rateSet which of an XML file's sets of arrays and rates to take
     * @param isCurrency whether the engine knows a currency's code
     */
    public static SpanFile read(InputStream bytes, int rateSet, Predicate<String> isCurrency) throws IOException {
        return new SpanFile(SpanFormatDetector.read(bytes, rateSet), isCurrency);
    }

    /** The business day that the parameters are for. */
    public LocalDate date() {
        return contents.date;
    }

    /** An account with no positions yet. */
    public SpanPortfolio newHoldings() {
        return new SpanPortfolio(contents, lookup, faults);
    }

    /** The commands for every future and option that can be listed, with a note of those that cannot. */
    public SpanTranslation translate() {
        List<Contract> usable = new ArrayList<>();
        List<SpanWarning> notes = new ArrayList<>();
        for (ProductFamily family : contents.families) {
            if (family.isFutures() || family.isOptions()) {
                family.contracts.forEach(contract -> sift(contract, usable, notes));
            } else if (!family.type.equals("PHY")) {
                notes.add(leftOut(family.line, family.fullName(), "only futures and options are listed"));
            }
        }
        if (usable.isEmpty()) {
            SpanWarning first = notes.isEmpty() ? null : notes.get(0);
            throw new SpanException(
                    first == null ? 1 : first.line(),
                    "NO_CONTRACTS",
                    "the file has no future or option that can be listed; "
                            + (first == null ? "check that it is whole" : first.subject() + ": " + first.text()));
        }
        return new SpanTranslation(contents, usable, PositionScope.ANY, notes);
    }

    private void sift(Contract contract, List<Contract> usable, List<SpanWarning> notes) {
        String fault = faults.of(contract);
        if (fault != null) {
            notes.add(leftOut(contract.line, contract.name(), fault));
            return;
        }
        usable.add(contract);
        if (contract.price == null) {
            notes.add(new SpanWarning(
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
