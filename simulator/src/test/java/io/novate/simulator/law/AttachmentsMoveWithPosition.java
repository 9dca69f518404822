package io.novate.simulator.law;

import io.novate.codecs.KebabCase;
import io.novate.replay.reports.Report;
import io.novate.simulator.law.Attachments.Kind;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Law 6: what hangs on a position moves with it. Notices, pledges and tenders follow if the owner stays the same and
 * the contracts left behind cannot support them, and otherwise end. Goods and imposed margin follow a whole account,
 * and no night trade is left behind.
 */
final class AttachmentsMoveWithPosition implements Law {
    @Override
    public void check(Applied command, Run run, Trials trials) {
        if (!command.tookEffect()) {
            if (command.is(
                            "transfer",
                            "take-up",
                            "claim-offset",
                            "close-account",
                            "close-out",
                            "auction",
                            "award",
                            "port")
                    && command.isRejectedAs("still-in-use", "position-frozen")) {
                trials.refused();
            }
            return;
        }
        for (Row closed : command.events("account-closed")) {
            trials.run(() -> checkWholeAccount(command, closed.text("account"), run, trials));
        }
        for (Move move : Move.of(command, run)) {
            if (command.is("close-out", "award")) {
                move.sources().forEach(source -> checkNoNightTrades(command, source, move.series(), run, trials));
            }
            if (mayHaveAttachments(move, command, run)) {
                trials.run(() -> checkMove(command, move, run, trials));
            }
        }
    }

    private static boolean mayHaveAttachments(Move move, Applied command, Run run) {
        MarketData data = run.after().data();
        if (data.isFuture(move.series())) {
            return data.terms("series", move.series()).is("expiry", run.after().openDay())
                    && run.history().stream()
                            .anyMatch(earlier ->
                                    earlier.is("tender") && earlier.day().equals(command.day()));
        }
        // A close's own exercises and assignments use up notices and pledges before its sweeps.
        return command.events("exercise-settled").stream().noneMatch(event -> event.is("series", move.series()))
                && run.history().stream().anyMatch(earlier -> earlier.is("exercise", "deny-exercise", "cover-call"));
    }

    private static void checkCanMeasure(Applied command, Move move, Run run) {
        if (command.is("close-day")
                && run.after().rows(Report.TRADES).stream()
                        .anyMatch(part -> move.sources().contains(part.text("account"))
                                && part.is("series", move.series())
                                && part.text("trade_date").compareTo(command.day()) > 0)) {
            throw new Incomparable("measuring would open the next day, and book its night trades first");
        }
    }

    private static void checkMove(Applied command, Move move, Run run, Trials trials) {
        checkCanMeasure(command, move, run);
        long most = run.history().stream()
                .filter(earlier -> earlier.is("trade"))
                .mapToLong(trade -> trade.keys().count("qty"))
                .sum();
        Attachments sourceBefore = new Attachments(run.before(), move.series(), move.sources(), most);
        Attachments targetBefore = new Attachments(run.before(), move.series(), move.targets(), most);
        Attachments source = new Attachments(run.after(), move.series(), move.sources(), most);
        Attachments target = new Attachments(run.after(), move.series(), move.targets(), most);
        long unit = Math.max(1, run.after().data().productOf(move.series()).count("delivery-unit"));
        for (Kind kind : Kind.values()) {
            String what = KebabCase.of(kind) + " in a move by " + move.cause();
            Object[] details = {
                command.step(),
                move,
                "the source had " + sourceBefore.recorded(kind) + " and has " + source.recorded(kind),
                "the target had " + targetBefore.recorded(kind) + " and has " + target.recorded(kind)
            };
            long left = move.held(run.after(), move.sources(), kind.side);
            long sent = move.held(run.before(), move.sources(), kind.side) - left;
            long alreadyUnsupported = sourceBefore.recorded(kind) - sourceBefore.supported(kind);
            long received = move.held(run.after(), move.targets(), kind.side)
                    - move.held(run.before(), move.targets(), kind.side);
            trials.require(
                    sent <= 0 || source.recorded(kind) <= left + alreadyUnsupported, "left behind: " + what, details);
            long mayFollow = move.sameOwner() ? sourceBefore.recorded(kind) : 0;
            trials.require(
                    (move.sameOwner() && !sourceBefore.isExact())
                            || target.recorded(kind) <= targetBefore.recorded(kind) + mayFollow,
                    "passed to another owner: " + what,
                    details);
            // Requests and denials share the longs, and the law does not say which of the two stay behind.
            trials.require(
                    kind == Kind.REQUESTS
                            || source.supported(kind) >= Math.min(sourceBefore.supported(kind), left / unit * unit),
                    "taken from the contracts that stay: " + what,
                    details);
            // Lodged shares cannot leave their collateral account, except in a port.
            boolean canFollow = kind != Kind.PLEDGES || command.is("port") || move.isWithinOneCollateralAccount(run);
            if (move.sameOwner() && canFollow && sent == received && sent % unit == 0) {
                trials.require(
                        source.supported(kind) + target.supported(kind)
                                >= sourceBefore.supported(kind) + targetBefore.supported(kind),
                        "lost: " + what,
                        details);
            }
        }
    }

    /** Returns the imposed margin of each portfolio after some commands, by account and currency. */
    private static Map<List<String>, BigDecimal> imposedBy(Stream<Applied> commands) {
        Map<List<String>, BigDecimal> imposed = new HashMap<>();
        commands.flatMap(command -> command.events("additional-margin-set").stream())
                .forEach(event ->
                        imposed.put(List.of(event.text("account"), event.text("currency")), event.number("imposed")));
        return imposed;
    }

    private static void checkWholeAccount(Applied command, String account, Run run, Trials trials) {
        Map<List<String>, BigDecimal> imposedBefore = imposedBy(run.history().stream());
        Map<List<String>, BigDecimal> imposed = imposedBy(Stream.concat(run.history().stream(), Stream.of(command)));
        for (Report report : List.of(Report.POSITIONS, Report.VAULT)) {
            Row left = run.after().row(report, "account", account);
            trials.require(
                    List.of("long", "short", "conforming", "non_conforming").stream()
                            .allMatch(qty -> left.count(qty) == 0),
                    "a closed account keeps contracts or goods after " + command.verb(),
                    command.step(),
                    left);
        }
        trials.require(
                total(imposed).compareTo(total(imposedBefore)) == 0
                        && imposed.entrySet().stream()
                                .noneMatch(charge -> charge.getKey().get(0).equals(account)
                                        && charge.getValue().signum() > 0),
                "imposed margin does not follow an account in " + command.verb(),
                command.step(),
                imposedBefore,
                imposed);
        if (!command.is("open-day")) {
            checkNoNightTrades(command, account, "", run, trials);
        }
    }

    private static BigDecimal total(Map<List<String>, BigDecimal> charges) {
        return charges.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Requires that an account has no night trade waiting in a series or, if that is empty, in any. */
    private static void checkNoNightTrades(Applied command, String account, String series, Run run, Trials trials) {
        String today = command.day().isEmpty() ? run.after().lastClosedDay() : command.day();
        for (Row part : run.after().rows(Report.TRADES)) {
            trials.require(
                    !(part.is("account", account)
                            && part.is("state", "active")
                            && (series.isEmpty() || part.is("series", series))
                            && part.text("trade_date").compareTo(today) > 0),
                    "a night trade is left behind by " + command.verb(),
                    command.step(),
                    part);
        }
    }
}
