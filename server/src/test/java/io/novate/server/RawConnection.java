package io.novate.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.novate.codecs.FrameBuffer;
import io.novate.codecs.schema.Schema;
import io.novate.codecs.schema.TextLine;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.agrona.concurrent.UnsafeBuffer;

/** A plain socket to the server, for sending messages that the client library would not send. */
final class RawConnection implements AutoCloseable {
    private final TestServer server;
    private final Socket socket = new Socket();
    private final DataInputStream in;
    private final byte[] nonce;

    RawConnection(TestServer server) throws IOException {
        this.server = server;
        socket.setReceiveBufferSize(64 * 1024);
        socket.setSoTimeout(30_000);
        socket.connect(server.server().address());
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
        nonce = HexFormat.of().parseHex(read().get("nonce"));
    }

    static byte[] frame(String text) {
        TextLine line = TextLine.parse(text);
        FrameBuffer frame = new FrameBuffer();
        Schema.messages().stream()
                .filter(type -> type.verb().equals(line.verb()))
                .findFirst()
                .orElseThrow()
                .encode(line.values(), frame);
        return Arrays.copyOf(frame.buffer().byteArray(), frame.length());
    }

    String logon(String user, String session, long firstNumber) throws IOException {
        return "logon user=" + user + " session=" + session + " first-number=" + firstNumber + " proof="
                + HexFormat.of().formatHex(server.credential(user).proof(nonce, session));
    }

    TextLine logOn(String user, String session, long firstNumber) throws IOException {
        return ask(logon(user, session, firstNumber));
    }

    RawConnection send(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
        return this;
    }

    TextLine ask(String message) throws IOException {
        return send(frame(message)).read();
    }

    /** Returns the next message that is not a heartbeat. */
    TextLine read() throws IOException {
        TextLine message = readAny();
        return message.verb().equals("heartbeat") ? read() : message;
    }

    TextLine readAny() throws IOException {
        int length = in.readInt();
        ByteBuffer frame = ByteBuffer.allocate(length).putInt(length);
        in.readFully(frame.array(), Integer.BYTES, length - Integer.BYTES);
        return Schema.decode(new UnsafeBuffer(frame), 0);
    }

    void assertTerminated(TextLine last, String cause, String detail) throws IOException {
        assertThat(last.values()).containsEntry("cause", cause);
        assertThat(last.get("detail")).contains(detail);
        assertThat(in.read()).isEqualTo(-1);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
