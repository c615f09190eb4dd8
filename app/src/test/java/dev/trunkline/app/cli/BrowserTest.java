package dev.trunkline.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the page's tests in {@code src/test/page}, each file against a server of its own. They are skipped without
 * Chromium and Node, unless {@code -Dbrowser.required} is given.
 */
class BrowserTest {
    private static final int LONGEST_MINUTES = 10;
    private static final byte[] TILE =
            "<svg xmlns='http://www.w3.org/2000/svg' width='256' height='256'/>".getBytes(UTF_8);

    /** The headless shell is the same engine with no browser around it, and opens a tab at a fraction of the cost. */
    private static final Optional<Path> BROWSER = Optional.ofNullable(System.getenv("CHROMIUM"))
            .map(Path::of)
            .or(() -> onPath("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"));

    @TempDir
    static Path folder;

    private static Optional<String> obstacle;

    private record Run(int exitCode, String output) {}

    @BeforeAll
    static void prepare() throws Exception {
        obstacle = findObstacle();
        obstacle.ifPresent(why -> System.err.println("The page's browser tests are skipped: " + why));
    }

    private static Optional<String> findObstacle() throws Exception {
        if (BROWSER.filter(Files::isExecutable).isEmpty()) {
            return Optional.of("no Chromium found. Install it, or set CHROMIUM to its path.");
        } else if (onPath("node").isEmpty() || onPath("npm").isEmpty()) {
            return Optional.of("they need Node.js 20 or later, with npm.");
        }
        if (!Files.isDirectory(Path.of("node_modules/playwright-core"))) {
            Run install = run(Map.of(), "npm", "ci", "--engine-strict");
            if (install.exitCode() != 0) {
                return Optional.of("npm ci failed.\n" + install.output());
            }
        }
        return Optional.empty();
    }

    @BeforeEach
    void skipIfTheyCannotRun() {
        if (Boolean.getBoolean("browser.required")) {
            assertThat(obstacle).as("what keeps the browser tests from running").isEmpty();
        }
        obstacle.ifPresent(why -> abort(why));
    }

    @Test
    void filesGoInAndOut() throws Exception {
        passes("files.test.js", "");
    }

    @Test
    void plansAreChangedAndFollowed() throws Exception {
        passes("changes.test.js", "");
    }

    @Test
    void aPlannersQuestionsAreAnswered() throws Exception {
        passes("questions.test.js", "");
    }

    @Test
    void tokensAndTilesAreUsed() throws Exception {
        HttpServer tiles = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        tiles.createContext("/", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "image/svg+xml");
            exchange.sendResponseHeaders(200, TILE.length);
            exchange.getResponseBody().write(TILE);
            exchange.close();
        });
        tiles.start();
        String tilesUrl = "http://127.0.0.1:" + tiles.getAddress().getPort() + "/";
        try {
            passes(
                    "guarded.test.js",
                    tilesUrl,
                    "--token-file=" + Files.writeString(folder.resolve("writers"), "writer"),
                    "--read-token-file=" + Files.writeString(folder.resolve("readers"), "reader"),
                    "--tile-url=" + tilesUrl + "{z}/{x}/{y}.svg",
                    "--tile-credit=<b>Tiles</b>");
        } finally {
            tiles.stop(0);
        }
    }

    private static void passes(String file, String tilesUrl, String... flags) throws Exception {
        try (TestServer server = new TestServer(flags)) {
            Map<String, String> environment = Map.of(
                    "CHROMIUM",
                    BROWSER.orElseThrow().toString(),
                    "PAGE_URL",
                    "http://127.0.0.1:" + server.port + "/",
                    "TILES_URL",
                    tilesUrl);
            Run tests = run(environment, "node", "--test-reporter=spec", "src/test/page/" + file);
            System.out.print(tests.output());
            assertThat(tests.exitCode()).as(tests.output()).isZero();
            assertThat(tests.output()).containsPattern("pass [1-9]").contains("skipped 0");
        }
    }

    private static Run run(Map<String, String> environment, String... command)
            throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        Process process = builder.start();
        if (!process.waitFor(LONGEST_MINUTES, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Run(process.waitFor(), Files.readString(log));
    }

    private static Optional<Path> onPath(String... names) {
        List<String> folders =
                List.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator));
        return Arrays.stream(names)
                .flatMap(name -> folders.stream().map(each -> Path.of(each, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
