package io.novate.simulator.model;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Lists the rules for deliveries, shares, the reserve fund and defaults, by verb. */
final class SettlementCommands {
    private SettlementCommands() {}

    /** Returns the rules for the commands that have no id. */
    static Map<String, Function<Command, Prediction>> settings(ModelState state, CollateralRules collateral) {
        VaultRules vault = new VaultRules(state);
        FundRules fund = new FundRules(state, collateral);
        return Map.of(
                "approve-party",
                vault::approveParty,
                "vault-fees",
                vault::fees,
                "fund-terms",
                fund::terms,
                "stress-value",
                fund::stressValue,
                "clearing-agreement",
                new ClearerRules(state)::agree);
    }

    /** Returns the rules for the instructions. */
    static Map<String, Function<Command, Prediction>> rules(
            ModelState state, CollateralRules collateral, DefaultRules defaults) {
        Map<String, Function<Command, Prediction>> rules = new HashMap<>();
        VaultRules vault = new VaultRules(state);
        rules.put("vault-withdraw", vault::withdraw);
        rules.put("vault-transfer", vault::transfer);
        rules.put("sell-goods", vault::sell);
        rules.put("inspect-goods", vault::inspect);
        DeliveryStepRules steps = new DeliveryStepRules(state, collateral);
        rules.put("place-deposit", steps::placeDeposit);
        rules.put("instruct-delivery", steps::instruct);
        rules.put("confirm-delivery", steps::confirm);
        rules.put("cancel-instruction", steps::cancelInstruction);
        rules.put("alternative-delivery", steps::alternative);
        rules.put("pay-delivery", steps::pay);
        rules.put("report-default", steps::reportDefault);
        rules.put("draw-defaults", steps::drawDefaults);
        AssayRules assays = new AssayRules(state);
        rules.put("request-assay", assays::request);
        rules.put("assay-result", assays::result);
        rules.put("enforce-default", steps::enforce);
        StockRules stock = new StockRules(state, collateral);
        rules.put("cover-call", stock::cover);
        rules.put("uncover-call", stock::uncover);
        rules.put("settle-stock", stock::settle);
        rules.put("buy-in", command -> stock.tradeInMarket(command, false));
        rules.put("sell-shares", command -> stock.tradeInMarket(command, true));
        rules.put("compensate-stock", stock::compensate);
        FundRules fund = new FundRules(state, collateral);
        rules.put("contribute", fund::contribute);
        rules.put("refund", fund::refund);
        rules.put("top-up", fund::topUp);
        rules.put("retire", command -> state.participants.retire(state, command));
        rules.put("change-clearer", new ClearerRules(state)::change);
        rules.put("declare-default", defaults::declare);
        rules.put("accept-port", defaults::acceptPort);
        rules.put("port", defaults::port);
        rules.put("sell-collateral", defaults::sellCollateral);
        AuctionRules auctions = new AuctionRules(state);
        rules.put("auction", auctions::open);
        rules.put("bid", auctions::bid);
        rules.put("award", auctions::award);
        WaterfallRules waterfall = new WaterfallRules(state, collateral);
        rules.put("waterfall", waterfall::waterfall);
        rules.put("recover", waterfall::recover);
        return rules;
    }
}
