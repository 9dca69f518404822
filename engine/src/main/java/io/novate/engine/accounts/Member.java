package io.novate.engine.accounts;

import io.novate.codecs.Bytes;
import io.novate.codecs.KebabCase;
import io.novate.codecs.sbe.AccountType;
import io.novate.codecs.sbe.Category;
import io.novate.codecs.sbe.MemberStatus;
import io.novate.codecs.sbe.Reason;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import io.novate.engine.base.Id;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.agrona.sbe.MessageEncoderFlyweight;
import org.jspecify.annotations.Nullable;

/** A participant (SEOCH 1.3), and the numbering of its events. */
public final class Member {
    private final int number;
    private final Id id;
    private final List<Account> accounts = new ArrayList<>();
    private final Category category;
    private @Nullable Member clearer;
    private MemberStatus status = MemberStatus.ACTIVE;
    private long events;
    private boolean confirmationsWanted = true;

    Member(int number, Id id, Category category, long events) {
        this.category = category;
        this.number = number;
        this.id = id;
        this.events = events;
    }

    public int number() {
        return number;
    }

    public Id id() {
        return id;
    }

    public Category category() {
        return category;
    }

    public boolean clears() {
        return category != Category.NON_CLEARING;
    }

    /** The general participant that has a clearing agreement with this one, if there is one. */
    public @Nullable Member clearer() {
        return clearer;
    }

    public void clearer(@Nullable Member general) {
        clearer = general;
    }

    /** Returns the clearing member that is liable to the clearing house for this participant's business. */
    public Member principal() {
        if (!clears() && clearer == null) {
            throw new CommandRejectedException(
                    Reason.NO_CLEARING_AGREEMENT, id + " does not clear for itself; record a clearing-agreement first");
        }
        return clearer == null ? this : clearer;
    }

    public MemberStatus status() {
        return status;
    }

    public void status(MemberStatus next) {
        status = next;
    }

    public boolean isInDefault() {
        return status == MemberStatus.DEFAULTED;
    }

    public void checkNotInDefault() {
        if (isInDefault()) {
            throw new CommandRejectedException(
                    Reason.MEMBER_IN_DEFAULT, id + " is in default, so its business is frozen");
        }
    }

    /** Whether the member has left the clearing house, by default or by retiring. Its trades are then rejected. */
    public boolean hasLeft() {
        return isInDefault() || status == MemberStatus.RETIRED;
    }

    public void checkHasNotLeft() {
        if (hasLeft()) {
            checkActive();
        }
    }

    /** A member that is leaving can still wind its business down, and take its money back. */
    public void checkCanInstruct() {
        if (status != MemberStatus.RETIRING && status != MemberStatus.RETIRED) {
            checkActive();
        }
    }

    public void checkActive() {
        checkNotInDefault();
        if (status != MemberStatus.ACTIVE) {
            throw new CommandRejectedException(
                    Reason.MEMBER_SUSPENDED, id + " is " + KebabCase.of(status) + "; ask the clearing house");
        }
    }

    /** Returns every account in the member's name, including closed ones, oldest first. */
    public List<Account> accounts() {
        return Collections.unmodifiableList(accounts);
    }

    void add(Account account) {
        accounts.add(account);
    }

    void passTo(Member next, Account account) {
        accounts.remove(account);
        next.accounts.add(account);
        next.accounts.sort(Comparator.comparingInt(Account::number));
    }

    /** Returns the member's oldest open account of a type, ignoring those of participants, traders and brokers. */
    public @Nullable Account own(AccountType type) {
        return accounts.stream()
                .filter(account -> account.isOpen()
                        && account.type() == type
                        && account.terms().isMembersOwn()
                        && !account.isClientSuspense())
                .findFirst()
                .orElse(null);
    }

    public @Nullable Account clientSuspense() {
        return accounts.stream().filter(Account::isClientSuspense).findFirst().orElse(null);
    }

    @Override
    public String toString() {
        return id.text();
    }

    /** How many events the member has had. */
    public long events() {
        return events;
    }

    /** Whether anyone is listening for this member's confirmations. It is not part of the state. */
    public boolean areConfirmationsWanted() {
        return confirmationsWanted;
    }

    void wantConfirmations(boolean wanted) {
        confirmationsWanted = wanted;
    }

    /** Advances the event number without encoding an event that nobody listens for. A replay can still produce it. */
    public void skipEvent() {
        events++;
    }

    /** Starts this member's next event, and fills in the member id and event number that every event begins with. */
    public <E extends MessageEncoderFlyweight> E beginEvent(Command command, E event) {
        command.event(event);
        address(event.buffer().byteArray(), event.offset());
        return event;
    }

    /** Fills in the member id and the next event number of an event that is written without an encoder. */
    public void address(byte[] event, int block) {
        id.put(event, block);
        Bytes.putLong(event, block + Id.LENGTH, ++events);
    }
}
