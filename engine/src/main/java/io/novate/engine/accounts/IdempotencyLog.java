package io.novate.engine.accounts;

import static java.util.Objects.requireNonNull;

import io.novate.codecs.sbe.ActedForEncoder;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.schema.TextLine;
import io.novate.codecs.state.StateReader;
import io.novate.codecs.state.StateWriter;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.days.BusinessDays;
import io.novate.engine.rulebook.Limit;
import io.novate.engine.rulebook.Rulebook;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.agrona.collections.Int2IntCounterMap;
import org.jspecify.annotations.Nullable;

/**
 * The instructions accepted within the retention window, by verb and id, so that a duplicate has no effect.
 *
 * <p>A member's ids are compared only with those of its own business. Otherwise one member could use up another's ids,
 * or learn of them.
 */
public final class IdempotencyLog {
    private static final Comparator<Key> ORDER =
            Comparator.comparingInt(Key::templateId).thenComparing(Key::id).thenComparingInt(Key::member);

    private final NavigableMap<Key, Seen> seen = new TreeMap<>(ORDER);
    private final Int2IntCounterMap countByMember = new Int2IntCounterMap(0);
    private final BusinessDays days;
    private final Rulebook rulebook;

    private record Key(int templateId, String id, int member) {}

    private record Seen(String content, int day) {}

    public IdempotencyLog(BusinessDays days, Rulebook rulebook) {
        this.rulebook = rulebook;
        this.days = days;
    }

    /**
     * Applies an instruction unless it is a duplicate, which is accepted with no effect. An id that is reused with
     * different content is rejected. An instruction with no date that repeats one from before the retention window is
     * treated as new.
     *
     * @param member the member that the instruction concerns, or null if it concerns the whole market
     * @param apply checks the instruction, accepts it and carries it out
     */
    public void applyOnce(Command command, @Nullable Member member, Runnable apply) {
        Map<String, String> values = command.values();
        String id = requireNonNull(values.remove("id"));
        String dated = values.remove("date");
        int date =
                dated == null ? BusinessDays.NONE : (int) LocalDate.parse(dated).toEpochDay();
        String content = new TextLine("", values).toString();
        Key key = new Key(command.record().templateId(), id, member == null ? -1 : member.number());
        Seen earlier = seen.get(key);
        if (date != BusinessDays.NONE) {
            days.checkRemembered(date);
        }
        if (earlier != null && earlier.content.equals(content)) {
            command.acceptAsDuplicate();
        } else if (earlier != null || (!command.isFromMember() && isUsedForAnyMember(key))) {
            throw new CommandRejectedException(
                    Reason.ID_REUSED, "id " + id + " was used already, with other content; choose another");
        } else {
            if (date != BusinessDays.NONE) {
                days.checkCurrent(date);
            }
            if (member != null && command.isFromMember()) {
                member.checkCanInstruct();
                Limit.INSTRUCTIONS.check(rulebook, countByMember.get(key.member) + 1L);
            }
            apply.run();
            seen.put(key, new Seen(content, days.closedDays()));
            countByMember.incrementAndGet(key.member);
            if (member != null && command.isOnBehalf()) {
                member.beginEvent(command, new ActedForEncoder())
                        .date(days.today())
                        .user(command.user())
                        .action(command.type().verb())
                        .instruction(id);
            }
        }
    }

    private boolean isUsedForAnyMember(Key key) {
        Key first = seen.ceilingKey(new Key(key.templateId, key.id, -1));
        return first != null && first.templateId == key.templateId && first.id.equals(key.id);
    }

    public int size() {
        return seen.size();
    }

    public void forgetBeyond(int windowDays) {
        seen.values().removeIf(instruction -> days.closedDays() - instruction.day > windowDays);
        recountByMember();
    }

    private void recountByMember() {
        countByMember.clear();
        seen.keySet().forEach(key -> countByMember.incrementAndGet(key.member));
    }

    public void write(StateWriter out) {
        out.each(seen.entrySet(), entry -> {
            out.number(entry.getKey().templateId).text(entry.getKey().id).number(entry.getKey().member);
            out.text(entry.getValue().content).number(entry.getValue().day);
        });
    }

    public void read(StateReader in) {
        in.each(() -> seen.put(
                new Key(in.smallNumber(), in.text(), in.smallNumber()), new Seen(in.text(), in.smallNumber())));
        recountByMember();
    }
}
