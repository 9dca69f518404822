package io.novate.cluster;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The addresses at which a cluster's nodes reach each other: each node's host, and the first of its ports. */
public record Nodes(List<InetSocketAddress> addresses) {
    /**
     * The number of nodes. With three, the leader and any follower are a majority; docs/cluster.md says why that
     * matters.
     */
    public static final int COUNT = 3;

    public static final int PORTS = 6;

    static final int MAJORITY = COUNT / 2 + 1;

    private static final int MAX_PORT = 65_535;

    /** A node's UDP ports, as offsets from its first port. The first is the TCP control port. */
    enum Port {
        INGRESS(1),
        CONSENSUS(2),
        LOG(3),
        CATCH_UP(4),
        ARCHIVE(5);

        private final int offset;

        Port(int offset) {
            this.offset = offset;
        }
    }

    /** Throws {@link IllegalArgumentException} if the addresses cannot form a cluster. */
    public Nodes {
        addresses = List.copyOf(addresses);
        if (addresses.size() != COUNT) {
            throw new IllegalArgumentException("a cluster has " + COUNT + " nodes, not " + addresses.size());
        }
        for (InetSocketAddress node : addresses) {
            if (node.getAddress().isAnyLocalAddress() || node.getPort() < 1 || node.getPort() > MAX_PORT - PORTS) {
                throw new IllegalArgumentException(node.getHostString() + ":" + node.getPort()
                        + " is not an address at which the other nodes can connect");
            }
            if (addresses.stream()
                            .filter(other -> other.getAddress().equals(node.getAddress())
                                    && Math.abs(other.getPort() - node.getPort()) < PORTS)
                            .count()
                    > 1) {
                throw new IllegalArgumentException(
                        "a node uses " + PORTS + " consecutive ports, so two of these overlap");
            }
        }
    }

    InetSocketAddress control(int node) {
        return addresses.get(node);
    }

    String host(int node) {
        String host = addresses.get(node).getAddress().getHostAddress();
        return host.contains(":") ? "[" + host + "]" : host;
    }

    String endpoint(int node, Port port) {
        return host(node) + ":" + (addresses.get(node).getPort() + port.offset);
    }

    /** Returns the nodes' endpoints in the form that Aeron's consensus module expects. */
    String members() {
        return IntStream.range(0, COUNT)
                .mapToObj(node -> Stream.of(Port.values())
                        .map(port -> endpoint(node, port))
                        .collect(Collectors.joining(",", node + ",", "")))
                .collect(Collectors.joining("|"));
    }

    String ingressEndpoints() {
        return IntStream.range(0, COUNT)
                .mapToObj(node -> node + "=" + endpoint(node, Port.INGRESS))
                .collect(Collectors.joining(","));
    }
}
