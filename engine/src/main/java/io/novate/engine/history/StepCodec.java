package io.novate.engine.history;

import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.accounts.Account;
import io.novate.engine.amendments.Part;
import io.novate.engine.base.Register;
import io.novate.engine.options.ExerciseNotices;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.products.Currency;
import io.novate.engine.products.Product;
import io.novate.engine.products.Quote;

/** Writes and reads {@link Step}s. Snapshots and digests depend on this form and on the names of the kinds. */
final class StepCodec {
    private enum Kind {
        CHANGED,
        MOVED,
        OFFSET,
        RESTORED,
        REALLOCATED,
        CLOSED_OUT,
        EMPTIED,
        SUCCEEDED,
        REKEPT,
        SWEPT,
        EXERCISED,
        MARKED,
        REVERSED,
        CORRECTED,
        NOTICED,
        NOTICE_WITHDRAWN,
        BROUGHT_FORWARD,
        PROTECTED,
        NEVER_BOOKED
    }

    private final Register<Account> accounts;
    private final Register<Product> products;

    StepCodec(Register<Account> accounts, Register<Product> products) {
        this.accounts = accounts;
        this.products = products;
    }

    void write(StateWriter out, Step any) {
        if (any instanceof Step.Changed step) {
            writeChange(out.constant(Kind.CHANGED), step);
        } else if (any instanceof Step.Moved step) {
            begin(out, Kind.MOVED, step.from())
                    .number(step.to().number())
                    .number(step.sign())
                    .number(step.most())
                    .flag(step.sameOwner());
        } else if (any instanceof Step.Offset step) {
            begin(out, Kind.OFFSET, step.account()).number(step.most());
        } else if (any instanceof Step.Restored step) {
            begin(out, Kind.RESTORED, step.account())
                    .number(step.offsetDate())
                    .number(step.qty())
                    .flag(step.all());
        } else if (any instanceof Step.Reallocated step) {
            out.constant(Kind.REALLOCATED)
                    .each(step.legs(), leg -> writeLeg(out, leg))
                    .flag(step.averages());
        } else if (any instanceof Step.ClosedOut step) {
            Account taker = step.taker();
            begin(out, Kind.CLOSED_OUT, step.account()).number(taker == null ? -1 : taker.number());
            out.number(step.price()).number(step.net()).flag(step.auction());
        } else if (any instanceof Step.Reversed step) {
            writeReversal(out.constant(Kind.REVERSED), step);
        } else if (any instanceof Step.Corrected step) {
            out.constant(Kind.CORRECTED).each(step.changes(), change -> writeChange(out, change));
        } else if (any instanceof Step.NeverBooked step) {
            out.constant(Kind.NEVER_BOOKED).text(step.trade());
        } else {
            writeAccountOrClose(out, any);
        }
    }

    private static void writeAccountOrClose(StateWriter out, Step any) {
        if (any instanceof Step.Emptied step) {
            Currency currency = step.currency();
            begin(out, Kind.EMPTIED, step.account()).text(currency == null ? "" : currency.code());
        } else if (any instanceof Step.Succeeded step) {
            Product product = step.product();
            begin(out, Kind.SUCCEEDED, step.account())
                    .number(step.successor().number())
                    .number(product == null ? -1 : product.number());
        } else if (any instanceof Step.Rekept step) {
            step.before().write(begin(out, Kind.REKEPT, step.account()));
            step.after().write(out);
        } else if (any instanceof Step.Noticed step) {
            step.notice().write(begin(out, Kind.NOTICED, step.account()));
        } else if (any instanceof Step.NoticeWithdrawn step) {
            begin(out, Kind.NOTICE_WITHDRAWN, step.account())
                    .constant(step.kind())
                    .text(step.id())
                    .number(step.elsewhere());
        } else if (any instanceof Step.BroughtForward step) {
            step.denial().write(begin(out, Kind.BROUGHT_FORWARD, step.account()));
        } else if (any instanceof Step.Protected step) {
            begin(out, Kind.PROTECTED, step.to())
                    .number(step.moves())
                    .each(step.prices(), out::number)
                    .number(step.lastClose());
        } else if (any instanceof Step.Swept step) {
            out.constant(Kind.SWEPT).flag(step.atClose());
        } else if (any instanceof Step.Exercised step) {
            begin(out, Kind.EXERCISED, step.account())
                    .number(step.shorts())
                    .number(step.exercised())
                    .number(step.assigned());
        } else {
            Step.Marked step = (Step.Marked) any;
            out.constant(Kind.MARKED).number(step.price());
            step.previous().write(out);
            out.number(step.exchangeRate())
                    .number(step.deferredRate())
                    .number(step.underlying())
                    .number(step.strike());
            out.flag(step.automatic()).flag(step.priced());
        }
    }

    private static StateWriter begin(StateWriter out, Kind kind, Account account) {
        return out.constant(kind).number(account.number());
    }

    private static void writeChange(StateWriter out, Step.Changed change) {
        out.number(change.account().number()).number(change.longs()).number(change.shorts());
    }

    private static void writeLeg(StateWriter out, Step.Leg leg) {
        leg.part().write(out.number(leg.tradeDate()).text(leg.trade()));
        out.number(leg.holder().number()).each(leg.pieces(), piece -> piece.write(out));
    }

    private static void writeReversal(StateWriter out, Step.Reversed step) {
        out.number(step.tradeDate())
                .each(step.trades(), out::text)
                .each(step.accounts(), account -> out.number(account.number()));
        out.each(step.openings(), opening -> {
            writeChange(out.number(opening.date()), opening.change());
            out.each(opening.denials(), denial -> denial.write(out));
        });
        out.each(
                step.restated(),
                part -> out.number(part.tradeDate())
                        .text(part.trade())
                        .number(part.part())
                        .number(part.opened())
                        .number(part.price()));
    }

    Step read(StateReader in) {
        return switch (in.constant(Kind.class)) {
            case CHANGED -> readChange(in);
            case MOVED -> new Step.Moved(account(in), account(in), in.smallNumber(), in.number(), in.flag());
            case OFFSET -> new Step.Offset(account(in), in.number());
            case RESTORED -> new Step.Restored(account(in), in.smallNumber(), in.number(), in.flag());
            case REALLOCATED -> new Step.Reallocated(in.list(() -> readLeg(in)), in.flag());
            case CLOSED_OUT ->
                new Step.ClosedOut(account(in), accounts.orNull(in.smallNumber()), in.number(), in.number(), in.flag());
            case EMPTIED -> new Step.Emptied(account(in), Currency.find(in.text()));
            case SUCCEEDED -> new Step.Succeeded(account(in), account(in), products.orNull(in.smallNumber()));
            case REKEPT -> new Step.Rekept(account(in), Bookkeeping.read(in), Bookkeeping.read(in));
            case SWEPT -> new Step.Swept(in.flag());
            case EXERCISED -> new Step.Exercised(account(in), in.number(), in.number(), in.number());
            case MARKED ->
                new Step.Marked(
                        in.number(),
                        Quote.read(in),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.number(),
                        in.flag(),
                        in.flag());
            case REVERSED -> readReversal(in);
            case CORRECTED -> new Step.Corrected(in.list(() -> readChange(in)));
            case NOTICED -> new Step.Noticed(account(in), Notice.read(in));
            case NOTICE_WITHDRAWN ->
                new Step.NoticeWithdrawn(account(in), in.constant(ExerciseNotices.Kind.class), in.text(), in.number());
            case BROUGHT_FORWARD -> new Step.BroughtForward(account(in), Notice.read(in));
            case PROTECTED -> new Step.Protected(account(in), in.smallNumber(), in.list(in::number), in.number());
            case NEVER_BOOKED -> new Step.NeverBooked(in.text());
        };
    }

    private Account account(StateReader in) {
        return accounts.get(in.smallNumber());
    }

    private Step.Changed readChange(StateReader in) {
        return new Step.Changed(account(in), in.number(), in.number());
    }

    private Step.Leg readLeg(StateReader in) {
        return new Step.Leg(
                in.smallNumber(),
                in.text(),
                Part.read(in, accounts),
                account(in),
                in.list(() -> Part.read(in, accounts)));
    }

    private Step.Reversed readReversal(StateReader in) {
        return new Step.Reversed(
                in.smallNumber(),
                in.list(in::text),
                in.list(() -> account(in)),
                in.list(() -> new Step.Opening(in.smallNumber(), readChange(in), in.list(() -> Notice.read(in)))),
                in.list(() ->
                        new Step.Restated(in.smallNumber(), in.text(), in.smallNumber(), in.number(), in.number())));
    }
}
