package io.novate.cli.serve;

import io.novate.cli.support.CliException;
import io.novate.codecs.net.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a server its TLS certificate and private key. */
final class TlsOptions {
    @Option(
            names = "--tls-cert",
            paramLabel = "FILE",
            description = "The server's certificate chain, in PEM. Any address but loopback needs it.")
    private @Nullable Path certificates;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "The certificate's private key, in PEM.")
    private @Nullable Path key;

    /** Returns the TLS context, or null for no TLS, which only a loopback address allows. */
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
