package dev.trunkline.app.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trunkline.kafka.KafkaSettings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** What one command line did, run in this process. */
record Invocation(int exitCode, String out, String err) {
    static final Path CASES = Path.of("src/test/resources/cases");

    static Invocation of(Object... args) {
        return in(Map.of(), args);
    }

    static Invocation on(KafkaSettings pipeline, Object... args) {
        Stream<Object> where =
                Stream.of("--bootstrap-server", pipeline.bootstrapServers(), "--topic-prefix", pipeline.prefix());
        return of(Stream.concat(Stream.of(args), where).toArray());
    }

    static Invocation in(Map<String, String> environment, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
        int exitCode = Main.run(environment, new PrintWriter(out), new PrintWriter(err), words);
        return new Invocation(exitCode, out.toString(), err.toString());
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }
}
