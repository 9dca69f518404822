package io.novate.engine.accounts;

import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Keeping;
import io.novate.codecs.sbe.Offsetting;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Register;
import io.novate.engine.days.BusinessDays;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The terms on which an account was opened. A name that does not apply is empty.
 *
 * @param participant the non-clearing participant whose business it holds
 * @param trader the designated trader whose account it is (SEOCH 1.7)
 * @param classes the products that the trader makes a market in
 * @param approved the day on which the trader's one-year approval starts
 * @param broker the broker participant whose business it holds (SEOCH 1.8)
 */
public record AccountTerms(
        AccountType type,
        Keeping keeping,
        Offsetting offsetting,
        @Nullable Member participant,
        String trader,
        List<String> classes,
        int approved,
        String broker,
        boolean longOnly) {

    /** Returns the default terms for an account type. */
    public static AccountTerms of(AccountType type, @Nullable Member participant) {
        return new AccountTerms(
                type, usualKeeping(type), Offsetting.MANUAL, participant, "", List.of(), BusinessDays.NONE, "", false);
    }

    public static Keeping usualKeeping(AccountType type) {
        return switch (type) {
            case HOUSE, INDIVIDUAL_CLIENT, MARKET_MAKER, APT -> Keeping.NET;
            default -> Keeping.GROSS;
        };
    }

    /** Whether the account is for the member or its own clients, and not for a participant, trader or broker. */
    boolean isMembersOwn() {
        return participant == null && trader.isEmpty() && broker.isEmpty();
    }

    /** The first day on which a designated trader's account is no longer valid (SEOCH 1.7.3). */
    public int lapses() {
        return (int) LocalDate.ofEpochDay(approved).plusYears(1).toEpochDay();
    }

    /** Returns these terms, or rejects the command if they are not a valid combination. */
    public AccountTerms checked() {
        if (keeping != usualKeeping(type) && type != AccountType.HOUSE) {
            throw new CommandRejectedException(
                    Reason.KEEPING_NOT_ALLOWED,
                    "an account of type " + KebabCase.of(type) + " is kept " + KebabCase.of(usualKeeping(type))
                            + " (SEOCH 1.5.1); only a house account has a choice");
        }
        boolean clients = type == AccountType.INDIVIDUAL_CLIENT || type == AccountType.OMNIBUS_CLIENT;
        boolean marketMaker = type == AccountType.MARKET_MAKER;
        require(
                participant == null || clients || marketMaker,
                "a non-clearing participant has only client and market-maker accounts");
        require(
                trader.isEmpty() || (participant == null && (marketMaker || type == AccountType.HOUSE)),
                "a designated trader has only a clearing member's market-maker and house accounts");
        require(
                broker.isEmpty() || (participant == null && clients),
                "a broker participant has only a clearing member's individual and omnibus accounts");
        checkTraderAndBroker();
        return this;
    }

    private void checkTraderAndBroker() {
        require(
                classes.isEmpty() != (type == AccountType.MARKET_MAKER && !trader.isEmpty()),
                "a designated trader's market-maker account needs classes, and no other has them");
        require(
                trader.isEmpty() == (approved == BusinessDays.NONE),
                "a designated trader's account needs the date of its approval as approved, and no other has one");
        require(!longOnly || !broker.isEmpty(), "only a broker participant's account is long-only");
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new CommandRejectedException(Reason.ACCOUNT_NOT_ALLOWED, rule);
        }
    }

    void write(StateWriter out) {
        out.constant(type)
                .constant(keeping)
                .constant(offsetting)
                .number(participant == null ? -1 : participant.number());
        out.text(trader).each(classes, out::text).number(approved).text(broker).flag(longOnly);
    }

    static AccountTerms read(StateReader in, Register<Member> members) {
        return new AccountTerms(
                in.constant(AccountType.class),
                in.constant(Keeping.class),
                in.constant(Offsetting.class),
                members.orNull(in.smallNumber()),
                in.text(),
                in.list(in::text),
                in.smallNumber(),
                in.text(),
                in.flag());
    }
}
