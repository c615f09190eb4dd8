package dev.trunkline.app.cli;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.files.read.GraphTables;
import dev.trunkline.files.read.InstanceReader;
import dev.trunkline.files.read.Source;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where an instance comes from: a FILE, a map, or tables of nodes and edges. */
final class SourceOptions {
    @Mixin
    private MapFlags map = new MapFlags();

    @Option(names = "--edges", paramLabel = "FILE", description = "A CSV table of edges: from, to and cost.")
    private @Nullable Path edges;

    @Option(names = "--nodes", paramLabel = "FILE", description = "A CSV table of their nodes: id, prize and so on.")
    private @Nullable Path nodes;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of CSV files that are not Unicode. Default: windows-1252.")
    private @Nullable Charset encoding;

    /** The files that flags name, all of which make one instance. */
    List<Path> flaggedFiles() {
        List<Path> ofMap = map.files();
        if (edges == null && nodes != null) {
            throw new BadInputException("--nodes goes with --edges");
        }
        if (edges != null && !ofMap.isEmpty()) {
            throw new BadInputException("give either a map or --edges, not both");
        }
        return edges == null
                ? ofMap
                : Stream.concat(Stream.of(edges), Stream.ofNullable(nodes)).toList();
    }

    /** One file for each instance. */
    List<Path> instances(List<Path> files) {
        List<Path> flagged = flaggedFiles();
        if (flagged.isEmpty() == files.isEmpty()) {
            throw new BadInputException(
                    files.isEmpty()
                            ? "name an instance FILE, a map with --streets or --premises, or a table with --edges"
                            : "give either " + files.get(0) + " or the files that flags name, not both");
        }
        return flagged.isEmpty() ? files : flagged.subList(0, 1);
    }

    /** Reads one of the {@link #instances}. */
    Instance read(Path file, @Nullable ProblemKind problem, Consumer<String> notes, Limits limits) {
        Function<Path, Source> opener =
                path -> Source.of(path).withCodePage(encoding).withNotes(notes).withLimits(limits);
        if (edges != null) {
            return GraphTables.read(nodes == null ? null : opener.apply(nodes), opener.apply(edges));
        }
        if (map.files().isEmpty()) {
            return InstanceReader.read(opener.apply(file), problem);
        }
        if (problem == DirectedKind.DIRECTED) {
            throw new BadInputException("--problem directed needs arcs, and a map's streets have no direction");
        }
        return map.read(opener, notes);
    }
}
