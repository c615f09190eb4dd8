package dev.trunkline.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
    static Set<String> commands() {
        return Main.commandLine(new String[0]).getSubcommands().keySet();
    }

    @Test
    void theCommandsAreListedWithNoGaps() {
        String help = Invocation.of("--help").out();
        List<String> listed = help.lines()
                .dropWhile(line -> !line.equals("Commands:"))
                .takeWhile(line -> !line.isBlank())
                .filter(line -> line.matches(" {2}\\S.*"))
                .map(line -> line.strip().replaceFirst(" .*", ""))
                .toList();

        assertThat(listed).containsExactlyElementsOf(commands());
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aBlankLineOnlyStartsASection(String command) {
        List<String> lines = Invocation.of("help", command).out().lines().toList();

        assertThat(lines.get(0)).isNotBlank();
        assertThat(lines.get(lines.size() - 1)).isNotBlank();
        for (int i = 1; i < lines.size(); i++) {
            if (lines.get(i).isBlank()) {
                boolean isInAList =
                        lines.get(i - 1).startsWith(" ") && lines.get(i + 1).startsWith(" ");
                assertThat(isInAList)
                        .as("the gap after \"%s\"", lines.get(i - 1))
                        .isFalse();
                assertThat(lines.get(i + 1)).isNotBlank();
            }
        }
    }

    @Test
    void argumentsAreSetOffFromTheDescription() {
        assertThat(Invocation.of("ingest", "--help").out()).containsPattern("tasks\\.\\R\\R +-");
        assertThat(Invocation.of("watch", "--help").out()).containsPattern("9092\\R\\R +\\[PLAN]");
    }
}
