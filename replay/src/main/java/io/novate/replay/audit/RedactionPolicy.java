package io.novate.replay.audit;

import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.Statements;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides how much of a command a reader may see. A member and its counterparties are anonymous to each other.
 *
 * @param member the reader's member, or null for a reader who may see everything
 */
public record RedactionPolicy(@Nullable String member) {
    public static final RedactionPolicy NONE = new RedactionPolicy(null);

    static final List<String> ACCOUNT_KEYS = List.of("account", "buyer", "seller", "from", "to");

    /**
     * Returns the accounts that a command names. A trade's buyer or seller account is left out if the trade states a
     * different member for that side.
     */
    static Stream<AccountName> accountsIn(TextLine command, Statements statements) {
        Stream<String> keys = command.verb().equals("account") ? Stream.of("id") : ACCOUNT_KEYS.stream();
        return keys.filter(command.values()::containsKey)
                .flatMap(key -> Stream.ofNullable(statements.account(command.get(key)))
                        .filter(account -> !command.verb().equals("trade")
                                || new RedactionPolicy(account.member()).isOwnSide(command, key, statements)));
    }

    boolean maySee(@Nullable AccountName account) {
        return account != null && (member == null || member.equals(account.member()));
    }

    /**
     * Returns the part of a command that the reader may see. A member sees its own commands in full, and its own side
     * of a trade. It sees only the verb of any other command that another member sent, or that names another member or
     * another member's account.
     */
    TextLine redact(TextLine command, Sender sender, Statements statements) {
        if (member == null || member.equals(sender.member())) {
            return command;
        }
        Map<String, String> values = new LinkedHashMap<>(command.values());
        boolean isTrade = command.verb().equals("trade");
        Stream.of("buyer", "seller")
                .filter(side -> !isTrade || !isOwnSide(command, side, statements))
                .forEach(side -> values.keySet().removeIf(key -> key.startsWith(side)));
        if (!isTrade && (sender.role() == Role.MEMBER || namesOtherMember(command, statements))) {
            values.clear();
        }
        return new TextLine(command.verb(), values);
    }

    /**
     * Whether a trade's buyer or seller side is the reader's. If the trade states a member for the side, the side
     * belongs to that member and its clearer, whatever account is named.
     */
    private boolean isOwnSide(TextLine trade, String side, Statements statements) {
        String named = trade.values().get(side + "-member");
        return named == null
                ? maySee(statements.account(trade.get(side)))
                : statements
                        .members()
                        .anyMatch(any -> any.id().equals(named)
                                && (named.equals(member) || any.clearer().equals(member)));
    }

    private boolean namesOtherMember(TextLine command, Statements statements) {
        return command.values().entrySet().stream()
                .filter(named -> !List.of("id", "series", "product", "qty").contains(named.getKey()))
                .anyMatch(named -> belongsToOtherMember(named.getValue(), statements));
    }

    private boolean belongsToOtherMember(String id, Statements statements) {
        AccountName account = statements.account(id);
        return (account != null && !maySee(account))
                || (!id.equals(member) && statements.eventCount(id).isPresent());
    }
}
