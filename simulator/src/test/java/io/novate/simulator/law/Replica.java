package io.novate.simulator.law;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.RecordBuilder;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.Sender;
import io.novate.codecs.Sha256;
import io.novate.codecs.sbe.Door;
import io.novate.codecs.schema.BadInputException;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.Output;
import io.novate.engine.statements.SeriesFacts;
import io.novate.replay.Observer;
import io.novate.replay.StateMachine;
import io.novate.replay.reports.DayEvents;
import io.novate.replay.reports.Report;
import io.novate.simulator.run.InMemoryNode;
import io.novate.simulator.run.Outcome;
import io.novate.simulator.run.Reports;
import io.novate.simulator.run.Step;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** An engine that is cheap to copy, so that a law can try commands on it without changing the run. */
final class Replica {
    private static final Observer NO_OBSERVER = new Observer() {};
    private static final ThreadLocal<RecordBuilder> RECORDS = ThreadLocal.withInitial(RecordBuilder::new);
    private static final ThreadLocal<Output> OUTPUTS = ThreadLocal.withInitial(Output::new);
    private static final String[] TRADING_CASH = {
        "variation", "close-out", "premium", "exercise", "deferred-charge", "residue", "compensation"
    };

    private final RulesVersion startingRules;
    private final StateMachine state;
    private final MarketData data;
    private final Map<List<String>, BigDecimal> tradingCash;
    private final Map<Report, List<Row>> reports = new EnumMap<>(Report.class);
    private final List<TextLine> probes = new ArrayList<>();
    private long timeNs;

    Replica(RulesVersion startingRules) {
        this(startingRules, new StateMachine(), new MarketData(), Map.of());
    }

    private Replica(
            RulesVersion startingRules, StateMachine state, MarketData data, Map<List<String>, BigDecimal> cash) {
        this.startingRules = startingRules;
        this.state = state;
        this.data = data;
        this.tradingCash = new HashMap<>(cash);
    }

    Replica copy() {
        StateMachine same = state.sequence() == 0 ? new StateMachine() : InMemoryNode.load(InMemoryNode.save(state));
        Replica copy = new Replica(startingRules, same, new MarketData(data), tradingCash);
        copy.timeNs = timeNs;
        copy.reports.putAll(reports);
        copy.probes.addAll(probes);
        return copy;
    }

    Applied apply(Step step) {
        String day = openDay();
        Map<String, BigDecimal> oldSizes = step.line().verb().equals("corporate-action") ? sizes() : Map.of();
        Applied command = new Applied(step, execute(step), day);
        if (command.tookEffect()) {
            timeNs = step.timeNs();
            reports.clear();
            data.observe(command, oldSizes, this);
            for (Row posting : command.events("cash-posted")) {
                if (posting.is("kind", TRADING_CASH)) {
                    tradingCash.merge(
                            List.of(posting.text("account"), posting.text("currency")),
                            posting.number("amount"),
                            BigDecimal::add);
                }
            }
        }
        return command;
    }

    private Outcome execute(Step step) {
        CommandRecord record;
        try {
            RecordBuilder builder = RECORDS.get()
                    .begin(step.sender().equals(Sender.LOCAL) ? Door.LOCAL : Door.TCP, step.sender(), "laws", 0)
                    .startingAt(startingRules);
            builder.add(step.frame().buffer(), 0);
            record = builder.stamp(state.sequence() + 1, step.timeNs(), step.seed())
                    .readWith(new CommandRecord());
        } catch (BadInputException tooLarge) {
            throw new Incomparable("a value is too large for a command");
        }
        Output output = OUTPUTS.get();
        output.clear();
        state.apply(record, new byte[Sha256.LENGTH], output, NO_OBSERVER);
        return Outcome.withoutDigest(output, 0);
    }

    /** Applies the one command that another replica is ahead by, and reuses the reports that it has made. */
    void catchUpWith(Replica ahead, Step step) {
        apply(step);
        reports.putAll(ahead.reports);
    }

    /** Applies a command of the law's own. See {@link #command}. */
    Applied send(String template, Object... values) {
        Applied command = apply(command(template, values));
        if (command.tookEffect()) {
            probes.add(command.step().line());
        }
        return command;
    }

    /** Builds a command from the local sender. Each {@code ?} takes the next value, and {@code #} is a new id. */
    Step command(String template, Object... values) {
        String[] words = template.split(" ");
        Map<String, String> keys = new LinkedHashMap<>();
        int next = 0;
        for (int i = 1; i < words.length; i++) {
            int equals = words[i].indexOf('=');
            Object value = words[i].substring(equals + 1);
            if (value.equals("?")) {
                value = values[next++];
            } else if (value.equals("#")) {
                value = "probe" + state.sequence();
            }
            keys.put(
                    words[i].substring(0, equals),
                    value instanceof BigDecimal number ? number.toPlainString() : value.toString());
        }
        return new Step(new TextLine(words[0], keys), Sender.LOCAL, timeNs + 1, 1);
    }

    /** Describes the commands that a law has sent to this replica, so that a failure can be reproduced. */
    String probes() {
        return "on a copy, after:"
                + String.join("", probes.stream().map(line -> "\n    " + line).toList());
    }

    long probeCount(String... verbs) {
        return probes.stream()
                .filter(line -> List.of(verbs).contains(line.verb()))
                .count();
    }

    /** Opens the next business day, unless a day is open. */
    void openIfNeeded() {
        if (openDay().isEmpty() && !send("open-day date=?", comingDay()).tookEffect()) {
            throw new Incomparable("no day can be opened");
        }
    }

    RulesVersion rules() {
        return state.sequence() == 0 ? startingRules : state.rulesVersion();
    }

    MarketData data() {
        return data;
    }

    /** Returns the open day, or empty text if there is none. */
    String openDay() {
        return Objects.toString(state.statements().openDay(), "");
    }

    String lastClosedDay() {
        return Objects.toString(state.statements().lastClosedDay(), "");
    }

    /** Returns the open day or, if there is none, the next business day. */
    String comingDay() {
        if (!openDay().isEmpty()) {
            return openDay();
        }
        LocalDate last = Objects.requireNonNullElse(state.statements().lastClosedDay(), LocalDate.of(2026, 1, 1));
        return last.plusDays(state.statements().nightsAfter(last)).toString();
    }

    SeriesFacts facts(String series) {
        return state.statements().series(series);
    }

    /** Returns the contract size of each series that has not ended. */
    Map<String, BigDecimal> sizes() {
        Map<String, BigDecimal> sizes = new TreeMap<>();
        data.liveSeries(this).forEach(id -> sizes.put(id, facts(id).multiplier()));
        return sizes;
    }

    /** Returns all the cash that trades and positions have brought so far, by account and currency. */
    Map<List<String>, BigDecimal> tradingCash() {
        return tradingCash;
    }

    boolean hasNotice(String id) {
        return state.statements()
                .projections()
                .notices()
                .anyMatch(notice -> notice.id().equals(id));
    }

    boolean hasExerciseRequests() {
        return state.statements().projections().notices().anyMatch(notice -> !notice.denial());
    }

    /** Returns the contracts that each account has denied in each series. No report shows them. */
    Map<List<String>, Long> denials() {
        Map<List<String>, Long> denied = new HashMap<>();
        state.statements()
                .projections()
                .notices()
                .filter(notice -> notice.denial())
                .forEach(notice ->
                        denied.merge(List.of(notice.account().id(), notice.series()), notice.qty(), Long::sum));
        return denied;
    }

    List<Row> rows(Report report) {
        return reports.computeIfAbsent(report, this::read);
    }

    /** Returns the rows of a report that have a value in a column. */
    List<Row> rows(Report report, String column, String value) {
        return rows(report).stream().filter(row -> row.is(column, value)).toList();
    }

    /** Returns a report without the night session's trades, as a close sees it. */
    List<Row> rowsWithoutNight(Report report) {
        List<Row> rows = new ArrayList<>();
        state.statements().withoutNight(() -> rows.addAll(read(report)));
        return rows;
    }

    private List<Row> read(Report report) {
        return new Reports(state, new DayEvents())
                .rows(report).stream().map(Row::new).toList();
    }

    /** Returns the first row of a report that has a value in a column, or an empty row. */
    Row row(Report report, String column, String value) {
        return rows(report).stream()
                .filter(row -> row.is(column, value))
                .findFirst()
                .orElse(Row.EMPTY);
    }

    Row account(String id) {
        return row(Report.ACCOUNTS, "account", id);
    }

    Row position(String account, String series) {
        return rows(Report.POSITIONS).stream()
                .filter(row -> row.is("account", account) && row.is("series", series))
                .findFirst()
                .orElse(Row.EMPTY);
    }

    /** Returns the row of the calls report for a member, side and currency, or an empty row. */
    Row balance(List<String> balance) {
        return rows(Report.CALLS).stream()
                .filter(row -> row.balance().equals(balance))
                .findFirst()
                .orElse(Row.EMPTY);
    }

    /** Returns the calls that have not ended, by member, side and currency. */
    Map<List<String>, Row> liveCalls() {
        Map<List<String>, Row> calls = new LinkedHashMap<>();
        rows(Report.PAYMENTS).stream()
                .filter(call -> call.is("status", "held", "open", "overdue"))
                .forEach(call -> calls.merge(call.balance(), call, Replica::withEarlierDeadline));
        return calls;
    }

    /** While a later call waits for approval, the one that it will replace keeps its deadline. */
    private static Row withEarlierDeadline(Row due, Row held) {
        Map<String, String> values = new HashMap<>(held.values());
        List.of("due", "status", "due_amount").forEach(column -> values.put(column, due.text(column)));
        return new Row(values);
    }

    List<String> defaulters() {
        return data.ids("declare-default");
    }

    boolean hasDefaults() {
        return !defaulters().isEmpty();
    }

    boolean sharesMargin(String account) {
        return account(account).is("side", "client")
                && accountsOf(account(account).text("member")).stream()
                        .anyMatch(other -> !other.equals(account) && sameClient(other, account));
    }

    boolean sameClient(String one, String other) {
        return one.equals(other)
                || (account(one).has("margined_with")
                        && account(one).is("margined_with", account(other).text("margined_with")));
    }

    boolean isInDefault(String member) {
        return data.terms("declare-default", member).has("member");
    }

    List<String> accountsOf(String member) {
        return rows(Report.ACCOUNTS, "member", member).stream()
                .map(row -> row.text("account"))
                .toList();
    }

    /** Returns the cash of a posting's client account or, on the house side, of its collateral account. */
    BigDecimal ownCash(Row posting) {
        List<Row> own = rows(Report.CLIENT_MONEY, "account", posting.text("account")).stream()
                .filter(row -> row.is("kind", "cash") && row.is("asset", posting.text("currency")))
                .toList();
        return own.isEmpty() ? balance(posting.balance()).number("cash") : Row.sum(own, "total");
    }

    /** Returns the cash and assets of a member, by their currency or id. */
    Map<String, BigDecimal> holdings(String member) {
        Map<String, BigDecimal> held = new TreeMap<>();
        rows(Report.COLLATERAL, "member", member).stream()
                .filter(row -> row.number("amount").signum() != 0)
                .forEach(row -> held.merge(row.text("asset"), row.number("amount"), BigDecimal::add));
        return held;
    }

    /** Admits a new member that agrees to take a defaulter's client, and returns its account. */
    String newPortTarget(String client) {
        String target = newAccount(account(client).is("keeping", "gross") ? "omnibus-client" : "individual-client");
        send("accept-port id=# account=? defaulter=?", target, account(client).text("member"));
        return target;
    }

    /** Admits a new member with one account of the same id, for a law to trade with. */
    String newAccount(String type) {
        String id = "PROBE" + state.sequence();
        send("member id=?", id);
        if (!send("account id=? member=? type=?", id, id, type).tookEffect()) {
            throw new Incomparable("no account can be opened");
        }
        return id;
    }
}
