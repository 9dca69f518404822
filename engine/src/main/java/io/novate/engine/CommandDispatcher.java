package io.novate.engine;

import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.PriceDecoder;
import io.novate.codecs.sbe.RiskArrayDecoder;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.amendments.CurrentTradeReversal;
import io.novate.engine.handlers.amendments.Version1TradeReversal;
import io.novate.engine.handlers.close.CurrentReleaseRules;
import io.novate.engine.handlers.collateral.Version1ReleaseRules;
import io.novate.engine.handlers.defaults.CurrentDefaultRules;
import io.novate.engine.handlers.defaults.Version1DefaultRules;
import io.novate.engine.handlers.delivery.CurrentDeliveryRules;
import io.novate.engine.handlers.delivery.Version1DeliveryRules;
import io.novate.engine.handlers.margin.AdditionalMarginHandler;
import io.novate.engine.handlers.moves.CurrentMoveRules;
import io.novate.engine.handlers.moves.Version1MoveRules;
import io.novate.engine.handlers.products.CurrentContractRules;
import io.novate.engine.handlers.products.Version1ContractRules;
import io.novate.engine.handlers.trades.NovationHandler;
import io.novate.engine.market.Market;
import io.novate.engine.market.VersionedRules;
import java.util.EnumSet;
import java.util.Set;

/** Passes each command to its handler. */
final class CommandDispatcher {
    private static final Set<Role> EXCHANGE = EnumSet.of(Role.LOCAL, Role.EXCHANGE);

    private final Market market;
    private final NovationHandler novation;
    private final CommandTable table;
    private RulesVersion installed = RulesVersion.NEWEST;

    CommandDispatcher(Market market) {
        this.market = market;
        novation = new NovationHandler(market);
        table = new CommandTable(market);
        installRules();
    }

    /** Chooses the classes that carry out the rules version in force. Call it whenever that version changes. */
    void installRules() {
        installed = market.rulebook.version();
        market.useRules(
                switch (installed) {
                    case V1 ->
                        new VersionedRules(
                                new Version1ReleaseRules(market),
                                new Version1MoveRules(market),
                                new Version1TradeReversal(market),
                                new Version1ContractRules(market),
                                new Version1DeliveryRules(market),
                                new Version1DefaultRules(market));
                    case V2 ->
                        new VersionedRules(
                                new CurrentReleaseRules(market),
                                new CurrentMoveRules(market),
                                new CurrentTradeReversal(market),
                                new CurrentContractRules(market),
                                new CurrentDeliveryRules(market),
                                new CurrentDefaultRules(market));
                });
    }

    void handle(Command command) {
        int templateId = command.record().templateId();
        // Nearly all commands are trades, and a direct call lets the JIT compiler inline their whole path.
        if (templateId == TradeDecoder.TEMPLATE_ID) {
            Route.checkRole(EXCHANGE, command.record().role());
            novation.onTrade(command);
        } else {
            long stepsBefore = market.history.lastNumber();
            table.of(templateId).handle(command, market.rulebook.version());
            if (command.isUnchanged()) {
                return;
            }
            if (installed != market.rulebook.version()) {
                installRules();
            }
            if (market.night.closesContracts() && market.history.lastNumber() != stepsBefore) {
                market.night.remargin();
            }
            // Contracts' prices come many times a second, and settlement margin does not depend on them.
            if (templateId != PriceDecoder.TEMPLATE_ID && templateId != RiskArrayDecoder.TEMPLATE_ID) {
                new AdditionalMarginHandler(market).reassessSettlement(command);
                market.rules().defaults().afterCommand();
            }
            market.calls.afterCommand(command);
            market.shortfalls.checkAll(command);
            market.limits.announceAll(command);
        }
    }
}
