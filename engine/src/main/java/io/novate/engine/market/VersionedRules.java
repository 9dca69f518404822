package io.novate.engine.market;

/**
 * The rules that differ between rules versions, apart from those of calls and of the margin method. Handlers use them
 * without asking which version is in force.
 */
public record VersionedRules(
        ReleaseRules releases,
        MoveRules moves,
        TradeReversal reversal,
        ContractRules contracts,
        DeliveryRules deliveries,
        DefaultRules defaults) {}
