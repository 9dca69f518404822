package io.novate.engine.handlers.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.history.Step;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * How many contracts each exercise request or denial is good for in a {@link Replay}, where there may be fewer longs.
 */
final class ReplayedNotices {
    private final Map<Key, Long> allowed = new HashMap<>();

    /** The denials that really lapsed, but whose longs are still held in the replay. */
    private final Map<Account, List<Notice>> unlapsed = new HashMap<>();

    /** A notice keeps its id when it follows its contracts to another of the member's accounts. */
    private record Key(Member member, Kind kind, String id) {}

    /** Limits a new notice to the longs that are free of the account's earlier notices. */
    void add(Step.Noticed step, long longs) {
        Account account = step.account();
        Notice notice = step.notice();
        long free = longs
                - total(account, step.earlier(), Kind.REQUEST)
                - (notice.kind() == Kind.DENIAL ? total(account, step.earlier(), Kind.DENIAL) : 0);
        allowed.put(new Key(account.member(), notice.kind(), notice.id()), Math.max(0, free));
    }

    long qty(Account account, Notice notice) {
        return Math.min(
                notice.qty(),
                allowed.getOrDefault(new Key(account.member(), notice.kind(), notice.id()), Long.MAX_VALUE));
    }

    /** Adds up the notices of one kind that an account really had, and any that only the replay has kept. */
    long total(Account account, List<Notice> notices, Kind kind) {
        return Stream.concat(notices.stream(), unlapsed(account).stream())
                .filter(notice -> notice.kind() == kind)
                .mapToLong(notice -> qty(account, notice))
                .sum();
    }

    void add(Step.Lapsed step, long longs) {
        List<Notice> denials = unlapsed.computeIfAbsent(step.account(), none -> new ArrayList<>());
        long qty = qty(step.account(), step.denial());
        if (step.restored()) {
            denials.removeIf(denial -> denial.id().equals(step.denial().id()));
        } else if (longs > 0 && qty > 0) {
            denials.add(new Notice(Kind.DENIAL, step.denial().id(), qty));
        }
    }

    List<Notice> unlapsed(Account account) {
        return unlapsed.getOrDefault(account, List.of());
    }

    /** Passes an account's unlapsed denials to the account that takes all its longs. */
    void carry(Account from, Account to) {
        List<Notice> denials = unlapsed(from);
        unlapsed.remove(from);
        unlapsed.computeIfAbsent(to, none -> new ArrayList<>()).addAll(denials);
    }

    void lapse(Account account) {
        unlapsed.remove(account);
    }
}
