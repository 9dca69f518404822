package io.novate.engine.options;

import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One account's exercise requests and denials in one series, oldest first. */
public final class NoticeList {
    private final List<Notice> notices;

    public NoticeList(List<Notice> notices) {
        this.notices = new ArrayList<>(notices);
    }

    public List<Notice> all() {
        return List.copyOf(notices);
    }

    public boolean isEmpty() {
        return notices.isEmpty();
    }

    public void add(Notice notice) {
        notices.add(notice);
    }

    public void removeIf(Predicate<Notice> unwanted) {
        notices.removeIf(unwanted);
    }

    public long total(Kind kind) {
        return notices.stream()
                .filter(notice -> notice.kind() == kind)
                .mapToLong(Notice::qty)
                .sum();
    }

    /** Returns how many longs a new notice could be for. It is negative if the notices already exceed the longs. */
    public long room(Kind kind, long longs) {
        // Requests have the first claim on the longs, so a denial does not stand in the way of a request.
        return longs - total(Kind.REQUEST) - (kind == Kind.DENIAL ? total(Kind.DENIAL) : 0);
    }

    /**
     * After a move of longs, takes what the longs that are left no longer support, and returns it. It takes no more
     * than has moved, because a notice for contracts that were sold stays.
     */
    public List<Notice> takeForMove(long moved, long longsLeft) {
        List<Notice> taken = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            taken.addAll(takeNewest(kind, Math.min(moved, -room(kind, longsLeft))));
        }
        return taken;
    }

    private List<Notice> takeNewest(Kind kind, long qty) {
        List<Notice> taken = new ArrayList<>();
        long left = qty;
        for (int i = notices.size() - 1; i >= 0 && left > 0; i--) {
            Notice notice = notices.get(i);
            if (notice.kind() == kind) {
                long part = Math.min(left, notice.qty());
                notices.set(i, notice.withQty(notice.qty() - part));
                taken.add(0, notice.withQty(part));
                left -= part;
            }
        }
        notices.removeIf(notice -> notice.qty() == 0);
        return taken;
    }
}
