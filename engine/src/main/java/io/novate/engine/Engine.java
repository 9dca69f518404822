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
 * The clearing house as a state machine. The same commands, with the same stamps, always give the same state, answers
 * and events. One thread at a time may use it.
 */
public final class Engine {

    private final Market market = new Market();
    private final CommandDispatcher handlers = new CommandDispatcher(market);
    private final Statements statements = new Statements(market);
    private final MemoryGuard footprint = new MemoryGuard(market);
    private final Command command = new Command();

    /** An engine in the state that {@link #write} saved. */
    public static Engine read(StateReader in) {
        Engine engine = new Engine();
        engine.market.read(in);
        return engine;
    }

    /** Chooses the rules version before the first command. A new engine is otherwise at the newest. */
    public void startAt(RulesVersion rules) {
        market.rulebook.version(rules);
    }

    public RulesVersion rulesVersion() {
        return market.rulebook.version();
    }

    /**
     * Applies the command that a record's cursor is on, whose shape a door has checked. It adds one answer to the
     * output, and any events.
     *
     * @throws IllegalStateException if an invariant is broken, after which this engine must not be used
     */
    public void apply(CommandRecord record, Output output) {
        command.begin(record, output.answers(), output.events());
        try {
            handlers.handle(command);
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
     * Chooses the members whose trade confirmations are put in the output; at first, all. The others' are numbered but
     * not encoded, which changes no state and no other output.
     */
    public void confirmTradesTo(Predicate<String> members) {
        market.accounts.confirmTradesTo(members);
    }

    public int closedDays() {
        return market.days.closedDays();
    }

    /** How many closed days' trades and instructions are remembered. */
    public int windowDays() {
        return market.rulebook.windowDays();
    }

    /** When a {@code clock} command would next have something to do, or the end of time. */
    public long nextDeadlineNs() {
        return Math.min(
                market.fund.nextDeadlineNs(),
                Math.min(market.calls.nextDeadlineNs(), market.longOnlyCutOff.nextDeadlineNs()));
    }

    /** The {@code rulebook} command that would keep the market within some memory, or null while it has room. */
    public @Nullable String limitsWithin(Memory memory) {
        return footprint.limitsWithin(memory);
    }

    public Statements statements() {
        return statements;
    }

    /** The SHA-256 of the business state, in a form that does not depend on memory layout. */
    public byte[] digest() {
        return StateWriter.digestOf(market::writeBusinessState);
    }

    /** Saves the whole state. Equal states give equal bytes. */
    public void write(StateWriter out) {
        market.write(out);
    }
}
