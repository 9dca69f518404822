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
    private final ContractFinder finder;
    private final ContractValidator validator;
    private final Map<Contract, NetPosition> netPositions = new LinkedHashMap<>();

    private record NetPosition(long line, long qty) {}

    /** A net position in one of the translation's series, with the line of the user's file that first named it. */
    public record Holding(long line, String series, long qty, String price) {}

    /** The commands that the portfolio needs, its positions by series id, and the warnings that affect its margin. */
    public record Translated(SpanTranslation translation, List<Holding> holdings, List<SpanWarning> warnings) {}

    SpanPortfolio(SpanContents contents, ContractFinder finder, ContractValidator validator) {
        this.contents = contents;
        this.finder = finder;
        this.validator = validator;
    }

    /**
     * Adds a position to the portfolio.
     *
     * @throws SpanException with the position's line, if the SPAN file lacks something that its margin needs
     */
    public void add(SpanPosition position) {
        Contract contract = finder.find(position);
        String name = TextLine.excerpt(contract.name()) + ", at line " + contract.line + " of the SPAN file,";
        String problem = validator.whyUnusable(contract);
        if (problem != null) {
            throw new SpanException(
                    position.line(),
                    "UNUSABLE_CONTRACT",
                    name + " cannot be margined: " + problem + "; correct that file or remove the position");
        }
        if (contract.price == null) {
            throw new SpanException(
                    position.line(),
                    "MISSING_PRICE",
                    name + " has no price that can be read; use a file that prices it, or remove the position");
        }
        netPositions.merge(
                contract,
                new NetPosition(position.line(), position.qty()),
                (old, more) -> new NetPosition(old.line, Math.addExact(old.qty, more.qty)));
    }

    /**
     * Translates the contracts that the portfolio holds, and the futures under its options.
     *
     * @throws SpanException with a line of the SPAN file, if a charge there is out of range
     */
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
        // Sort into the SPAN file's order, so that the order of the positions does not affect the result.
        List<Contract> needed = netPositions.keySet().stream()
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
                translation.warnings().stream()
                        .filter(SpanWarning::changesMargin)
                        .toList());
    }

    private long qty(Contract contract) {
        NetPosition net = netPositions.get(contract);
        return net == null ? 0 : net.qty;
    }

    private Stream<Contract> withItsFuture(Contract contract) {
        Contract future = contract.maturity.underlying;
        return future != null && future.family().isFutures() && validator.whyUnusable(future) == null
                ? Stream.of(future, contract)
                : Stream.of(contract);
    }

    private Holding holding(ListedSeries listing) {
        NetPosition net = requireNonNull(netPositions.get(listing.contract()));
        return new Holding(net.line, listing.id(), net.qty, Amounts.plain(requireNonNull(listing.contract().price)));
    }
}
