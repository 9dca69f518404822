package io.novate.simulator.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A novated trade, and the parts that its two sides have become. */
final class Trade {
    final List<Part> parts = new ArrayList<>();
    /** The accounts that took the purchase and the sale when the trade arrived. */
    final List<Account> traders = new ArrayList<>();

    Map<String, String> content;
    LocalDate date;
    Series series;
    /** The rules version under which the trade was booked. */
    int rulesVersion;
    /** Whether this is a night trade that waits for its clearing day to open. */
    boolean awaitsItsDay;

    boolean cancelled;
    boolean averaged;

    /** Returns the clearing date and the id, by which a trade is known. */
    List<String> key() {
        return List.of(date.toString(), content.get("id"));
    }

    /** Adds a part with the next number, which is odd for a purchase and even for a sale. */
    void add(Part part) {
        long first = part.qty > 0 ? 1 : 2;
        part.number = parts.stream()
                .filter(other -> other.qty > 0 == part.qty > 0)
                .mapToLong(other -> other.number + 2)
                .max()
                .orElse(first);
        parts.add(part);
    }

    /** Takes over the parts that this trade has in a run without a cancelled trade. */
    void takePartsOf(Trade twin) {
        parts.clear();
        parts.addAll(twin.parts);
        parts.forEach(part -> part.trade = this);
    }
}
