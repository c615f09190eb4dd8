package dev.trunkline.app.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.JMRuntimeException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps HotSpot's optimising compiler for the solvers. On a small machine it would otherwise take a quarter of a busy
 * server's first minutes to compile Kafka and Jetty, which mostly wait for the network and gain little from it.
 */
final class LightCompilation {
    private static final Logger LOG = LoggerFactory.getLogger(LightCompilation.class);
    private static final int MOST_CORES = 4;
    private static final String DIRECTIVES = """
            [{match: ["dev/trunkline/core/*.*", "dev/trunkline/files/*.*", "it/unimi/*.*", "org/locationtech/*.*",
                      "com/fasterxml/jackson/core/*.*", "sun/security/provider/*.*", "java/util/zip/*.*",
                      "java/util/Arrays.*", "java/util/BitSet.*", "java/util/*Sort*.*", "java/util/*sort*.*",
                      "java/util/*Random*.*", "java/util/random/*.*", "java/util/PriorityQueue.*",
                      "java/util/*Statistics.*",
                      "java/lang/*Math.*", "java/lang/FdLibm*.*", "java/lang/Integer.*", "java/lang/StringCoding.*",
                      "sun/nio/cs/*.*"],
              c2: {Exclude: false}},
             {match: "*.*", c2: {Exclude: true}}]
            """;

    private LightCompilation() {}

    /** Does nothing on a larger machine, or on another JVM. */
    static void apply() {
        if (Runtime.getRuntime().availableProcessors() > MOST_CORES) {
            return;
        }
        try {
            Path file = Files.createTempFile("trunkline-", ".json");
            try {
                Files.writeString(file, DIRECTIVES);
                ManagementFactory.getPlatformMBeanServer()
                        .invoke(
                                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                                "compilerDirectivesAdd",
                                new Object[] {new String[] {'"' + file.toString() + '"'}},
                                new String[] {String[].class.getName()});
            } finally {
                Files.delete(file);
            }
        } catch (IOException | JMException | JMRuntimeException e) {
            LOG.debug("The compiler keeps its defaults", e);
        }
    }
}
