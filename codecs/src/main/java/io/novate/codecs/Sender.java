package io.novate.codecs;

import io.novate.codecs.sbe.Role;
import java.util.regex.Pattern;

/**
 * Who sent a command. In text: {@code local}, {@code operator:USER}, {@code exchange:USER} or
 * {@code member:USER:MEMBER}.
 *
 * @param user empty for the local role
 * @param member empty unless the role is member
 */
public record Sender(Role role, String user, String member) {
    private static final Pattern USER = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,31}");
    private static final Pattern MEMBER = Pattern.compile("[ -~]{1,32}");

    public static final Sender LOCAL = new Sender(Role.LOCAL, "", "");

    /** Throws {@link IllegalArgumentException} if the parts do not suit the role. */
    public Sender {
        if (role == Role.LOCAL ? !user.isEmpty() : !isUserName(user)) {
            throw new IllegalArgumentException("a user name is 1 to 32 letters, digits, dots, hyphens or underscores");
        }
        if (role == Role.MEMBER ? !MEMBER.matcher(member).matches() : !member.isEmpty()) {
            throw new IllegalArgumentException("the member role, and no other, needs a member's id");
        }
    }

    /**
     * Returns whether a user name is valid. User names are also file names, so they allow fewer characters than ids.
     */
    public static boolean isUserName(String name) {
        return USER.matcher(name).matches();
    }

    /** Parses the text form, or throws {@link IllegalArgumentException} if the text is not a valid sender. */
    public static Sender parse(String text) {
        String[] parts = text.split(":", 3);
        Role role =
                switch (parts[0]) {
                    case "local" -> Role.LOCAL;
                    case "operator" -> Role.OPERATOR;
                    case "exchange" -> Role.EXCHANGE;
                    case "member" -> Role.MEMBER;
                    default ->
                        throw new IllegalArgumentException(
                                "write local, operator:USER, exchange:USER or member:USER:ID");
                };
        return new Sender(role, parts.length > 1 ? parts[1] : "", parts.length > 2 ? parts[2] : "");
    }

    @Override
    public String toString() {
        return KebabCase.of(role) + (user.isEmpty() ? "" : ":" + user) + (member.isEmpty() ? "" : ":" + member);
    }
}
