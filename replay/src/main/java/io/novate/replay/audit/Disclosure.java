package io.novate.replay.audit;

import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.TextLine;
import io.novate.engine.statements.AccountName;
import io.novate.engine.statements.Statements;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How much of a command a reader may see. A member is anonymous to its counterparties, and they are to it. */
public record Disclosure(@Nullable String member) {
    public static final Disclosure FULL = new Disclosure(null);

    static final List<String> ACCOUNT_KEYS = List.of("account", "buyer", "seller", "from", "to");

    /** The accounts that a command or event names. */
    static Stream<AccountName> accountsIn(TextLine message, Statements statements) {
        Stream<String> keys = message.verb().equals("account") ? Stream.of("id") : ACCOUNT_KEYS.stream();
        return keys.map(message.values()::get)
                .filter(Objects::nonNull)
                .map(statements::account)
                .filter(Objects::nonNull);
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
        if (command.verb().equals("trade")) {
            Stream.of("buyer", "seller")
                    .filter(side -> !covers(statements.account(command.get(side))))
                    .forEach(side -> values.keySet().removeIf(key -> key.startsWith(side)));
        } else if (sender.role() == Role.MEMBER || namesAnother(command, statements)) {
            values.clear();
        }
        return new TextLine(command.verb(), values);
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
