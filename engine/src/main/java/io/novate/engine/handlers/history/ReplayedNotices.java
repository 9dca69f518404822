package io.novate.engine.handlers.history;

import io.novate.engine.accounts.Account;
import io.novate.engine.accounts.Member;
import io.novate.engine.history.Step;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How many contracts each exercise request or denial is good for in a {@link Replay}, where there may be fewer longs.
 */
final class ReplayedNotices {
    private final Map<Key, Long> allowed = new HashMap<>();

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

    long total(Account account, List<Notice> notices, Kind kind) {
        return notices.stream()
                .filter(notice -> notice.kind() == kind)
                .mapToLong(notice -> qty(account, notice))
                .sum();
    }
}
