package io.novate.engine.handlers.defaults;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.CashKind;
import io.novate.codecs.sbe.LossSharedEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Resource;
import io.novate.codecs.sbe.Side;
import io.novate.codecs.sbe.WaterfallDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Default;
import io.novate.engine.defaults.Survivor;
import io.novate.engine.handlers.reservefund.TopUpHandler;
import io.novate.engine.market.Market;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.reservefund.TopUpCause;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a defaulter's loss through each layer of the default waterfall in turn. At Nasdaq Clearing in 2018, EUR 114m of
 * loss was left after the defaulter's own resources. The clearing house's tranche paid 7m, and the surviving members'
 * contributions of 166m paid the other 107m.
 */
public final class Waterfall {
    private final Market market;
    private final ReserveFund fund;
    private final Default declared;
    private final CollateralLiquidation house;

    /** Each client's own estate, and last what the clients have together. */
    private final List<CollateralLiquidation> clients;

    private final List<Default.Draw> draws = new ArrayList<>();
    private final List<Posting> assessments = new ArrayList<>();
    private long notGuaranteed;

    private Waterfall(Market market, Default declared, long costs) {
        this.market = market;
        this.fund = market.fund;
        this.declared = declared;
        house = new CollateralLiquidation(market, market.rules().defaults().houseEstate(declared.member()), costs);
        clients = market.rules().defaults().clientEstates(declared.member()).stream()
                .map(estate -> new CollateralLiquidation(market, estate, 0))
                .toList();
    }

    /**
     * Settles a default once the member has no positions left. Its loss is paid from its collateral, its fund
     * contribution, the clearing house's tranche, the survivors' contributions and then assessments. The variable
     * contributions are then recalculated to refill the fund.
     */
    public static void onWaterfall(WaterfallDecoder given, Command command, Market market) {
        Member member = market.accounts.clearingMember(given.member(), command);
        market.idempotency.applyOnce(command, member, () -> {
            Default declared = market.defaults.requireOpen(member);
            checkLossIsKnown(market, member);
            Waterfall waterfall = new Waterfall(
                    market,
                    declared,
                    Fixed.charge(given.costs(), market.fund.currency().decimals(), "costs"));
            waterfall.takeOwnCollateral();
            waterfall.takeFundAndAssessments();
            waterfall.apply(command);
        });
    }

    private static void checkLossIsKnown(Market market, Member member) {
        for (Account account : member.accounts()) {
            if (market.positions.of(account).findAny().isPresent()
                    || market.night.names(account)
                    || market.deliveries.involves(account)
                    || market.obligations.involves(account)) {
                throw new CommandRejectedException(
                        Reason.STILL_IN_USE,
                        account
                                + " still has positions, deliveries or obligations; port, auction, close out or"
                                + " settle them");
            }
        }
        if (market.balances.of(member).anyMatch(balance -> balance.accrued() != 0)
                || market.rules().defaults().hasUnpostedCash(member)
                || market.bookings.all().stream()
                        .anyMatch(booking -> booking.account().member() == member)) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE, member + "'s cash for today has not been posted; close the day first");
        }
    }

    /**
     * Plans the first layer, the defaulter's collateral. House collateral pays clients' debts too, but a client's
     * collateral pays neither the debt of the house side nor another client's.
     */
    private void takeOwnCollateral() {
        CollateralLiquidation unnamed = clients.get(clients.size() - 1);
        List<CollateralLiquidation> named = clients.subList(0, clients.size() - 1);
        named.forEach(client -> client.raise(0));
        // Count the clients' unpaid fines and fees first, so that unnamed collateral goes to their trading losses.
        long clientCharges = unpaidChargesOfClients();
        unnamed.raise(sum(named, CollateralLiquidation::debt));
        if (!named.isEmpty()) {
            long passed = Math.min(unnamed.surplus(), sum(named, CollateralLiquidation::debt));
            unnamed.post(CashKind.PORTING, -passed);
            payClients(CashKind.PORTING, passed);
        }
        house.raise(clientDebt());
        long paidByClientSide = sum(clients, CollateralLiquidation::loss) - clientDebt();
        draws.add(new Default.Draw(
                Resource.DEFAULTER_COLLATERAL,
                declared.member(),
                Side.CLIENT,
                Math.addExact(paidByClientSide, sum(clients, CollateralLiquidation::surplus)),
                paidByClientSide));
        long paidByHouseSide = house.loss() - house.debt();
        long passedToClientSide = Math.min(house.surplus(), clientDebt());
        draws.add(new Default.Draw(
                Resource.DEFAULTER_COLLATERAL,
                declared.member(),
                Side.HOUSE,
                Math.addExact(paidByHouseSide, house.surplus()),
                paidByHouseSide + passedToClientSide));
        clients.stream()
                .filter(client -> client.debt() > 0)
                .forEach(client -> market.rules().defaults().checkGoodsSold(client.estate));
        notGuaranteed = Math.addExact(house.notGuaranteed(), Math.min(clientCharges, clientDebt()));
        house.post(CashKind.HOUSE_SURPLUS, -passedToClientSide);
        payClients(CashKind.HOUSE_SURPLUS, passedToClientSide);
    }

    /** Accounts that are margined together are one client's, so the charges of one can be the debt of another. */
    private long unpaidChargesOfClients() {
        return clients.stream()
                .collect(Collectors.groupingBy(
                        client -> Optional.ofNullable(client.estate.client()).map(Account::host)))
                .values()
                .stream()
                .mapToLong(same -> Math.min(
                        sum(same, CollateralLiquidation::debt), sum(same, CollateralLiquidation::notGuaranteed)))
                .reduce(0, Math::addExact);
    }

    private void takeFundAndAssessments() {
        if (debt() > 0) {
            fund.assets().forEach(asset -> asset.checkFresh(market.listings.exchangeRates(), market.days));
        }
        take(Resource.DEFAULTER_CONTRIBUTION, declared.member(), fund.value(fund.of(declared.member())), debt());
        if (debt() > 0) {
            market.rules().defaults().checkGoodsSold(house.estate);
        }
        if (Math.min(notGuaranteed, debt()) > 0) {
            take(Resource.WRITTEN_OFF, null, notGuaranteed, debt());
        }
        take(Resource.HOUSE_TRANCHE, null, fund.houseCash(), debt());
        List<Survivor> survivors = market.rules().defaults().survivors(declared);
        shareAmong(survivors, Resource.SURVIVOR_CONTRIBUTION, Survivor::contribution);
        shareAmong(survivors, Resource.ASSESSMENT, Survivor::cap);
        draws.add(new Default.Draw(Resource.UNCOVERED, null, Side.HOUSE, 0, debt()));
    }

    private long debt() {
        return Math.addExact(house.debt(), clientDebt());
    }

    private long clientDebt() {
        return sum(clients, CollateralLiquidation::debt);
    }

    private static long sum(List<CollateralLiquidation> estates, ToLongFunction<CollateralLiquidation> figure) {
        return estates.stream().mapToLong(figure).reduce(0, Math::addExact);
    }

    /** Shares an amount among the clients that are in debt, in proportion to their debts. */
    private void payClients(CashKind kind, long amount) {
        Map<CollateralLiquidation, Long> debts = new LinkedHashMap<>();
        clients.forEach(client -> debts.put(client, client.debt()));
        Map<CollateralLiquidation, Long> shares = ProRata.upTo(amount, debts);
        clients.forEach(client -> client.post(kind, shares.getOrDefault(client, 0L)));
    }

    private void shareAmong(List<Survivor> survivors, Resource layer, ToLongFunction<Survivor> available) {
        Map<Member, Long> limits = new LinkedHashMap<>();
        survivors.stream()
                .filter(survivor -> available.applyAsLong(survivor) > 0)
                .forEach(survivor -> limits.put(survivor.member(), available.applyAsLong(survivor)));
        Map<Member, Long> shares = ProRata.upTo(debt(), limits);
        limits.forEach((member, limit) -> take(layer, member, limit, shares.getOrDefault(member, 0L)));
    }

    /**
     * Plans to draw on one payer in one layer, and pays the clients' debts first. An assessment is debited to the
     * survivor's house collateral account, where a margin call collects it.
     */
    private void take(Resource layer, @Nullable Member payer, long available, long wanted) {
        long used = Math.min(available, wanted);
        draws.add(new Default.Draw(layer, payer, Side.HOUSE, available, used));
        CashKind kind = layer == Resource.WRITTEN_OFF ? CashKind.WRITE_OFF : CashKind.RESERVE_FUND;
        long forClients = Math.min(used, clientDebt());
        payClients(kind, forClients);
        house.post(kind, used - forClients);
        if (layer == Resource.ASSESSMENT) {
            assessments.add(new Posting(
                    new CollateralAccount(requireNonNull(payer), Side.HOUSE),
                    null,
                    CashKind.ASSESSMENT,
                    fund.currency(),
                    -used));
        }
    }

    private void apply(Command command) {
        List<CollateralLiquidation> estates =
                Stream.concat(clients.stream(), Stream.of(house)).toList();
        market.ledger.acceptAndPost(
                command,
                merged(Stream.concat(estates.stream().flatMap(estate -> estate.postings.stream()), assessments.stream())
                        .toList()));
        declared.settle(market.days.current(), draws);
        estates.forEach(liquidation -> liquidation.removeSold(command));
        draws.stream().filter(draw -> draw.used() > 0).forEach(draw -> applyDraw(command, draw));
        market.balances.of(declared.member()).forEach(balance -> market.calls.review(command, balance));
        new TopUpHandler(market).recalculate(command, TopUpCause.REPLENISHMENT);
        fund.checkConserved();
    }

    /**
     * Merges an account's postings of the same kind and currency, so that the defaulter's events do not show what each
     * survivor paid.
     */
    private static List<Posting> merged(List<Posting> postings) {
        Map<Posting, Long> totals = new LinkedHashMap<>();
        postings.forEach(posting -> totals.merge(posting.withAmount(0), posting.amount(), Math::addExact));
        return totals.entrySet().stream()
                .map(total -> total.getKey().withAmount(total.getValue()))
                .toList();
    }

    /** Tells the payer of a draw, and takes the amount out of the reserve fund if the layer is part of the fund. */
    private void applyDraw(Command command, Default.Draw draw) {
        Member payer = draw.payer();
        if (payer == null) {
            fund.addHouseCash(draw.layer() == Resource.HOUSE_TRANCHE ? -draw.used() : 0);
            return;
        }
        fund.currency()
                .put(
                        draw.used(),
                        payer.beginEvent(command, new LossSharedEncoder())
                                .date(market.days.today())
                                .defaulter(declared.member().id().text())
                                .layer(draw.layer())
                                .currency(fund.currency().code())
                                .amount());
        if (draw.layer() == Resource.DEFAULTER_CONTRIBUTION || draw.layer() == Resource.SURVIVOR_CONTRIBUTION) {
            fund.draw(command, payer, draw.used());
            market.defaults.open().forEach(other -> other.declaration().onContributionUsed(payer, draw.used()));
        }
    }
}
