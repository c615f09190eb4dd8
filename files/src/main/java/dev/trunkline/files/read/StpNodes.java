package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Ids;
import dev.trunkline.core.model.Nodes;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The Terminals and Coordinates sections of an STP file. */
final class StpNodes {
    /** Nodes cost memory but no input, so there is a limit on those that no edge can touch. */
    private static final int MOST_ISOLATED_NODES = 2_000_000;

    private static final int UNSTATED = -1;
    private static final String[] POSITION_KEYWORDS = {
        "D", "DD", "DDD", "DDDD", "DDDDD", "DDDDDD", "DDDDDDD", "DDDDDDDD"
    };

    private final StpScanner scanner;
    private final StpGraph graph;
    private final BitSet prized = new BitSet();
    private double[] prizes = new double[0];
    private byte[] flags = new byte[0];
    private @Nullable Coordinates coordinates;
    private long claimedTerminals = UNSTATED;
    private long terminals;
    private long roots;
    private boolean hasProfitableVertices;

    StpNodes(StpScanner scanner, StpGraph graph) {
        this.scanner = scanner;
        this.graph = graph;
    }

    /** Reads the line and returns true, if it names a root. */
    boolean acceptRoot() {
        if (!scanner.accept("ROOT") && !scanner.accept("ROOTP")) {
            return false;
        }
        readFlag(Nodes.ROOT);
        roots++;
        scanner.expectLineEnd();
        return true;
    }

    boolean hasProfitableVertices() {
        return hasProfitableVertices;
    }

    void readTerminal() {
        if (acceptRoot()) {
            return;
        }
        if (scanner.accept("TP")) {
            readPrize();
            terminals++;
        } else if (scanner.accept("T")) {
            readFlag(Nodes.REQUIRED);
            terminals++;
        } else if (scanner.accept("PV")) {
            readPrize();
            terminals++;
            hasProfitableVertices = true;
        } else if (scanner.accept("TERMINALS") || scanner.accept("PROFITABLEVERTICES")) {
            claimedTerminals = scanner.wholeNumber("the number of terminals");
        } else {
            throw scanner.error("expected Terminals, T, TP, PV, Root, RootP or END, not " + Quote.of(scanner.word()));
        }
        scanner.expectLineEnd();
    }

    /** Some dialects count the roots among the terminals and some do not. */
    void checkCount() {
        if (claimedTerminals != UNSTATED && claimedTerminals != terminals && claimedTerminals != terminals + roots) {
            throw scanner.error(
                    "the Terminals section announces " + claimedTerminals + " terminals but holds " + terminals);
        }
    }

    void readPosition() {
        int dimensions = readDimensions();
        int node = readNode();
        if (coordinates == null) {
            double[] values = new double[Math.multiplyExact(graph.nodeCount(), dimensions)];
            Arrays.fill(values, Double.NaN);
            coordinates = new Coordinates(dimensions, values);
        }
        if (coordinates.dimensions() != dimensions) {
            throw scanner.error("has " + dimensions + " coordinates; earlier lines have " + coordinates.dimensions());
        }
        for (int axis = 0; axis < dimensions; axis++) {
            coordinates.values()[node * dimensions + axis] = scanner.number("a coordinate");
        }
        scanner.expectLineEnd();
    }

    Nodes toNodes() {
        allocate();
        return new Nodes(Ids.numbered(graph.nodeCount()), prizes, flags, coordinates);
    }

    private int readDimensions() {
        for (String keyword : POSITION_KEYWORDS) {
            if (scanner.accept(keyword)) {
                return keyword.length();
            }
        }
        throw scanner.error("expected DD, DDD or END, not " + Quote.of(scanner.word()));
    }

    private void readFlag(byte flag) {
        int node = readNode();
        flags[node] |= flag;
    }

    private void readPrize() {
        int node = readNode();
        double prize = scanner.number("the prize");
        if (prize < 0) {
            throw scanner.error("node " + (node + 1) + " has a negative prize: " + prize);
        }
        if (prized.get(node)) {
            throw scanner.error("node " + (node + 1) + " has a prize already");
        }
        prized.set(node);
        prizes[node] = prize;
    }

    private int readNode() {
        int node = graph.readNode();
        allocate();
        return node;
    }

    private void allocate() {
        int count = graph.nodeCount();
        if (prizes.length == count) {
            return;
        }
        if (count > 2L * graph.edgeCount() + MOST_ISOLATED_NODES) {
            throw new BadInputException("announces " + count + " nodes but has " + graph.edgeCount()
                    + " edges; the limit is " + MOST_ISOLATED_NODES + " nodes plus two for each edge");
        }
        prizes = new double[count];
        flags = new byte[count];
    }
}
