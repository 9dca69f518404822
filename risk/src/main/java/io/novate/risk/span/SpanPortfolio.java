package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.schema.TextLine;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One account's positions, netted contract by contract. */
public final class SpanPortfolio {
    private final SpanContents contents;
    private final ContractFinder lookup;
    private final ContractValidator faults;
    private final Map<Contract, Net> held = new LinkedHashMap<>();

    private record Net(long line, long qty) {}

    /** A net position in one of a translation's series, and the line that first named it. */
    public record Holding(long line, String series, long qty, String price) {}

    /** The commands that these positions need, the positions in their terms, and what bears on their margin. */
    public record Translated(SpanTranslation translation, List<Holding> holdings, List<SpanWarning> warnings) {}

    SpanPortfolio(SpanContents contents, ContractFinder lookup, ContractValidator faults) {
        this.contents = contents;
        this.lookup = lookup;
        this.faults = faults;
    }

    /** Throws {@link SpanException}, with the position's line, unless the file has all that its margin needs. */
    public void add(SpanPosition position) {
        Contract contract = lookup.find(position);
        String name = TextLine.excerpt(contract.name()) + ", at line " + contract.line + " of the SPAN file,";
        String fault = faults.of(contract);
        if (fault != null) {
            throw new SpanException(
                    position.line(),
                    "UNUSABLE_CONTRACT",
                    name + " cannot be margined: " + fault + "; mend that file or remove the position");
        }
        if (contract.price == null) {
            throw new SpanException(
                    position.line(),
                    "MISSING_PRICE",
                    name + " has no price that can be read; use a file that prices it, or remove the position");
        }
        held.merge(
                contract,
                new Net(position.line(), position.qty()),
                (old, more) -> new Net(old.line, Math.addExact(old.qty, more.qty)));
    }

    /** Throws {@link SpanException}, with a line of the SPAN file, if a charge there is out of range. */
    public Translated translate() {
        PositionScope scope = new PositionScope() {
            @Override
            public boolean isLong(Contract contract) {
                return qty(contract) > 0;
            }

            @Override
            public boolean isShort(Contract contract) {
                return qty(contract) < 0;
            }
        };
        // In the file's order, so that the order of the positions changes nothing.
        List<Contract> needed = held.keySet().stream()
                .filter(scope::holds)
                .flatMap(this::withItsFuture)
                .distinct()
                .sorted(Comparator.comparingLong((Contract contract) -> contract.line)
                        .thenComparing(Contract::name))
                .toList();
        SpanTranslation translation = new SpanTranslation(contents, needed, scope, List.of());
        return new Translated(
                translation,
                translation
                        .listings()
                        .filter(listing -> scope.holds(listing.contract()))
                        .map(this::holding)
                        .toList(),
                translation.notes().stream().filter(SpanWarning::changesMargin).toList());
    }

    private long qty(Contract contract) {
        Net net = held.get(contract);
        return net == null ? 0 : net.qty;
    }

    private Stream<Contract> withItsFuture(Contract contract) {
        Contract future = contract.maturity.underlying;
        return future != null && future.family().isFutures() && faults.of(future) == null
                ? Stream.of(future, contract)
                : Stream.of(contract);
    }

    private Holding holding(ListedSeries listing) {
        Net net = requireNonNull(held.get(listing.contract()));
        return new Holding(net.line, listing.id(), net.qty, Amounts.plain(requireNonNull(listing.contract().price)));
    }
}
