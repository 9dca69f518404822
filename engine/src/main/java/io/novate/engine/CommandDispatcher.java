package io.novate.engine;

import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.TradeDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.handlers.trades.NovationHandler;
import io.novate.engine.market.Market;
import java.util.EnumSet;
import java.util.Set;

/** Passes each command to its handler. */
final class CommandDispatcher {
    private static final Set<Role> EXCHANGE = EnumSet.of(Role.LOCAL, Role.EXCHANGE);

    private final Market market;
    private final NovationHandler novation;
    private final CommandTable table;

    CommandDispatcher(Market market) {
        this.market = market;
        novation = new NovationHandler(market);
        table = new CommandTable(market);
    }

    void handle(Command command) {
        int templateId = command.record().templateId();
        // Nearly all commands are trades, and a direct call lets the JIT compiler inline their whole path.
        if (templateId == TradeDecoder.TEMPLATE_ID) {
            Route.checkRole(EXCHANGE, command.record().role());
            novation.onTrade(command);
        } else {
            table.of(templateId).handle(command, market.rulebook.version());
            market.shortfalls.checkAll(command);
            market.limits.announceAll(command);
        }
    }
}
