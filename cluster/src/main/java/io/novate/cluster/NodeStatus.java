package io.novate.cluster;

/**
 * The status that a node reports on its control port.
 *
 * @param sequence the last command that the node has taken from the log
 * @param closed the node's last closed day, or empty
 * @param digest that day's digest, or empty
 * @param snapshots how many snapshots the node has taken since it started
 * @param schema the newest schema version that the node's program understands
 * @param rules the rules version that the node is applying
 */
public record NodeStatus(
        Role role, long sequence, String closed, String digest, long snapshots, int schema, int rules) {
    /** A node's role. It is joining during an election and while it catches up. Only the leader takes commands. */
    public enum Role {
        LEADER,
        FOLLOWER,
        JOINING
    }

    String line() {
        return String.join(
                ",",
                role.name(),
                Long.toString(sequence),
                closed,
                digest,
                Long.toString(snapshots),
                Integer.toString(schema),
                Integer.toString(rules));
    }

    /** Parses a status line, or throws {@link IllegalArgumentException} if the line is not one. */
    static NodeStatus parse(String line) {
        String[] fields = line.split(",", -1);
        if (fields.length < 5 || !line.matches("[\\w,-]*")) {
            throw new IllegalArgumentException("that is not a node's status");
        }
        return new NodeStatus(
                Role.valueOf(fields[0]),
                Long.parseLong(fields[1]),
                fields[2],
                fields[3],
                Long.parseLong(fields[4]),
                version(fields, 5),
                version(fields, 6));
    }

    /** Reads a version field. The first release does not send these fields, and both of its versions are 1. */
    private static int version(String[] fields, int index) {
        return index < fields.length ? Integer.parseInt(fields[index]) : 1;
    }
}
