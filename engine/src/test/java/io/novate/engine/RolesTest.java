package io.novate.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.Sender;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.schema.Field;
import io.novate.codecs.schema.MessageType;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Sends every command of the schema in every role. A command that is not listed here must be for operators only. */
class RolesTest {
    private static final Map<Role, Set<String>> OPEN_TO = Map.of(
            Role.EXCHANGE, words("trade cancel-trade cancel-series"),
            Role.MEMBER, words("""
                    offset transfer claim-offset amend-trade split-trade average-price give-up take-up cancel-offer
                    exercise deny-exercise cancel-exercise cancel-denial withdraw what-if request-positions
                    appoint vault-withdraw vault-transfer reject-goods tender cancel-tender place-deposit
                    instruct-delivery
                    confirm-delivery cancel-instruction alternative-delivery pay-delivery report-default request-assay
                    cover-call uncover-call refund accept-port bid"""));

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }

    @ParameterizedTest
    @EnumSource(
            value = Role.class,
            names = {"LOCAL", "OPERATOR", "EXCHANGE", "MEMBER"})
    void aRoleMaySendOnlyItsOwnCommands(Role role) {
        Set<String> all = Schema.commands().stream().map(MessageType::verb).collect(Collectors.toSet());
        Set<String> expected = new HashSet<>(OPEN_TO.getOrDefault(role, all));
        expected.removeIf(verb -> role == Role.OPERATOR && verb.equals("trade"));

        assertThat(all.stream().filter(verb -> !answer(role, verb).toString().contains("this command needs the")))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    /**
     * A member may name only its own business. Every command here names another member's, so each must be rejected as
     * unknown.
     */
    @Test
    void aMemberCannotNameAnotherMembersAccountOrCollateral() {
        for (String verb : OPEN_TO.get(Role.MEMBER)) {
            assertThat(answer(Role.MEMBER, verb).values())
                    .as(verb)
                    .hasEntrySatisfying(
                            "reason", reason -> assertThat(reason).isIn("unknown-account", "unknown-member"));
        }
    }

    /**
     * Sends a command in which every id is X, which names another member and that member's account. Returns the answer.
     */
    private static TextLine answer(Role role, String verb) {
        TestEngine engine = new TestEngine();
        engine.accept("member id=MINE\nmember id=X\naccount id=X member=X type=house");
        TextLine command = new TextLine(verb, new HashMap<>());
        for (Field field : Schema.command(verb).fields()) {
            if (!field.isOptional() || field.key().equals("member")) {
                command.values().put(field.key(), sample(field.description()));
            }
        }
        return engine.apply(
                command.toString(),
                new Sender(role, role == Role.LOCAL ? "" : "user", role == Role.MEMBER ? "MINE" : ""));
    }

    private static String sample(String description) {
        String type = description.substring(description.lastIndexOf(": ") + 1).strip();
        if (type.startsWith("printable")) {
            return "X";
        }
        if (type.startsWith("a date")) {
            return "2026-01-05";
        }
        if (type.startsWith("16 numbers")) {
            return "1" + ",1".repeat(15);
        }
        return type.contains("number") ? "1" : type.split(" ")[0];
    }
}
