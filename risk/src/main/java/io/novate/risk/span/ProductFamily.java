package io.novate.risk.span;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A product family: the futures, or the options, of one code at one exchange. A reader fills it in as it goes. */
final class ProductFamily {
    final String exchange;
    final long line;
    final List<Contract> contracts = new ArrayList<>();

    /** As the positional format spells it: FUT, OOF, OOP and so on. */
    final String type;

    String code = "";

    /** Of prices; empty if it is the commodity's. */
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

    /** Unlike the code, this is unique. */
    String fullName() {
        return exchange + ":" + code + ":" + type;
    }
}
