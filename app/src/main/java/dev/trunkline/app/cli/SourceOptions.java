package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.read.Source;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where an instance comes from: a FILE, a map, or tables of nodes and edges. */
final class SourceOptions {
    @Mixin
    private MapFlags map = new MapFlags();

    @Option(names = "--edges", paramLabel = "FILE", description = "A CSV or .xlsx table of edges: from, to and cost.")
    private @Nullable Path edges;

    @Option(names = "--nodes", paramLabel = "FILE", description = "A table of their nodes: id, prize and so on.")
    private @Nullable Path nodes;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of CSV files and shapefiles that are not Unicode. Default: windows-1252.")
    private @Nullable String encoding;

    /** The files that flags name, whether or not they go together. */
    List<Path> uncheckedFiles() {
        return filesByRole().values().stream().flatMap(List::stream).toList();
    }

    /** The files that flags name, all of which make one instance. */
    List<Path> flaggedFiles() {
        flaggedLoader().check(UnaryOperator.identity());
        return uncheckedFiles();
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

    /** For one of the {@link #instances}. */
    InstanceLoader loader(Path file) {
        return flaggedFiles().isEmpty() ? flaggedLoader().add(FileRole.INSTANCE, Source.of(file)) : flaggedLoader();
    }

    InstanceLoader flaggedLoader() {
        InstanceLoader loader = new InstanceLoader().codePage(encoding);
        filesByRole().forEach((role, files) -> files.forEach(file -> loader.add(role, Source.of(file))));
        map.passSettingsTo(loader);
        return loader;
    }

    private Map<FileRole, List<Path>> filesByRole() {
        Map<FileRole, List<Path>> files = new EnumMap<>(map.files());
        files.put(FileRole.EDGES, Stream.ofNullable(edges).toList());
        files.put(FileRole.NODES, Stream.ofNullable(nodes).toList());
        return files;
    }
}
