package io.novate.engine.delivery;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.CancelTenderDecoder;
import io.novate.codecs.sbe.Direction;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.TenderChangedEncoder;
import io.novate.codecs.sbe.TenderDecoder;
import io.novate.codecs.sbe.TenderState;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.base.Command;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.Refusal;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.market.Market;
import io.novate.engine.products.Product;
import io.novate.engine.products.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tenders that wait for today's close (TCH 410.01, Gold-D 1). */
public final class Tenders {
    /** By account, each in the order they came. */
    private final SortedMap<Integer, List<Tender>> tenders = new TreeMap<>();

    public void onTender(TenderDecoder given, Command command, Market market) {
        Account account = market.accounts.account(given.account(), command);
        market.instructions.once(command, account.member(), () -> {
            Series series = market.listings.unsettled(given.series());
            checkSeries(series, market.days.requireOpen(), Fixed.quantity(given.qty()));
            int position = market.positions.find(account, series);
            Direction larger = market.positions.net(position) > 0 ? Direction.BUY : Direction.SELL;
            Tender tender = new Tender(
                    given.id(),
                    account,
                    series,
                    given.direction() == Direction.NULL_VAL ? larger : given.direction(),
                    given.qty(),
                    command.record().timeNs(),
                    given.with().isEmpty()
                            ? null
                            : market.accounts.members().require(given.with()).principal(),
                    given.agreement());
            checkAble(
                    market,
                    tender,
                    tender.direction() == Direction.BUY
                            ? market.positions.longQty(position)
                            : market.positions.shortQty(position));
            command.accept();
            add(tender);
            tell(command, market, tender, TenderState.FROZEN);
        });
    }

    private static void checkSeries(Series series, int today, long qty) {
        if (series.isOption() || !series.product().isPhysical()) {
            throw new Refusal(Reason.NOT_DELIVERABLE, series + " is not a future that is delivered");
        }
        if (!series.expiresBy(today)) {
            throw new Refusal(
                    Reason.NOT_TENDER_DAY,
                    series + " can be tendered only on "
                            + BusinessDays.text(series.terms().expiry()));
        }
        long unit = series.product().terms().deliveryUnit();
        if (qty % unit != 0) {
            throw new Refusal(Reason.NOT_WHOLE_UNITS, "qty must be a multiple of the delivery unit, " + unit);
        }
    }

    private void checkAble(Market market, Tender tender, long held) {
        Account account = tender.account();
        long untendered = Math.max(0, held - total(account, tender.series(), tender.direction()));
        if (tender.qty() > untendered) {
            throw new Refusal(
                    Reason.INSUFFICIENT_POSITION,
                    account + " has only " + untendered + " to " + KebabCase.of(tender.direction())
                            + " that are not tendered");
        }
        long goods = market.vault.free(market, account, tender.series().product());
        if (tender.direction() == Direction.SELL && tender.qty() > goods) {
            throw new Refusal(
                    Reason.INSUFFICIENT_GOODS,
                    account + " has only " + goods + " conforming and free in the vaults; deposit more first");
        }
    }

    public void onCancelTender(CancelTenderDecoder given, Command command, Market market) {
        Account account = market.accounts.account(given.account(), command);
        market.instructions.once(command, account.member(), () -> {
            Tender tender = of(account).stream()
                    .filter(any -> any.id().equals(given.tender()))
                    .findFirst()
                    .orElseThrow(() -> new Refusal(
                            Reason.UNKNOWN_INSTRUCTION,
                            account + " has no tender " + given.tender() + " waiting; it may have been matched"));
            command.accept();
            end(command, market, tender, TenderState.CANCELLED);
        });
    }

    List<Tender> of(Account account) {
        return tenders.getOrDefault(account.number(), List.of());
    }

    public long total(Account account, Series series, Direction direction) {
        return of(account).stream()
                .filter(tender -> tender.series() == series && tender.direction() == direction)
                .mapToLong(Tender::qty)
                .sum();
    }

    public long goodsFrozen(Account account, Product product) {
        return of(account).stream()
                .filter(tender -> tender.freezesGoodsOf(account, product))
                .mapToLong(Tender::qty)
                .sum();
    }

    public static Refusal frozen(Account account, Series series) {
        return new Refusal(
                Reason.POSITION_FROZEN,
                account + " has tendered these contracts of " + series + "; cancel the tender first");
    }

    public void denyNewest(Command command, Market market, Account account, Product product) {
        of(account).stream()
                .filter(tender -> tender.freezesGoodsOf(account, product))
                .reduce((older, newer) -> newer)
                .ifPresent(tender -> end(command, market, tender, TenderState.DENIED));
    }

    private void add(Tender tender) {
        tenders.computeIfAbsent(tender.account().number(), number -> new ArrayList<>())
                .add(tender);
    }

    private void end(Command command, Market market, Tender tender, TenderState state) {
        tenders.computeIfPresent(
                tender.account().number(), (number, given) -> given.remove(tender) && given.isEmpty() ? null : given);
        tell(command, market, tender, state);
    }

    private static void tell(Command command, Market market, Tender tender, TenderState state) {
        tender.account()
                .member()
                .tell(command, new TenderChangedEncoder())
                .date(market.days.today())
                .account(tender.account().id().text())
                .series(tender.series().id().text())
                .tender(tender.id())
                .direction(tender.direction())
                .qty(tender.qty())
                .state(state);
    }

    void clear() {
        tenders.clear();
    }

    public void write(StateWriter out) {
        out.each(tenders.values().stream().flatMap(List::stream).toList(), tender -> tender.write(out));
    }

    public void read(StateReader in, Market market) {
        in.each(() -> add(Tender.read(in, market)));
    }
}
