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
import io.novate.engine.base.Exact;
import io.novate.engine.base.Fixed;
import io.novate.engine.base.ProRata;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.collateral.Posting;
import io.novate.engine.defaults.Default;
import io.novate.engine.handlers.collateral.CollateralHandler;
import io.novate.engine.handlers.reservefund.TopUpHandler;
import io.novate.engine.market.Market;
import io.novate.engine.reservefund.ReserveFund;
import io.novate.engine.reservefund.TopUpCause;
import io.novate.engine.rulebook.Parameter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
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
    private final CollateralLiquidation client;
    private final List<Default.Draw> draws = new ArrayList<>();
    private final List<Posting> assessments = new ArrayList<>();

    private Waterfall(Market market, Default declared, long costs) {
        this.market = market;
        this.fund = market.fund;
        this.declared = declared;
        house = new CollateralLiquidation(market, declared, Side.HOUSE, costs);
        client = new CollateralLiquidation(market, declared, Side.CLIENT, 0);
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
                || market.bookings.all().stream()
                        .anyMatch(booking -> booking.account().member() == member)) {
            throw new CommandRejectedException(
                    Reason.STILL_IN_USE, member + "'s cash for today has not been posted; close the day first");
        }
    }

    /**
     * Plans the first layer, the defaulter's collateral. House collateral pays the debt of the client side too, but
     * client collateral never pays the debt of the house side.
     */
    private void takeOwnCollateral() {
        client.raise(0);
        house.raise(client.debt());
        long paidByClientSide = client.loss() - client.debt();
        draws.add(new Default.Draw(
                Resource.DEFAULTER_COLLATERAL,
                declared.member(),
                Side.CLIENT,
                Math.addExact(paidByClientSide, client.surplus()),
                paidByClientSide));
        long paidByHouseSide = house.loss() - house.debt();
        long passedToClientSide = Math.min(house.surplus(), client.debt());
        draws.add(new Default.Draw(
                Resource.DEFAULTER_COLLATERAL,
                declared.member(),
                Side.HOUSE,
                Math.addExact(paidByHouseSide, house.surplus()),
                paidByHouseSide + passedToClientSide));
        house.post(CashKind.HOUSE_SURPLUS, -passedToClientSide);
        client.post(CashKind.HOUSE_SURPLUS, passedToClientSide);
    }

    private void takeFundAndAssessments() {
        if (debt() > 0) {
            fund.assets().forEach(asset -> asset.checkFresh(market.listings.exchangeRates(), market.days));
        }
        take(Resource.DEFAULTER_CONTRIBUTION, declared.member(), fund.value(fund.of(declared.member())), debt());
        take(Resource.HOUSE_TRANCHE, null, fund.houseCash(), debt());
        shareAmongSurvivors(Resource.SURVIVOR_CONTRIBUTION, member -> fund.value(fund.of(member)));
        shareAmongSurvivors(
                Resource.ASSESSMENT,
                member -> Exact.times(
                        Math.max(fund.required(member), fund.value(fund.of(member))),
                        market.rulebook.get(Parameter.ASSESSMENT_CAP)));
        draws.add(new Default.Draw(Resource.UNCOVERED, null, Side.HOUSE, 0, debt()));
    }

    private long debt() {
        return Math.addExact(house.debt(), client.debt());
    }

    private void shareAmongSurvivors(Resource layer, ToLongFunction<Member> available) {
        List<Member> survivors = fund.contributors().stream()
                .filter(member -> available.applyAsLong(member) > 0)
                .toList();
        List<BigInteger> weights = survivors.stream()
                .map(member -> BigInteger.valueOf(available.applyAsLong(member)))
                .toList();
        long[] shares = ProRata.of(
                weights.stream()
                        .reduce(BigInteger.ZERO, BigInteger::add)
                        .min(BigInteger.valueOf(debt()))
                        .longValue(),
                weights);
        for (int i = 0; i < shares.length; i++) {
            take(layer, survivors.get(i), weights.get(i).longValue(), shares[i]);
        }
    }

    /**
     * Plans to draw on one payer in one layer, and pays the client side's debt first. An assessment is debited to the
     * survivor's house collateral account, where a margin call collects it.
     */
    private void take(Resource layer, @Nullable Member payer, long available, long wanted) {
        long used = Math.min(available, wanted);
        draws.add(new Default.Draw(layer, payer, Side.HOUSE, available, used));
        long forClients = Math.min(used, client.debt());
        client.post(CashKind.RESERVE_FUND, forClients);
        house.post(CashKind.RESERVE_FUND, used - forClients);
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
        List<Posting> postings = Stream.of(client.postings, house.postings, assessments)
                .flatMap(List::stream)
                .toList();
        market.ledger.acceptAndPost(command, merged(postings));
        declared.settle(market.days.current(), draws);
        for (CollateralLiquidation side : List.of(client, house)) {
            side.sold.forEach(
                    (asset, units) -> new CollateralHandler(market).lodge(command, side.owner, asset, -units));
        }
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
        }
    }
}
