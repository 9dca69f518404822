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

/** How much of a command a reader may see. A member is anonymous to its counterparties, and they are to it. */
public record Disclosure(@Nullable String member) {
    public static final Disclosure FULL = new Disclosure(null);

    static final List<String> ACCOUNT_KEYS = List.of("account", "buyer", "seller", "from", "to");

    /** The accounts that a command names. A trade's side that names another member than its account's has none. */
    static Stream<AccountName> accountsIn(TextLine command, Statements statements) {
        Stream<String> keys = command.verb().equals("account") ? Stream.of("id") : ACCOUNT_KEYS.stream();
        return keys.filter(command.values()::containsKey)
                .flatMap(key -> Stream.ofNullable(statements.account(command.get(key)))
                        .filter(account -> !command.verb().equals("trade")
                                || new Disclosure(account.member()).isOwnSide(command, key, statements)));
    }

    boolean covers(@Nullable AccountName account) {
        return account != null && (member == null || member.equals(account.member()));
    }

    /** A member sees its own side of a trade, and only the verb of anything else that is another's business too. */
    TextLine of(TextLine command, Sender sender, Statements statements) {
        if (member == null || member.equals(sender.member())) {
            return command;
        }
        Map<String, String> values = new LinkedHashMap<>(command.values());
        boolean isTrade = command.verb().equals("trade");
        Stream.of("buyer", "seller")
                .filter(side -> !isTrade || !isOwnSide(command, side, statements))
                .forEach(side -> values.keySet().removeIf(key -> key.startsWith(side)));
        if (!isTrade && (sender.role() == Role.MEMBER || namesAnother(command, statements))) {
            values.clear();
        }
        return new TextLine(command.verb(), values);
    }

    /** A side that names its member is that member's, whatever account it names. */
    private boolean isOwnSide(TextLine trade, String side, Statements statements) {
        String named = trade.values().get(side + "-member");
        return named == null
                ? covers(statements.account(trade.get(side)))
                : statements
                        .members()
                        .anyMatch(any -> any.id().equals(named)
                                && (named.equals(member) || any.clearer().equals(member)));
    }

    private boolean namesAnother(TextLine command, Statements statements) {
        return command.values().entrySet().stream()
                .filter(named -> !List.of("id", "series", "product", "qty").contains(named.getKey()))
                .anyMatch(named -> isAnothers(named.getValue(), statements));
    }

    private boolean isAnothers(String id, Statements statements) {
        AccountName account = statements.account(id);
        return (account != null && !covers(account))
                || (!id.equals(member) && statements.events(id).isPresent());
    }
}
