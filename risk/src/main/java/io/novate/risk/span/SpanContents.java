package io.novate.risk.span;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Everything that was read from a SPAN file, in either format. */
final class SpanContents {
    final List<ProductFamily> families = new ArrayList<>();
    final List<Organisation> organisations = new ArrayList<>();
    final Map<List<String>, BigDecimal> exchangeRates = new HashMap<>();

    /** Warnings that apply to every portfolio. */
    final Set<SpanWarning> warnings = new LinkedHashSet<>();

    LocalDate date = LocalDate.EPOCH;

    /** A clearing organisation. A commodity's code is unique only within its organisation. */
    record Organisation(Map<String, CombinedCommodity> commodities, List<Spread> credits) {}

    Organisation addOrganisation() {
        Organisation added = new Organisation(new LinkedHashMap<>(), new ArrayList<>());
        organisations.add(added);
        return added;
    }

    /** Returns the rate from a family's price currency to its commodity's currency, or null if the file has none. */
    @Nullable
    BigDecimal exchangeRate(ProductFamily family) {
        String to = requireNonNull(family.commodity).currency;
        return family.currency.isEmpty() || family.currency.equals(to)
                ? BigDecimal.ONE
                : exchangeRates.get(List.of(family.currency, to));
    }
}
