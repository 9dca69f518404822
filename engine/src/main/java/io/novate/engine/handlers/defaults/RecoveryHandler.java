package io.novate.engine.handlers.defaults;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.LossRecoveredEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.RecoverDecoder;
import io.novate.codecs.sbe.Resource;
import io.novate.codecs.sbe.Side;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.CollateralItem;
import io.novate.engine.collateral.Posting;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.defaults.Default;
import io.novate.engine.defaults.Estate;
import io.novate.engine.defaults.Losses;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Pays what is recovered from a defaulter back through its waterfall. The layer that paid last is repaid first. */
public final class RecoveryHandler {
    private static final List<Resource> REPAID =
            List.of(Resource.ASSESSMENT, Resource.SURVIVOR_CONTRIBUTION, Resource.HOUSE_TRANCHE, Resource.WRITTEN_OFF);

    private final Market market;
    private final Default declared;
    private final CollateralAccount house;
    private final Currency currency;
    private final List<Posting> postings = new ArrayList<>();

    /** What each draw gets back, by its index. */
    private final Map<Integer, Long> repaid = new LinkedHashMap<>();

    private final CollateralLiquidation estate;
    private long left;

    private RecoveryHandler(Market market, Default declared) {
        this.market = market;
        this.declared = declared;
        house = new CollateralAccount(declared.member(), Side.HOUSE);
        currency = market.fund.currency();
        estate = new CollateralLiquidation(
                market, Estate.whole(house, market.balances, market.pledges, balance -> Losses.Loss.NONE), 0);
    }

    public static void onRecover(RecoverDecoder given, Command command, Market market) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            Default declared = market.defaults.of(member);
            if (declared == null || declared.isOpen()) {
                throw new CommandRejectedException(
                        Reason.NOT_IN_DEFAULT,
                        member + " has had no waterfall; until then, record its money with deposit");
            }
            RecoveryHandler recovery = new RecoveryHandler(market, declared);
            recovery.plan(Fixed.charge(given.amount(), recovery.currency.decimals(), "amount"));
            recovery.apply(command);
        });
    }

    private void plan(long amount) {
        List<Default.Draw> draws = declared.draws();
        estate.post(CashKind.RECOVERY, amount);
        estate.raise(IntStream.range(0, draws.size())
                .filter(draw -> REPAID.contains(draws.get(draw).layer()))
                .mapToLong(declared::outstanding)
                .reduce(new ClientPool(market, declared.member()).debts(currency), Math::addExact));
        postings.addAll(estate.postings);
        left = estate.surplus();
        long stillOwed = Math.addExact(estate.debt(), payClientDebts());
        int uncovered = draws.size() - 1;
        repaid.put(uncovered, Math.max(0, declared.outstanding(uncovered) - stillOwed));
        for (Resource layer : REPAID) {
            Map<Integer, Long> owed = new LinkedHashMap<>();
            IntStream.range(0, draws.size())
                    .filter(draw -> draws.get(draw).layer() == layer)
                    .forEach(draw -> owed.put(draw, declared.outstanding(draw)));
            Map<Integer, Long> shares = ProRata.upTo(left, owed);
            shares.forEach((draw, share) -> repay(draws.get(draw), share));
            repaid.putAll(shares);
        }
        repaid.values().removeIf(share -> share == 0);
        if (amount == 0 && repaid.isEmpty()) {
            throw new CommandRejectedException(
                    Reason.INVALID_VALUE, "there is nothing to pay back; give the amount that was received");
        }
        // One posting for all the survivors, so that the defaulter's events do not show what each had paid.
        long toFund = repaid.keySet().stream()
                .filter(draw -> draw != uncovered && draws.get(draw).layer() != Resource.WRITTEN_OFF)
                .mapToLong(draw -> repaid.getOrDefault(draw, 0L))
                .sum();
        postings.add(estate.postings.size(), new Posting(house, null, CashKind.RESERVE_FUND, currency, -toFund));
    }

    /** Pays the clients' debts that no layer covered, and returns what they still owe. */
    private long payClientDebts() {
        CollateralAccount clients = new CollateralAccount(declared.member(), Side.CLIENT);
        CollateralItem cash = CollateralItem.of(currency);
        Map<Posting, Long> debts = new LinkedHashMap<>();
        market.clientMoney
                .of(declared.member(), cash)
                .forEach(stake ->
                        debts.put(Posting.of(stake.account(), CashKind.HOUSE_SURPLUS, currency, 0), -stake.total()));
        debts.put(
                new Posting(clients, null, CashKind.HOUSE_SURPLUS, currency, 0),
                -market.clientMoney.unnamed(declared.member()).getOrDefault(cash, 0L));
        long owed = debts.values().stream().filter(debt -> debt > 0).reduce(0L, Math::addExact);
        long paid = Math.min(left, owed);
        ProRata.upTo(paid, debts).forEach((posting, share) -> postings.add(posting.withAmount(share)));
        postings.add(new Posting(house, null, CashKind.HOUSE_SURPLUS, currency, -paid));
        left -= paid;
        return owed - paid;
    }

    private void repay(Default.Draw draw, long amount) {
        left -= amount;
        Member payer = draw.payer();
        if (draw.layer() == Resource.WRITTEN_OFF) {
            postings.add(new Posting(house, null, CashKind.WRITE_OFF, currency, -amount));
        } else if (payer != null && !goesToFund(draw)) {
            CashKind kind = draw.layer() == Resource.ASSESSMENT ? CashKind.ASSESSMENT : CashKind.RESERVE_FUND;
            postings.add(new Posting(new CollateralAccount(payer, Side.HOUSE), null, kind, currency, amount));
        }
    }

    /** A contribution goes back into the fund, unless its member has since left. */
    private static boolean goesToFund(Default.Draw draw) {
        Member payer = draw.payer();
        return draw.layer() == Resource.SURVIVOR_CONTRIBUTION && payer != null && !payer.hasLeft();
    }

    private void apply(Command command) {
        market.ledger.acceptAndPost(command, postings);
        estate.removeSold(command);
        repaid.forEach((index, amount) -> {
            declared.recover(index, amount);
            Default.Draw draw = declared.draws().get(index);
            Member payer = draw.payer();
            if (payer == null) {
                market.fund.addHouseCash(draw.layer() == Resource.HOUSE_TRANCHE ? amount : 0);
                return;
            }
            currency.put(
                    amount,
                    payer.beginEvent(command, new LossRecoveredEncoder())
                            .date(market.days.today())
                            .defaulter(declared.member().id().text())
                            .layer(draw.layer())
                            .currency(currency.code())
                            .amount());
            if (goesToFund(draw)) {
                market.fund.put(command, payer, market.fund.of(payer).plus(null, amount), BusinessDays.NONE);
            }
        });
        market.fund.checkConserved();
    }
}
