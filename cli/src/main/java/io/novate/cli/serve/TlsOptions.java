package io.novate.cli.serve;

import io.novate.cli.support.CliException;
import io.novate.codecs.net.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The certificate that a server shows. */
final class TlsOptions {
    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "The server's certificate chain, in PEM. Any address but loopback needs it.")
    private @Nullable Path certificates;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, in PEM.")
    private @Nullable Path key;

    /** Null for none, which only a loopback address allows. */
    @Nullable
    SSLContext context(InetSocketAddress at) {
        if (certificates == null && key == null && at.getAddress().isLoopbackAddress()) {
            return null;
        }
        if (certificates == null || key == null) {
            throw CliException.usage("TLS takes both --tls-cert and --tls-key, and any address but loopback needs it");
        }
        try {
            return Tls.serving(certificates, key);
        } catch (IOException e) {
            throw CliException.badTls(e);
        }
    }
}
