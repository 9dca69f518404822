package io.novate.engine.handlers.margin;

import io.novate.codecs.sbe.AdditionalMarginSetEncoder;
import io.novate.codecs.sbe.ConcentrationDecoder;
import io.novate.codecs.sbe.ImposeMarginDecoder;
import io.novate.codecs.sbe.LiftMarginDecoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.SuperMarginDecoder;
import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.accounts.Portfolio;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Fixed;
import io.novate.engine.collateral.CollateralAccount;
import io.novate.engine.margin.AdditionalMargins;
import io.novate.engine.margin.Charges;
import io.novate.engine.market.Market;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Handles the commands for additional margin (TCH 502.03). Every change to a portfolio's additional charges goes
 * through this class.
 */
public final class AdditionalMarginHandler {

    /**
     * The most, in minor units, that one kind of charge can total in a collateral account, so that a requirement cannot
     * overflow.
     */
    static final long LIMIT = 300_000_000_000_000_000L;

    private final Market market;
    private final AdditionalMargins additional;

    public AdditionalMarginHandler(Market market) {
        this.market = market;
        this.additional = market.additional;
    }

    /**
     * Sets the share of super margin that a class pays before a long market closure (TCH 502.03(1)). It applies from
     * the next assessment.
     */
    public void onSuperMargin(SuperMarginDecoder given, Command command) {
        Product leader = market.classes.requireLeader(market.listings.products().require(given.product()));
        long share = Fixed.notNegative(given.share(), Fixed.DECIMALS, "share");
        command.accept();
        additional.superShare(leader, share);
    }

    /**
     * Sets a class's concentration group, and how many contracts can be closed in a day (TCH 502.03(2)). They apply
     * from the next assessment.
     */
    public void onConcentration(ConcentrationDecoder given, Command command) {
        Product leader = market.classes.requireLeader(market.listings.products().require(given.product()));
        if (given.capacity() < 0) {
            throw new CommandRejectedException(Reason.INVALID_VALUE, "capacity must not be negative");
        }
        command.accept();
        additional.liquidity(leader, given.group(), given.capacity());
    }

    /** Adds a fixed charge to a portfolio's requirement, until an operator lifts it (TCH 503.01(1)). */
    public void onImposeMargin(ImposeMarginDecoder given, Command command) {
        Portfolio owner = Portfolio.margining(
                market.accounts.account(given.account(), command).requireOpen(), Currency.of(given.currency()));
        long amount = Fixed.positive(given.amount(), owner.currency().decimals(), "amount");
        market.idempotency.applyOnce(command, owner.account().member(), () -> {
            if (findChargedPortfolio(owner.account(), given.id()).isPresent()) {
                throw new CommandRejectedException(
                        Reason.ID_REUSED, "charge " + given.id() + " is still in force; choose another id");
            }
            long imposed = additional.all().entrySet().stream()
                    .filter(entry -> entry.getKey().currency().equals(owner.currency())
                            && CollateralAccount.of(entry.getKey().account())
                                    .equals(CollateralAccount.of(owner.account())))
                    .mapToLong(entry -> entry.getValue().imposedTotal())
                    .sum();
            if (amount > LIMIT - imposed) {
                throw new CommandRejectedException(
                        Reason.OVERFLOW,
                        "imposed margin is limited to " + owner.currency().text(LIMIT));
            }
            command.accept();
            changeImposed(command, owner, charges -> charges.put(given.id(), amount));
        });
    }

    /** Removes an imposed charge from a portfolio's requirement. */
    public void onLiftMargin(LiftMarginDecoder given, Command command) {
        Account account = market.accounts.account(given.account(), command);
        market.idempotency.applyOnce(command, account.member(), () -> {
            Portfolio owner = findChargedPortfolio(account, given.charge())
                    .orElseThrow(() -> new CommandRejectedException(
                            Reason.UNKNOWN_RULE, account.id() + " has no imposed charge " + given.charge()));
            command.accept();
            changeImposed(command, owner, charges -> charges.remove(given.charge()));
        });
    }

    /** Moves an account's imposed charges to the account that takes its place. */
    public void moveImposed(Command command, Account from, Account to) {
        for (Portfolio old : additional.all().keySet().stream()
                .filter(owner -> owner.account() == from)
                .toList()) {
            Portfolio next = Portfolio.margining(to, old.currency());
            Map<String, Long> imposed = additional.of(old).imposed();
            changeImposed(command, old, Map::clear);
            imposed.forEach((id, amount) -> {
                long fits = Math.min(amount, LIMIT - additional.of(next).imposedTotal());
                changeImposed(command, next, charges -> charges.merge(id, fits, Long::sum));
            });
        }
    }

    private Optional<Portfolio> findChargedPortfolio(Account account, String id) {
        return Currency.all().stream()
                .flatMap(
                        currency -> Stream.of(new Portfolio(account, currency), Portfolio.margining(account, currency)))
                .filter(owner -> additional.of(owner).imposed().containsKey(id))
                .findFirst();
    }

    private void changeImposed(Command command, Portfolio owner, Consumer<Map<String, Long>> change) {
        Charges old = additional.of(owner);
        SortedMap<String, Long> imposed = new TreeMap<>(old.imposed());
        change.accept(imposed);
        setCharges(command, owner, new Charges(old.assessed(), imposed, old.stale()));
    }

    /**
     * Assesses super, concentration and settlement margin on the present positions of the chosen members. It never
     * rejects the command.
     *
     * @param pricedOn the earliest day whose price of shares is good enough
     */
    public void assess(Command command, Predicate<Member> members, int pricedOn) {
        markStale(members, pricedOn);
        AdditionalMarginAssessment assessment = new AdditionalMarginAssessment(market, members);
        replace(
                command,
                members,
                Map.of(
                        Charges.Kind.SUPER,
                        assessment.superMargin(),
                        Charges.Kind.CONCENTRATION,
                        assessment.concentration(),
                        Charges.Kind.SETTLEMENT,
                        market.obligations.margins(),
                        Charges.Kind.DELIVERY_DEPOSIT,
                        market.model.convention().marksSettlementMargin()
                                ? market.deliveries.depositsLacking()
                                : Map.of()));
    }

    /** Assesses settlement margin again, in case a command has changed what is still to settle, or its price. */
    public void reassessSettlement(Command command) {
        if (market.model.convention().marksSettlementMargin()) {
            markStale(member -> true, market.days.lastClosed());
            replace(
                    command,
                    additional.settling(),
                    member -> true,
                    Map.of(
                            Charges.Kind.SETTLEMENT,
                            market.obligations.margins(),
                            Charges.Kind.DELIVERY_DEPOSIT,
                            market.deliveries.depositsLacking()));
        }
    }

    private void markStale(Predicate<Member> members, int pricedOn) {
        Set<Portfolio> stale = market.model.convention().marksSettlementMargin()
                ? market.obligations.unpricedSince(pricedOn)
                : Set.of();
        SortedSet<Portfolio> owners = new TreeSet<>(additional.settling());
        owners.addAll(stale);
        for (Portfolio owner : owners) {
            Charges old = additional.of(owner);
            if (members.test(owner.account().member()) && old.stale() != stale.contains(owner)) {
                store(owner, new Charges(old.assessed(), old.imposed(), !old.stale()));
            }
        }
    }

    /**
     * Replaces the chosen members' charges of the given kinds. A collateral account's total of each kind is capped at
     * {@link #LIMIT}, which is far above any real charge.
     */
    public void replace(
            Command command, Predicate<Member> members, Map<Charges.Kind, Map<Portfolio, BigDecimal>> amounts) {
        replace(command, additional.all().keySet(), members, amounts);
    }

    private void replace(
            Command command,
            Set<Portfolio> charged,
            Predicate<Member> members,
            Map<Charges.Kind, Map<Portfolio, BigDecimal>> amounts) {
        SortedSet<Portfolio> owners = new TreeSet<>(charged);
        amounts.values().forEach(byOwner -> owners.addAll(byOwner.keySet()));
        owners.removeIf(owner -> !members.test(owner.account().member()));
        Map<List<Object>, Long> used = new HashMap<>();
        for (Portfolio owner : owners) {
            Charges charges = additional.of(owner);
            for (Map.Entry<Charges.Kind, Map<Portfolio, BigDecimal>> kind : amounts.entrySet()) {
                List<Object> key = List.of(CollateralAccount.of(owner.account()), owner.currency(), kind.getKey());
                long amount = kind.getValue()
                        .getOrDefault(owner, BigDecimal.ZERO)
                        .min(BigDecimal.valueOf(LIMIT - used.getOrDefault(key, 0L)))
                        .longValueExact();
                amount = mayLower(owner) || kind.getKey() == Charges.Kind.DELIVERY_DEPOSIT
                        ? amount
                        : Math.max(amount, charges.of(kind.getKey()));
                used.merge(key, amount, Long::sum);
                charges = charges.with(kind.getKey(), amount);
            }
            setCharges(command, owner, charges);
        }
    }

    private void setCharges(Command command, Portfolio owner, Charges charges) {
        if (charges.equals(additional.of(owner))) {
            return;
        }
        store(owner, charges);
        Currency currency = owner.currency();
        AdditionalMarginSetEncoder event =
                owner.account().member().beginEvent(command, new AdditionalMarginSetEncoder());
        event.date(market.days.today()).account(owner.account().id().text()).currency(currency.code());
        currency.put(charges.of(Charges.Kind.SUPER), event.superMargin());
        currency.put(charges.of(Charges.Kind.CONCENTRATION), event.concentration());
        currency.put(
                charges.of(Charges.Kind.SETTLEMENT) + charges.of(Charges.Kind.DELIVERY_DEPOSIT), event.settlement());
        currency.put(charges.of(Charges.Kind.UNCOVERED_RISK), event.uncoveredRisk());
        currency.put(charges.imposedTotal(), event.imposed());
    }

    private void store(Portfolio owner, Charges charges) {
        market.margins.setAdditional(owner, additional.of(owner), charges);
        additional.set(owner, charges);
    }

    private boolean mayLower(Portfolio owner) {
        return market.model.convention().lowersIncompleteCharges()
                || market.margins.isComplete(market.margins.portfolio(owner.account(), owner.currency()));
    }
}
