package dev.trunkline.app.cli;

import dev.trunkline.core.model.Instance;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.load.DesignOnMap;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.read.Overrides;
import dev.trunkline.files.read.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags that override what an instance file says. */
final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // Picocli sets it.
    private CommandSpec command;

    @Mixin
    final SourceOptions sources = new SourceOptions();

    @Option(
            names = "--problem",
            paramLabel = "NAME",
            completionCandidates = ProblemNames.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: what the file says.")
    private @Nullable String problem;

    @Option(
            names = "--root",
            paramLabel = "ID",
            description = "A root, in place of the file's. Repeat it for several, which get one tree each.")
    private List<String> roots = new ArrayList<>();

    @Mixin
    private TermFlags terms = new TermFlags();

    @Option(
            names = "--cutoff",
            paramLabel = "X",
            description = "Points: the longest link, as a distance or a share of the diameter such as 10%%.")
    private @Nullable String cutoff;

    /** Reads a checked instance and applies the flags. */
    Instance read(Path file, Consumer<String> notes) {
        return loader(file).load(overrides(), notes);
    }

    /** The same, and checks a design against it. */
    Verdict verify(Path file, Path design, Consumer<String> notes) {
        return DesignOnMap.verdict(
                loader(file), overrides(), Source.of(design).withLimits(LimitOptions.of(command)), notes);
    }

    private InstanceLoader loader(Path file) {
        InstanceLoader loader = sources.loader(file).limits(LimitOptions.of(command));
        terms.files().forEach((term, termFile) -> loader.add(term, Source.of(termFile)));
        return loader;
    }

    private Overrides overrides() {
        return new Overrides(problem, roots, terms.values(), cutoff, UnaryOperator.identity());
    }

    /** The files of terms, such as a catalogue, which no output may overwrite. */
    List<Path> termFiles() {
        return List.copyOf(terms.files().values());
    }

    static final class ProblemNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Problems.labels().iterator();
        }
    }
}
