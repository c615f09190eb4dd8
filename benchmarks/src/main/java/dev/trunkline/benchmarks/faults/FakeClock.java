package dev.trunkline.benchmarks.faults;

import dev.trunkline.benchmarks.cluster.Member;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives one process a wrong time of day, through libfaketime. The machine's clock is never touched. */
final class FakeClock {
    private static final String LIBRARY = "faketime/libfaketimeMT.so.1";

    private FakeClock() {}

    static Optional<Path> library() {
        String architecture = System.getProperty("os.arch", "").replace("amd64", "x86_64");
        return Stream.of("/usr/lib/" + architecture + "-linux-gnu", "/usr/lib64", "/usr/lib", "/usr/local/lib")
                .map(folder -> Path.of(folder, LIBRARY))
                .filter(Files::exists)
                .findFirst();
    }

    /** The clock stays wrong until the member's next restart. */
    static void restart(Member member, int aheadSeconds) {
        member.stop();
        member.restart(Map.of(
                "LD_PRELOAD", library().orElseThrow().toString(),
                "FAKETIME", String.format(Locale.ROOT, "%+d", aheadSeconds),
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                // Otherwise the JVM's timed waits return at once.
                "FAKETIME_FORCE_MONOTONIC_FIX", "0",
                "NO_FAKE_STAT", "1"));
        member.awaitRunning();
        releaseSharedMemory(member.pid());
    }

    /** The library needs these names only while the process starts, and leaves them behind if it is killed. */
    private static void releaseSharedMemory(long pid) {
        try {
            Files.deleteIfExists(Path.of("/dev/shm/faketime_shm_" + pid));
            Files.deleteIfExists(Path.of("/dev/shm/sem.faketime_sem_" + pid));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
