package io.novate.system.compatibility.recording;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.FrameBuffer;
import io.novate.codecs.Sender;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Sends a script's commands through the release's Java client, and keeps each frame with its answer. */
public final class ClientRecorder {
    /** The name of every recorded user's session. */
    public static final String SESSION = "recorded";

    private final Path market;

    ClientRecorder(Path market) {
        this.market = market;
    }

    /** Makes a throw-away credential for each sender that the script names. The first also makes the default two. */
    void addUsers(Cli cli, MarketScript script) {
        script.stages().stream()
                .flatMap(stage -> stage.commands().stream())
                .map(command -> Sender.parse(command.get("sender")))
                .filter(sender -> !Set.of("operator", "exchange").contains(sender.user()))
                .distinct()
                .forEach(sender -> addUser(cli, sender));
    }

    void addUser(Cli cli, Sender sender) {
        cli.run(
                "credentials",
                "add",
                "--data=" + market.resolve("data"),
                "--user=" + sender.user(),
                "--role=" + sender.role().name().toLowerCase(Locale.ROOT),
                "--member=" + sender.member());
    }

    void send(List<InetSocketAddress> servers, TextLine command) throws IOException {
        String user = Sender.parse(command.get("sender")).user();
        Map<String, String> values = new LinkedHashMap<>(command.values());
        values.keySet().removeAll(Set.of("time", "seed", "sender"));
        FrameBuffer frame = new FrameBuffer();
        Schema.command(command.verb()).encode(values, frame);
        String hex = HexFormat.of().formatHex(frame.bytes(), 0, frame.length());

        List<String> lines = new ArrayList<>();
        Credential credential = Credential.read(market.resolve("data/credentials/" + user + ".key"));
        try (NovateClient client = NovateClient.connect(
                new ClientSettings(servers, credential, SESSION), answer -> lines.add(hex + " " + answer))) {
            client.send(frame.bytes(), 0);
            client.awaitAnswers();
        }
        Path file = Files.createDirectories(market.resolve("sessions")).resolve(user + ".txt");
        Files.write(file, lines, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
}
