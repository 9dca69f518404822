package io.novate.simulator.model;

import java.time.LocalDate;

/** A give-up or a transfer that waits for another member to accept it. */
final class Offer {
    final Command command;
    final Account from;
    final Series series;
    final LocalDate made;

    /** The trade that is given up, or null for a transfer. */
    Trade trade;

    long partNumber;
    long longQty;
    long shortQty;

    Offer(Command command, Account from, Series series, LocalDate made) {
        this.command = command;
        this.from = from;
        this.series = series;
        this.made = made;
    }

    String taker() {
        return command.text("to-member");
    }

    Part part() {
        return trade.parts.stream()
                .filter(part -> part.number == partNumber)
                .findAny()
                .orElseThrow();
    }
}
