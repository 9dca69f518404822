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
 * How many contracts each exercise request or denial is good for in a {@link Replay}, where there may be fewer longs
 * than there really were, or more.
 */
final class ReplayedNotices {
    private final Map<Key, Long> allowed = new HashMap<>();

    /** The notices that really ended, but whose longs are still held in the replay. */
    private final Map<Account, List<Notice>> surviving = new HashMap<>();

    /** The number of the last close that found each account without longs, and so ended its denials. */
    private final Map<Account, Integer> lapsedAt = new HashMap<>();

    /** How many closes had gone by when each notice was given. It is none for a notice older than the replay. */
    private final Map<Key, Integer> givenAt = new HashMap<>();

    private int closes;

    /** A notice keeps its id when it follows its contracts to another account. */
    private record Key(Member member, Kind kind, String id) {}

    /** Limits a new notice to the longs that are free of the account's earlier notices. */
    void add(Step.Noticed step, long longs) {
        Notice notice = step.notice();
        Key key = new Key(step.account().member(), notice.kind(), notice.id());
        allowed.put(key, free(step.account(), step.earlier(), notice.kind(), longs));
        givenAt.put(key, closes);
    }

    private long free(Account account, List<Notice> others, Kind kind, long longs) {
        long denied = kind == Kind.DENIAL ? total(account, others, Kind.DENIAL) : 0;
        return Math.max(0, longs - total(account, others, Kind.REQUEST) - denied);
    }

    void add(Step.NoticeEnded step, long longs) {
        Account account = step.account();
        Notice ended = step.notice();
        if (step.by() == Step.Ending.CANCELLATION
                && !allowed.containsKey(new Key(account.member(), ended.kind(), ended.id()))) {
            // The notice is older than the replay, so nothing here can give it more of a foundation.
            return;
        }
        long standing = step.standing().stream()
                .filter(any -> isSame(any, ended))
                .mapToLong(Notice::qty)
                .sum();
        long qty = qty(account, new Notice(ended.kind(), ended.id(), ended.qty() + standing)) - standing;
        // A close drops a denial only if no long at all is left.
        long room =
                step.by() == Step.Ending.CLOSE && longs > 0 ? qty : free(account, step.standing(), ended.kind(), longs);
        if (Math.min(qty, room) > 0) {
            survivors(account).add(new Notice(ended.kind(), ended.id(), Math.min(qty, room)));
        }
    }

    void add(Step.NoticeRestored step) {
        survivors(step.account()).removeIf(notice -> isSame(notice, step.notice()));
    }

    private static boolean isSame(Notice a, Notice b) {
        return a.kind() == b.kind() && a.id().equals(b.id());
    }

    long qty(Account account, Notice notice) {
        Key key = new Key(account.member(), notice.kind(), notice.id());
        boolean lapsed =
                notice.kind() == Kind.DENIAL && lapsedAt.getOrDefault(account, 0) > givenAt.getOrDefault(key, 0);
        return lapsed ? 0 : Math.min(notice.qty(), allowed.getOrDefault(key, Long.MAX_VALUE));
    }

    /** Adds up the notices of one kind that an account really had, and any that only the replay has kept. */
    long total(Account account, List<Notice> notices, Kind kind) {
        return Stream.concat(notices.stream(), survivors(account).stream())
                .filter(notice -> notice.kind() == kind)
                .mapToLong(notice -> qty(account, notice))
                .sum();
    }

    List<Notice> survivors(Account account) {
        return surviving.computeIfAbsent(account, none -> new ArrayList<>());
    }

    /** Lets notices follow a move of longs. Those that only the replay has kept follow a move of all the longs. */
    void onMoved(Account from, Account to, boolean all) {
        Map.copyOf(allowed).forEach((key, qty) -> {
            if (key.member == from.member()) {
                allowed.putIfAbsent(new Key(to.member(), key.kind, key.id), qty);
                givenAt.putIfAbsent(new Key(to.member(), key.kind, key.id), givenAt.getOrDefault(key, 0));
            }
        });
        // A denial that arrives now did not lapse when its new account had no longs.
        lapsedAt.computeIfPresent(to, (same, close) -> Math.min(close, lapsedAt.getOrDefault(from, 0)));
        if (all && from != to) {
            survivors(to).addAll(survivors(from));
            surviving.remove(from);
        }
    }

    void atClose(List<Book> books) {
        closes++;
        for (Book book : books) {
            survivors(book.account).removeIf(notice -> book.longs == 0 || notice.kind() == Kind.REQUEST);
            if (book.longs == 0) {
                lapsedAt.put(book.account, closes);
            }
        }
    }
}
