package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The futures, or the options, that have one product code at one exchange. A reader fills in the fields. */
final class ProductFamily {
    final String exchange;
    final long line;
    final List<Contract> contracts = new ArrayList<>();

    /** The product type, as the positional format spells it: FUT, OOF, OOP and so on. */
    final String type;

    String code = "";

    /** The currency of the family's prices. Empty means the combined commodity's currency. */
    String currency = "";

    @Nullable
    BigDecimal valueFactor;

    @Nullable
    CombinedCommodity commodity;

    boolean american;
    boolean delivered;
    boolean futuresStyle;

    ProductFamily(String exchange, String type, long line) {
        this.exchange = exchange;
        this.type = type;
        this.line = line;
    }

    boolean isFutures() {
        return type.equals("FUT") || type.equals("FWD");
    }

    boolean isOptions() {
        return type.startsWith("OO");
    }

    /** Returns exchange:code:type, which is unique in a file. The code alone is not. */
    String fullName() {
        return exchange + ":" + code + ":" + type;
    }
}
