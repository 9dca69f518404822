package io.novate.engine.handlers.history;

import io.novate.engine.history.Step;
import io.novate.engine.options.ExerciseNotices.Kind;
import io.novate.engine.options.ExerciseNotices.Notice;
import io.novate.engine.options.NoticeList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What happens to exercise requests and denials in a {@link Replay}, which may have more longs or fewer. */
final class ReplayedNotices {
    private final List<LongsMoved> waiting = new ArrayList<>();

    private record LongsMoved(Book from, Book to, long qty, boolean sameOwner) {}

    /** Gives a notice for as many of its contracts as the account has free. */
    void give(Book book, Notice notice) {
        long qty = Math.min(notice.qty(), book.notices.room(notice.kind(), book.longs));
        if (qty > 0) {
            book.notices.add(notice.withQty(qty));
        }
    }

    /** A withdrawal stands, even if the notice is in another of the member's accounts in the replay. */
    void withdraw(Step.NoticeWithdrawn step, Collection<Book> books) {
        long left = step.elsewhere();
        for (Book book : books) {
            List<Notice> standing = new ArrayList<>();
            for (Notice notice : book.notices.all()) {
                long qty = notice.qty();
                if (book.account.member() == step.account().member()
                        && notice.kind() == step.kind()
                        && notice.id().equals(step.id())) {
                    qty = book.account == step.account() ? 0 : Math.min(qty, left);
                    left -= qty;
                }
                if (qty > 0) {
                    standing.add(notice.withQty(qty));
                }
            }
            book.notices = new NoticeList(standing);
        }
    }

    /** Notes a move of contracts, which are shorts if the quantity is negative. */
    void onMoved(Book from, Book to, long qty, boolean sameOwner) {
        if (qty > 0 && (from != to || !sameOwner)) {
            waiting.add(new LongsMoved(from, to, qty, sameOwner));
        }
    }

    /** Lets notices follow their longs, or end. Call it once a step has made all its moves. */
    void followMoves() {
        for (LongsMoved move : waiting) {
            List<Notice> taken = move.from.notices.takeForMove(move.qty, move.from.longs);
            if (move.sameOwner) {
                taken.forEach(move.to.notices::add);
            }
        }
        waiting.clear();
    }

    /** A port takes every notice along, even one whose contracts were sold. */
    void port(Book from, Book to) {
        followMoves();
        from.notices.all().forEach(to.notices::add);
        from.notices.removeIf(any -> true);
    }

    void endRequests(Collection<Book> books) {
        books.forEach(book -> book.notices.removeIf(notice -> notice.kind() == Kind.REQUEST));
    }

    /** At the end of a day, drops the denials of accounts that have no longs. */
    void lapse(Collection<Book> books) {
        books.forEach(book -> book.notices.removeIf(any -> book.longs == 0));
    }
}
