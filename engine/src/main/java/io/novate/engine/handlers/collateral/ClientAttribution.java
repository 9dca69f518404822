package io.novate.engine.handlers.collateral;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.ClientMoney;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Decides which clients' own collateral a deposit, withdrawal, substitution or sale changes. */
final class ClientAttribution {
    final CollateralAccount owner;

    /** The client account that the command names. Its cash follows from the posting. */
    final @Nullable Account client;

    private final Market market;
    private final ClientMoney money;

    ClientAttribution(Market market, Command command, CollateralAccount owner, String accountId) {
        this.owner = owner;
        this.market = market;
        money = market.clientMoney;
        client = accountId.isEmpty() ? null : market.accounts.account(accountId, command);
        if (client != null
                && (owner.side() != Side.CLIENT || !CollateralAccount.of(client).equals(owner))) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE,
                    "account must be one of " + owner.member() + "'s client accounts, with side=client");
        }
    }

    void check(Movement movement) {
        if (client == null) {
            return;
        }
        long held = Math.max(0, money.own(client, movement.item()));
        long pledged = Math.min(held, pledged(movement).applyAsLong(client));
        // A client can withdraw shares that it has pledged, as far as free unnamed shares can replace them.
        long own =
                held - Math.max(0, pledged - money.unnamedAndFree(owner.member(), movement.item(), pledged(movement)));
        if (movement.kind() == CashKind.DEPOSIT) {
            client.requireOpen();
        } else if (-movement.units() > own) {
            throw new CommandRejectedException(
                    Reason.INSUFFICIENT_COLLATERAL,
                    client + " has only " + movement.text(own) + " of its own"
                            + (own < held ? " that cover no calls" : "") + "; see the client-money report");
        }
    }

    private ToLongFunction<Account> pledged(Movement movement) {
        Asset asset = movement.asset();
        return account -> asset == null
                ? 0
                : market.coveredCalls.shares(account, asset.id()) + market.obligations.pledged(account, asset.id());
    }

    /** Stops a client from taking out what only other clients' money would replace. */
    void checkNotNeeded(List<Movement> movements) {
        if (client == null) {
            return;
        }
        Map<Currency, Long> changes = new LinkedHashMap<>();
        movements.forEach(movement -> changes.merge(
                movement.currency(), movement.value(market.listings.exchangeRates()), Exact::saturatedSum));
        for (Map.Entry<Currency, Long> change : changes.entrySet()) {
            long spare = change.getValue() < 0
                    ? Math.max(0, market.rules().defaults().clientSpare(client, change.getKey()))
                    : 0;
            if (spare < -change.getValue()) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_COLLATERAL,
                        client + " has only " + change.getKey().text(spare) + " beyond its own margin and losses");
            }
        }
    }

    /** Changes the stakes. Call it just before the movements are made. */
    void apply(List<Movement> movements) {
        if (client != null) {
            movements.stream()
                    .filter(movement -> movement.asset() != null)
                    .forEach(movement -> money.lodge(client, movement.item(), movement.units()));
        } else if (owner.side() == Side.CLIENT && movements.size() == 1) {
            applyUnnamed(movements.get(0));
        } else if (owner.side() == Side.CLIENT) {
            int out = movements.get(0).units() < 0 ? 0 : 1;
            replace(movements.get(out), movements.get(1 - out));
        }
    }

    /** Members pay their clients' losses in, and their winnings out, as one sum that names nobody. */
    private void applyUnnamed(Movement movement) {
        boolean cash = movement.asset() == null;
        if (movement.units() < 0) {
            long winnings = cash ? money.payOutWinnings(owner.member(), movement.item(), -movement.units()) : 0;
            if (winnings < -movement.units()) {
                money.release(owner.member(), movement.item(), -movement.units(), pledged(movement));
            }
        } else if (cash) {
            money.makeGoodLosses(owner.member(), movement.item(), movement.units());
        }
    }

    /** What comes in belongs to those who owned what goes out. */
    private void replace(Movement out, Movement in) {
        Map<Account, Long> owners = money.release(owner.member(), out.item(), -out.units(), pledged(out));
        long named = owners.values().stream().mapToLong(Long::longValue).sum();
        ProRata.by(Exact.share(in.units(), named, -out.units()), owners)
                .forEach((account, units) -> money.lodge(account, in.item(), units));
    }
}
