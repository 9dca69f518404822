package io.novate.simulator.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The model's rules for declaring a default, for the freeze that follows, and for porting the defaulter's clients. */
final class DefaultRules {
    private static final Set<String> UNFROZEN = Set.of(
            "close-out", "port", "auction", "waterfall", "recover", "sell-goods", "sell-collateral", "report-default");

    private final ModelState state;
    private final CollateralRules collateral;
    private final TradeRules tradeRules;
    private final FundRules fund;

    DefaultRules(ModelState state, CollateralRules collateral, TradeRules tradeRules) {
        this.state = state;
        this.collateral = collateral;
        this.tradeRules = tradeRules;
        fund = new FundRules(state, collateral);
    }

    /** Narrows what the other rules predict for a command that names a defaulter or one of its accounts. */
    Prediction underFreeze(Command command, Prediction prediction) {
        List<Account> named = Stream.of("account", "from", "to", "buyer", "seller")
                .map(key -> state.accounts.get(command.text(key)))
                .filter(account -> account != null && state.defaults.containsKey(account.member()))
                .toList();
        boolean namesDefaulter = Stream.of("member", "giver", "to-member", "buyer-member", "seller-member")
                .anyMatch(key -> state.defaults.containsKey(command.text(key)));
        if (named.isEmpty() && !namesDefaulter) {
            return prediction;
        }
        VerdictException.notModelledIf(
                command.has("buyer-member") || command.has("seller-member"), "a defaulter's trade in suspense");
        VerdictException.require(!Set.of("trade", "reinstate").contains(command.verb()), "the member is in default");
        VerdictException.require(
                !command.verb().equals("withdraw") || !state.awaitsWaterfall(command.text("member")), "frozen");
        boolean certain = UNFROZEN.contains(command.verb()) && named.stream().noneMatch(state.ported::containsKey);
        return certain ? prediction : Prediction.acceptedIf(false, prediction.effect());
    }

    Prediction declare(Command command) {
        String member = state.member(command);
        VerdictException.require(!state.defaults.containsKey(member), "in default already");
        VerdictException.notModelledIf(!state.followsFund || fund() == null, "a fund that is not followed");
        return Prediction.acceptedIf(state.openDay != null, () -> {
            MemberDefault declared = new MemberDefault();
            joinCappedPeriod(declared);
            state.defaults.put(member, declared);
            state.suspended.add(member);
            state.fund.variable.remove(member);
            state.offers
                    .values()
                    .removeIf(offer ->
                            offer.from.member().equals(member) || offer.taker().equals(member));
            state.deliveries.stream()
                    .filter(delivery -> delivery.is("instructed")
                            && delivery.seller.account.member().equals(member))
                    .forEach(delivery -> delivery.extras = delivery.extras.max(BigDecimal.ZERO));
            for (String survivor : state.survivors()) {
                BigDecimal basis = fund.paid(survivor).max(state.fund.required(survivor));
                BigDecimal cap = Money.round(basis.multiply(state.rulebookNumber("assessment-cap", "2", "2")), fund());

                declared.unused.put(survivor, fund.paid(survivor));
                declared.caps.put(survivor, cap);
                declared.assessable.putIfAbsent(survivor, cap);
            }
            declared.pool = new ClientPool(state, collateral, member, tradeRules.withNightTrades());
            declared.pool.shareOut();
        });
    }

    private String fund() {
        return state.fund.currency();
    }

    private void joinCappedPeriod(MemberDefault declared) {
        long days = state.rulebookNumber("assessment-period-days", "-1", "-1").longValue();
        if (days > 0 && state.today() != null) {
            declared.periodEnd = state.businessDaysAfter(state.today(), days);
            for (MemberDefault earlier : state.defaults.values()) {
                if (earlier.periodEnd != null && !state.today().isAfter(earlier.periodEnd)) {
                    declared.periodEnd = earlier.periodEnd;
                    declared.assessable = earlier.assessable;
                }
            }
        }
    }

    Prediction acceptPort(Command command) {
        Account account = state.account(command, "account");
        MemberDefault declared = state.unsettledDefault(command.text("defaulter"));
        VerdictException.require(account.side().equals("client"), "not a client account");
        boolean cancel = command.is("cancel", "yes");
        return Prediction.acceptedIf(
                !cancel
                        && account.is("individual-client", "omnibus-client")
                        && !state.suspended.contains(account.member()),
                cancel ? () -> declared.consents.remove(account) : () -> declared.consents.add(account));
    }

    Prediction port(Command command) {
        state.requireOpenDay();
        Account from = state.account(command, "from");
        Account to = state.account(command, "to");
        if (state.isRerun) {
            return Prediction.accepted(() -> state.positionsOf(from).forEach(position -> movePosition(position, to)));
        }
        MemberDefault declared = state.unsettledDefault(from.member());
        VerdictException.require(
                from.side().equals("client") && !state.ported.containsKey(from), "not an open client account");
        VerdictException.require(declared.consents.contains(to), "no consent");
        VerdictException.require(!state.suspended.contains(to.member()), "the taker is suspended");
        VerdictException.require(!from.keptGross() || to.keptGross(), "gross positions would be set off");
        VerdictException.require(!state.hasNightTrades(from), "night trades are waiting");
        BigDecimal share = command.has("share") ? command.share("share") : null;
        VerdictException.notModelledIf(
                share != null && declared.pool.mayBeSpent(), "a stated share of a pool that has been spent");
        VerdictException.notModelledIf(
                !from.is("individual-client", "omnibus-client") || !to.is("individual-client", "omnibus-client"),
                "a port from or to a special account");
        boolean certain = !command.has("share")
                && state.positionsOf(from).stream().anyMatch(Position::isHeld)
                && state.auctions.isEmpty()
                && state.positionsOf(to).stream().noneMatch(Position::hasTenders);
        return Prediction.acceptedIf(certain, () -> {
            if (share != null) {
                declared.pool.restate(from, share);
            }
            state.positionsOf(from).forEach(position -> movePosition(position, to));
            moveMoney(from, to);
            moveTheRest(from, to);
            declared.consents.remove(to);
            state.ported.put(from, to);
            if (share != null) {
                declared.pool.shareOut();
            }
        });
    }

    private void movePosition(Position from, Account receiver) {
        Position to = state.position(receiver, from.series);
        if (from.isHeld() || !from.unsettledLots.isEmpty() || from.tradingCash.signum() != 0) {
            state.movedInDefault.add(from.key());
        }
        List<Lot> lots = new ArrayList<>(from.longs);
        from.shorts.forEach(lot -> lots.add(lot.times(-1)));
        NoticeMoves.around(from, to, true, () -> {
            from.longs.clear();
            from.shorts.clear();
            for (Lot lot : lots) {
                to.changeContracts(lot, false);
                if (from.series.isFuture()) {
                    from.unsettledLots.add(lot.times(-1));
                    to.unsettledLots.add(lot);
                }
            }
        });
        to.rebooked |= !lots.isEmpty();
        from.rebooked |= !lots.isEmpty();
        to.covered += from.covered;
        to.tenderedLong += from.tenderedLong;
        to.tenderedShort += from.tenderedShort;
        from.covered = 0;
        from.tenderedLong = 0;
        from.tenderedShort = 0;
    }

    /** The old account keeps what its close will still post, so that it ends at nothing. */
    private void moveMoney(Account from, Account to) {
        Map<Holding, BigDecimal> moving =
                ProRata.weigh(state.holdingsOf(from.member(), "client"), holding -> state.clients.own(from, holding));
        for (Position position : state.positionsOf(from)) {
            Product product = position.series.product;
            moving.merge(
                    Holding.cash(CollateralAccount.of(from, product.currency)),
                    state.expectedAtClose(position).subtract(Money.times(position.traded, product.fee)),
                    BigDecimal::add);
        }
        moving.forEach((holding, amount) -> {
            if (amount.signum() != 0) {
                state.clients.move(from, holding, amount.negate());
                state.clients.move(
                        to,
                        new Holding(
                                CollateralAccount.of(
                                        to, holding.collateralAccount().currency()),
                                holding.asset()),
                        amount);
            }
        });
    }

    private void moveTheRest(Account from, Account to) {
        new VaultRules(state).moveAll(from, to);
        state.deliveries.stream()
                .filter(delivery -> !delivery.hasEnded())
                .flatMap(delivery -> delivery.sides().stream())
                .filter(side -> side.account.equals(from))
                .forEach(side -> side.account = to);
        state.openObligations().stream()
                .filter(each -> each.account.equals(from))
                .forEach(each -> each.account = to);
        for (List<String> key : List.copyOf(state.imposed.keySet())) {
            if (key.get(0).equals(from.id())) {
                ModelState.Imposed charge = state.imposed.remove(key);
                state.imposed.put(
                        List.of(to.id(), key.get(1)), new ModelState.Imposed(to, charge.currency(), charge.amount()));
            }
        }
    }

    Prediction sellCollateral(Command command) {
        String member = state.member(command);
        VerdictException.require(state.defaults.containsKey(member), "not in default");
        String currency = VerdictException.requireKnown(collateral.covers(command.text("asset")), "asset");
        Holding holding = new Holding(collateral.collateralAccount(command, currency), command.text("asset"));
        BigDecimal units = CollateralRules.amount(command);
        BigDecimal proceeds = command.money("proceeds", currency);
        VerdictException.require(
                state.held(holding)
                                .subtract(state.clients.pledged(holding, any -> true))
                                .compareTo(units)
                        >= 0,
                "too few free units");
        Map<Account, BigDecimal> owners = state.clients.owners(holding);
        owners.replaceAll((account, own) -> own.subtract(state.clients.pledged(holding, account::equals)));
        owners.keySet().removeIf(account -> command.has("account") && !command.is("account", account.id()));
        BigDecimal unnamed = command.has("account")
                ? BigDecimal.ZERO
                : state.clients.unnamed(holding).min(units);
        VerdictException.require(
                Money.sum(owners.values().stream()).add(unnamed).compareTo(units) >= 0, "not the client's own");
        return Prediction.acceptedIf(state.awaitsWaterfall(member), () -> {
            Map<Account, BigDecimal> sold = ProRata.share(units.subtract(unnamed), owners, holding.decimals());
            // The null account stands for the house side, and for what is unnamed, which goes first.
            sold.put(null, unnamed);
            state.defaults.get(member).pool.spent |= command.is("side", "client");
            sold.forEach((account, part) -> state.clients.move(account, holding, part.negate()));
            ProRata.share(proceeds, sold, Money.decimals(currency))
                    .forEach((account, part) ->
                            state.clients.move(account, Holding.cash(holding.collateralAccount()), part));
        });
    }
}
