package io.novate.system.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.client.ClientSettings;
import io.novate.client.NovateClient;
import io.novate.codecs.Credential;
import io.novate.codecs.Frames;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import io.novate.system.compatibility.recording.ClientRecorder;
import io.novate.system.compatibility.recording.MessageKeys;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;

/** A session of a release's Java client: the frames that it sent, and the answers that it got. */
final class KeptSession {
    private static final int ID_BYTES = 32;
    private static final int LOGON_BLOCK_BYTES = 104;
    private static final int TIMEOUT_MS = 60_000;

    private final List<byte[]> frames = new ArrayList<>();
    private final List<TextLine> answers = new ArrayList<>();
    private final Credential credential;
    private final MessageKeys keys;

    private KeptSession(KeptMarket market, Path file) throws IOException {
        keys = market.keys();
        String key = file.getFileName().toString().replace(".txt", ".key");
        credential = Credential.read(market.data().resolve("credentials").resolve(key));
        for (String line : Files.readAllLines(file)) {
            frames.add(HexFormat.of().parseHex(line, 0, line.indexOf(' ')));
            answers.add(TextLine.parse(line.substring(line.indexOf(' '))));
        }
    }

    static List<KeptSession> of(KeptMarket market) throws IOException {
        List<KeptSession> sessions = new ArrayList<>();
        for (Path file : Release.list(market.folder().resolve("sessions"), ".txt")) {
            sessions.add(new KeptSession(market, file));
        }
        return sessions;
    }

    /** A client that logs on afresh goes on from the session's next number, and its next command is answered. */
    void assertResumes(List<InetSocketAddress> servers) throws IOException {
        List<Long> answered = new ArrayList<>();
        try (NovateClient client = NovateClient.connect(
                new ClientSettings(servers, credential, ClientRecorder.SESSION),
                answer -> answered.add(answer.number()))) {
            assertThat(client.rejectedEarlier())
                    .isEqualTo(answers.stream()
                            .filter(answer -> answer.verb().equals("rejected"))
                            .count());
            client.send("what-if account=A series=F qty=1");
            client.awaitAnswers();
        }
        assertThat(answered).containsExactly(frames.size() + 1L);
    }

    /** Sends all the frames again, byte for byte. Each must get its first answer, apart from a rejection's wording. */
    void assertResendGetsFirstAnswers(InetSocketAddress server) throws IOException {
        try (Socket socket = new Socket(server.getAddress(), server.getPort())) {
            socket.setSoTimeout(TIMEOUT_MS);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            socket.getOutputStream().write(logon(HexFormat.of().parseHex(read(in).get("nonce"))));
            assertThat(read(in).values()).containsEntry("next-number", Integer.toString(frames.size() + 1));
            for (int i = 0; i < frames.size(); i++) {
                socket.getOutputStream().write(frames.get(i));
                TextLine answer = read(in);
                assertThat(keys.retain(answer)).isPresent().isEqualTo(keys.retain(answers.get(i)));
                if (answer.verb().equals("rejected")) {
                    assertThat(answer.get("detail")).isNotBlank();
                }
            }
        }
    }

    /** A Logon of schema version 0 that resends from number 1. It is packed by hand, as docs/protocol.md describes. */
    private byte[] logon(byte[] nonce) {
        return ByteBuffer.allocate(Frames.HEADER_LENGTH + LOGON_BLOCK_BYTES)
                .putInt(Frames.HEADER_LENGTH + LOGON_BLOCK_BYTES)
                .putShort((short) 0xEB50)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) LOGON_BLOCK_BYTES)
                .putShort((short) 2)
                .putShort((short) 7401)
                .putShort((short) 0)
                .put(id(credential.sender().user()))
                .put(id(ClientRecorder.SESSION))
                .putLong(1)
                .put(credential.proof(nonce, ClientRecorder.SESSION))
                .array();
    }

    private static byte[] id(String text) {
        return Arrays.copyOf(text.getBytes(StandardCharsets.US_ASCII), ID_BYTES);
    }

    /** The next message that is not a heartbeat. */
    private static TextLine read(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] frame = ByteBuffer.allocate(length).putInt(length).array();
        in.readFully(frame, Integer.BYTES, length - Integer.BYTES);
        TextLine message = Schema.decode(new UnsafeBuffer(frame), 0);
        return message.verb().equals("heartbeat") ? read(in) : message;
    }
}
