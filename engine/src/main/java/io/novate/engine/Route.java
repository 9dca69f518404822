package io.novate.engine;

import io.novate.codecs.CommandRecord;
import io.novate.codecs.Frames;
import io.novate.codecs.KebabCase;
import io.novate.codecs.RulesVersion;
import io.novate.codecs.sbe.Reason;
import io.novate.codecs.sbe.Role;
import io.novate.codecs.sbe.UpgradeRulesDecoder;
import io.novate.engine.base.Command;
import io.novate.engine.base.CommandRejectedException;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.agrona.sbe.MessageDecoderFlyweight;

/** One entry of the command table: the roles that may send a command, its decoder and its handler. */
record Route<D extends MessageDecoderFlyweight>(Set<Role> roles, D decoder, BiConsumer<D, Command> handler) {
    void handle(Command command, RulesVersion rules) {
        CommandRecord record = command.record();
        checkRole(roles, record.role());
        checkRulesVersion(command, rules);
        if (roles.contains(Role.MEMBER)) {
            command.markAsMemberCommand();
        }
        handler.accept(Frames.decode(record.buffer(), record.frame(), decoder), command);
    }

    /** Older rules cannot apply a command or key that was added later, except the command that ends them. */
    private static void checkRulesVersion(Command command, RulesVersion rules) {
        CommandRecord record = command.record();
        if (rules != RulesVersion.NEWEST && record.templateId() != UpgradeRulesDecoder.TEMPLATE_ID) {
            String newer = command.type().partNewerThan(rules.schemaVersion(), record.buffer(), record.frame());
            if (newer != null) {
                throw new CommandRejectedException(
                        Reason.NEWER_RULES_NEEDED,
                        newer + " needs newer rules than version " + rules.number()
                                + "; send upgrade-rules between two days");
            }
        }
    }

    static void checkRole(Set<Role> roles, Role sender) {
        if (!roles.contains(sender)) {
            String allowed = roles.stream()
                    .filter(role -> role != Role.LOCAL)
                    .map(KebabCase::of)
                    .collect(Collectors.joining(" or "));
            throw new CommandRejectedException(
                    Reason.NOT_PERMITTED, "this command needs the " + allowed + " role, not " + KebabCase.of(sender));
        }
    }
}
