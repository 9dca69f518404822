package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.Category;
import io.novate.codecs.sbe.ChangeClearerDecoder;
import io.novate.codecs.sbe.ClearerChangedEncoder;
import io.novate.codecs.sbe.OfferState;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Exact;
import io.novate.engine.collateral.Asset;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralBalance;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Auction;
import io.novate.engine.defaults.Declaration;
import io.novate.engine.handlers.amendments.OfferHandler;
import io.novate.engine.handlers.collateral.ReleaseRejections;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Moves a non-clearing participant to another clearer (SEOCH 1.3), with its accounts and all that they hold. */
public final class ClearerChangeHandler {
    private final Market market;

    public ClearerChangeHandler(Market market) {
        this.market = market;
    }

    /** The accounts keep their ids, so the exchange's trades go on naming them. */
    public void onChangeClearer(ChangeClearerDecoder given, Command command) {
        Member participant = market.accounts.members().require(given.member());
        Member next = market.accounts.members().require(given.clearer());
        market.idempotency.applyOnce(command, null, () -> {
            Member former = checkMembers(participant, next);
            List<Account> accounts = former.accounts().stream()
                    .filter(account -> account.isOpen() && account.terms().participant() == participant)
                    .toList();
            checkNoAuction(accounts);
            ClientPool pool = sharedPool(former, accounts);
            Map<Account, CollateralMove> moves = new LinkedHashMap<>();
            accounts.forEach(account -> moves.put(account, new CollateralMove(market, pool, account, next)));
            check(moves, next);

            command.accept();
            new OfferHandler(market)
                    .end(
                            command,
                            OfferState.WITHDRAWN,
                            offer -> accounts.contains(offer.from()) || offer.named() == participant);
            pool.apply();
            if (market.defaults.isOpen(former)) {
                Declaration declaration = market.defaults.requireOpen(former).declaration();
                accounts.forEach(account -> declaration.onPorted(market.clientMoney.of(former), account));
            }
            moves.forEach((account, move) -> move.apply(command, account, () -> {
                market.clientMoney.forget(account);
                market.accounts.move(account, next);
            }));
            participant.clearer(next);
            market.accounts.link(former);
            market.accounts.link(next);
            market.margins.rebuild();
            accounts.forEach(account -> Stream.of(former, next)
                    .forEach(member -> member.beginEvent(command, new ClearerChangedEncoder())
                            .date(market.days.today())
                            .account(account.id().text())
                            .participant(participant.id().text())
                            .former(former.id().text())
                            .clearer(next.id().text())));
        });
    }

    private Member checkMembers(Member participant, Member next) {
        if (participant.clears() || next.category() != Category.GENERAL) {
            throw new CommandRejectedException(
                    Reason.WRONG_CATEGORY, "an agreement is between a non-clearing member and a general clearer");
        }
        Member former = participant.principal();
        if (former == next) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, participant + " clears through " + next + " already");
        }
        next.checkActive();
        return former;
    }

    private void checkNoAuction(List<Account> accounts) {
        for (Auction auction : market.auctions.all()) {
            if (accounts.contains(auction.account())
                    || auction.bids().stream().anyMatch(bid -> accounts.contains(bid.account()))) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        "one of its accounts is in auction " + auction.id() + "; award that, or close the day");
            }
        }
    }

    /** Outside a default, the participant takes only as much unnamed collateral as it needs. */
    private ClientPool sharedPool(Member former, List<Account> leaving) {
        ClientPool pool = new ClientPool(market, former);
        pool.securePledges();
        if (!former.isInDefault()) {
            pool.share(ClientNeeds.of(market, former), false);
            pool.keepOnly(leaving);
            checkOthersCovered(former, leaving, pool);
        }
        return pool;
    }

    private void checkOthersCovered(Member former, List<Account> leaving, ClientPool pool) {
        for (CollateralBalance balance : market.balances
                .of(former)
                .filter(any -> any.owner().side() == Side.CLIENT)
                .toList()) {
            Currency currency = balance.currency();
            long spare = Exact.saturatedSum(balance.equityWithoutGains(), balance.lodged() - balance.requirement());
            long taken = 0;
            for (Account account : leaving) {
                long worth = Exact.saturatedSum(
                        pool.value(pool.of(account), currency),
                        Math.min(0, ClientNeeds.unposted(market, account, currency)));
                taken = Exact.saturatedSum(
                        taken,
                        Exact.saturatedSum(
                                worth, -market.margins.requirement(market.margins.portfolio(account, currency))));
            }
            if (!balance.isComplete()) {
                throw ReleaseRejections.incomplete(balance.owner());
            } else if (spare < Math.max(0, taken)) {
                throw new CommandRejectedException(
                        Reason.INSUFFICIENT_COLLATERAL,
                        balance.owner() + " would be " + currency.text(Exact.saturatedSum(Math.max(0, taken), -spare))
                                + " short; deposit that first");
            }
        }
    }

    private void check(Map<Account, CollateralMove> moves, Member next) {
        List<Posting> postings = new ArrayList<>();
        Map<Asset, Long> assets = new LinkedHashMap<>();
        moves.forEach((account, move) -> {
            postings.addAll(move.postingsOut());
            postings.addAll(move.postingsIn(account));
            move.assets.forEach((asset, units) -> assets.merge(asset, units, Math::addExact));
        });
        market.ledger.check(postings);
        market.pledges.checkRoom(new CollateralAccount(next, Side.CLIENT), assets);
    }
}
