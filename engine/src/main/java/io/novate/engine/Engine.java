package io.novate.engine;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.market.Market;
import io.novate.engine.statements.Statements;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The clearing house as a deterministic state machine. The same commands, with the same sequence numbers, times and
 * seeds, always give the same state, answers and events.
 *
 * <p>Not thread-safe: only one thread at a time may use it.
 */
public final class Engine {

    private final Market market = new Market();
    private final CommandDispatcher dispatcher = new CommandDispatcher(market);
    private final Statements statements = new Statements(market);
    private final MemoryGuard memoryGuard = new MemoryGuard(market);
    private final Command command = new Command();

    /** Restores an engine from the state that {@link #write} saved. */
    public static Engine read(StateReader in) {
        Engine engine = new Engine();
        engine.market.read(in);
        engine.dispatcher.installRules();
        return engine;
    }

    /** Chooses the rules version. Call it before the first command; otherwise a new engine uses the newest version. */
    public void startAt(RulesVersion rules) {
        market.rulebook.version(rules);
        dispatcher.installRules();
    }

    public RulesVersion rulesVersion() {
        return market.rulebook.version();
    }

    /**
     * Applies the record's current command, and adds one answer and any events to the output. The command must already
     * have passed the schema's shape check.
     *
     * @throws IllegalStateException if an invariant is broken, after which this engine must not be used
     */
    public void apply(CommandRecord record, Output output) {
        command.begin(record, output.answers(), output.events());
        try {
            dispatcher.handle(command);
        } catch (CommandRejectedException rejection) {
            reject(rejection.reason(), String.valueOf(rejection.getMessage()), rejection);
        } catch (ArithmeticException overflow) {
            reject(Reason.OVERFLOW, "a result is too large to hold exactly; check the quantities and prices", overflow);
        }
    }

    private void reject(Reason reason, String detail, RuntimeException cause) {
        if (command.isCommitted()) {
            throw new IllegalStateException("broken invariant: a command failed after its checks had ended", cause);
        }
        command.reject(reason, detail);
    }

    /**
     * Chooses the members whose trade confirmations are put in the output. The default is all members. Confirmations
     * for other members still take an event number but are not encoded, so the choice changes no state and no other
     * output.
     */
    public void confirmTradesTo(Predicate<String> members) {
        market.accounts.confirmTradesTo(members);
    }

    public int closedDays() {
        return market.days.closedDays();
    }

    /** Returns the number of closed days for which trades and instruction ids are kept. */
    public int windowDays() {
        return market.rulebook.windowDays();
    }

    /**
     * Returns the earliest time at which a {@code clock} command would have work to do, or {@code Long.MAX_VALUE} if
     * there is no deadline.
     */
    public long nextDeadlineNs() {
        return Math.min(
                market.fund.nextDeadlineNs(),
                Math.min(market.calls.nextDeadlineNs(), market.longOnlyCutOff.nextDeadlineNs()));
    }

    /**
     * Returns the text of a {@code rulebook} command that lowers limits so that the market stays within the given
     * memory, or null if no limit needs lowering.
     */
    public @Nullable String limitsWithin(Memory memory) {
        return memoryGuard.limitsWithin(memory);
    }

    public Statements statements() {
        return statements;
    }

    /** Returns the SHA-256 of the business state, in a form that does not depend on memory layout. */
    public byte[] digest() {
        return StateWriter.digestOf(market::writeBusinessState);
    }

    /** Saves the whole state. Equal states give equal bytes. */
    public void write(StateWriter out) {
        market.write(out);
    }
}
