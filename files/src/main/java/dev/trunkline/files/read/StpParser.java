package dev.trunkline.files.read;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.prize.model.PrizeKind;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads SteinLib's STP format and its dialects, section by section. */
final class StpParser {
    private static final Pattern HEADER = Pattern.compile("(?i)(33D32945|STP\\s).*");
    private static final Pattern NODE_WEIGHT_PROBLEM = Pattern.compile("(?i)max.*weight.*connected|mwcs");

    private final StpScanner scanner;
    private final StpGraph graph;
    private final StpNodes nodes;
    private final StpConstraints constraints;
    private boolean sawSection;
    private boolean sawTerminals;

    private interface LineReader {
        void readLine();
    }

    StpParser(StpScanner scanner, long storedBytes, Limits limits) {
        this.scanner = scanner;
        this.graph = new StpGraph(scanner, storedBytes, limits);
        this.nodes = new StpNodes(scanner, graph);
        this.constraints = new StpConstraints(scanner);
    }

    Instance parse() throws IOException {
        boolean sawEof = readSections();
        if (!graph.hasNodeCount()) {
            throw new BadInputException("has no Graph section with a Nodes line");
        }
        if (!sawEof && !sawTerminals) {
            throw scanner.error("the file ends with neither a Terminals section nor EOF; is it cut short?");
        }
        ProblemKind problem = graph.hasArcs() ? DirectedKind.DIRECTED : PrizeKind.PRIZE_COLLECTING;
        return InstanceCheck.check(new Instance(
                constraints.toTerms(problem, nodes.hasProfitableVertices()),
                nodes.toNodes(),
                constraints.withCables(graph.toEdges())));
    }

    private boolean readSections() throws IOException {
        while (scanner.nextLine()) {
            if (scanner.accept("EOF")) {
                return true;
            } else if (scanner.accept("SECTION")) {
                sawSection = true;
                readSection(scanner.word());
            } else {
                readHeader();
            }
        }
        return false;
    }

    private void readHeader() {
        String line = scanner.restOfLine();
        if (sawSection) {
            throw scanner.error("expected SECTION or EOF, not " + Quote.of(line));
        }
        if (!HEADER.matcher(line).matches()) {
            throw scanner.error("expected a JSON object, or an STP header or SECTION, not " + Quote.of(line));
        }
    }

    private void readSection(String name) throws IOException {
        switch (name.toUpperCase(Locale.ROOT)) {
            case "COMMENT", "COMMENTS" -> readLines(name, this::readComment);
            case "GRAPH" -> {
                readLines(name, this::readGraphLine);
                graph.checkCount();
            }
            case "TERMINALS", "PROFITABLEVERTICES" -> {
                readLines(name, this::readTerminalLine);
                nodes.checkCount();
                sawTerminals = true;
            }
            case "COORDINATES" -> readLines(name, nodes::readPosition);
            case "MAXIMUMDEGREES", "NODEWEIGHTS" ->
                throw scanner.error("section " + name + " poses a problem that Trunkline does not solve");
            default -> readLines(name, () -> skipForeignLine(name));
        }
    }

    private void readLines(String section, LineReader reader) throws IOException {
        while (scanner.nextLine()) {
            if (scanner.accept("END")) {
                return;
            }
            if (scanner.accept("SECTION")) {
                throw scanner.error("section " + Quote.of(section) + " has no END");
            }
            reader.readLine();
        }
        throw scanner.error("the file ends inside section " + Quote.of(section) + "; is it cut short?");
    }

    private void readGraphLine() {
        if (!graph.acceptEdge() && !constraints.accept() && !nodes.acceptRoot()) {
            graph.readCountLine();
        }
    }

    private void readTerminalLine() {
        if (!constraints.accept()) {
            nodes.readTerminal();
        }
    }

    private void readComment() {
        if (scanner.accept("PROBLEM")
                && NODE_WEIGHT_PROBLEM.matcher(scanner.restOfLine()).find()) {
            graph.suspectNodeWeights();
        }
    }

    /** Other programs' sections do no harm, but a misspelt name must not lose edges or terminals. */
    private void skipForeignLine(String section) {
        if (scanner.accept("E")
                || scanner.accept("A")
                || scanner.accept("T")
                || scanner.accept("TP")
                || scanner.accept("PV")) {
            throw scanner.error("unknown section " + Quote.of(section) + "; did you mean Graph or Terminals?");
        }
    }
}
