package dev.trunkline.app.cli;

import dev.trunkline.app.http.HttpSettings;
import dev.trunkline.app.http.Tiles;
import dev.trunkline.app.http.Tokens;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the HTTP API. A token is never a flag's value, which other users of the machine could see. */
final class HttpOptions {
    @Option(names = "--port", paramLabel = "N", description = "The HTTP port, or 0 for any free one. Default: 8080.")
    private int port = 8080;

    @Option(
            names = {"--host", "--bind"},
            paramLabel = "ADDRESS",
            description = "The address to listen on. Beyond loopback it needs a token. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Bearer tokens that may read and write, one a line. TRUNKLINE_TOKEN also gives one.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--read-token-file",
            paramLabel = "FILE",
            description = "Bearer tokens that may only read. TRUNKLINE_READ_TOKEN also gives one.")
    private @Nullable Path readTokenFile;

    @Option(names = "--allow-anonymous", description = "Listen beyond loopback with no token.")
    private boolean allowAnonymous;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A name under which the server is reached, as through a proxy. Repeat it for several.")
    private List<String> hostNames = new ArrayList<>();

    @Option(
            names = "--max-body",
            paramLabel = "SIZE",
            converter = SizeConverter.class,
            description = "The largest request body, as sent. Default: 2GB.")
    private long largestBody = HttpSettings.DEFAULT_LARGEST_BODY;

    @Option(
            names = "--tile-url",
            paramLabel = "URL",
            description = "Background tiles for the page, as in https://tiles.example/{z}/{x}/{y}.png. Default: none.")
    private String tileUrl = "";

    @Option(
            names = "--tile-credit",
            paramLabel = "TEXT",
            description = "The credit that the page shows for those tiles.")
    private String tileCredit = "";

    HttpSettings toSettings(Limits limits) {
        InetAddress address = address();
        Tokens tokens = new Tokens(tokens(tokenFile, "TRUNKLINE_TOKEN"), tokens(readTokenFile, "TRUNKLINE_READ_TOKEN"));
        if (!address.isLoopbackAddress() && tokens.isEmpty() && !allowAnonymous) {
            throw new BadInputException("--host " + host + " would let anyone on the network read and change plans;"
                    + " set a token with --token-file or TRUNKLINE_TOKEN, or pass --allow-anonymous");
        }
        return new HttpSettings(
                address,
                Ports.checked("--port", port),
                tokens,
                hostNames.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet()),
                largestBody,
                limits,
                new Tiles(tileUrl, tileCredit));
    }

    private InetAddress address() {
        try {
            return InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException("--host " + host + " is not an address or a known name", e);
        }
    }

    private static List<String> tokens(@Nullable Path file, String variable) {
        List<String> tokens = new ArrayList<>();
        if (file != null) {
            tokens.addAll(tokensIn(file.toString(), read(file)));
        }
        String fromEnvironment = System.getenv(variable);
        if (fromEnvironment != null) {
            tokens.addAll(tokensIn(variable, fromEnvironment));
        }
        return tokens;
    }

    /** An empty source is refused, or a secret that failed to load would leave the API open. */
    private static List<String> tokensIn(String source, String text) {
        List<String> tokens = text.replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        if (tokens.isEmpty() || !tokens.stream().allMatch(token -> token.matches("\\p{Graph}+"))) {
            throw new BadInputException(source + ": must hold one token a line, in ASCII and without spaces");
        }
        return tokens;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new BadInputException(
                    file + (Files.exists(file) ? ": cannot be read as UTF-8 text" : ": no such file"), e);
        }
    }
}
