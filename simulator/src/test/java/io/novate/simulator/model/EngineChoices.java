package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * The parts of a command's result that the rules leave to the engine.
 *
 * @param assignments the contracts that a close assigned, by account and series
 * @param compensation how much of a cancellation's cash was posted at once, by account. The close posts the rest
 * @param matches the deliveries that a close made, in order of number
 * @param obligations the number of the newest stock obligation, by account, series and direction
 * @param defaulters the side that is in default after the command, by the number of the delivery
 * @param damages what the command paid to the injured side of a delivery
 * @param clientMoney what each client owns after the command, by account, asset and kind
 * @param writtenOff the charges that each defaulter's waterfall wrote off
 */
public record EngineChoices(
        Map<List<String>, Long> assignments,
        Map<String, BigDecimal> compensation,
        List<Match> matches,
        Map<List<String>, Long> obligations,
        Map<Long, String> defaulters,
        BigDecimal damages,
        Map<List<String>, BigDecimal> clientMoney,
        Map<String, BigDecimal> writtenOff) {
    public static final EngineChoices NONE =
            new EngineChoices(Map.of(), Map.of(), List.of(), Map.of(), Map.of(), BigDecimal.ZERO, Map.of(), Map.of());

    /** One delivery, between two accounts. */
    public record Match(long number, String series, String seller, String buyer, long qty) {}
}
