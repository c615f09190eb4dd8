package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.Terms;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Row;
import dev.trunkline.files.read.table.Table;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an instance from a CSV table of edges and one of nodes. With no table of nodes, every node is required. */
public final class GraphTables {
    private static final Column NODE = Column.text("id", "node", "node id", "vertex", "name", "label");
    private static final Column PRIZE = Column.number("prize", "profit", "revenue", "penalty", "value", "reward");
    private static final Column REQUIRED = Column.text("required", "is required", "terminal", "mandatory");
    private static final Column ROOT = Column.text("root", "is root", "office", "depot");
    private static final Column X = Column.number("x", "longitude", "lon", "lng", "long", "easting");
    private static final Column Y = Column.number("y", "latitude", "lat", "northing");
    private static final List<Column> NODE_COLUMNS = List.of(NODE, PRIZE, REQUIRED, ROOT, X, Y);

    private static final Column EDGE = Column.text("id", "edge", "edge id", "link id", "name");
    private static final Column FROM = Column.text(
            "from", "source", "from node", "from id", "start", "start node", "node 1", "node a", "u", "tail", "src");
    private static final Column TO = Column.text(
            "to",
            "target",
            "to node",
            "to id",
            "end",
            "end node",
            "node 2",
            "node b",
            "v",
            "head",
            "dst",
            "destination");
    private static final Column COST = Column.number("cost", "weight", "price", "length", "distance");
    private static final Column CABLE = Column.number("cable", "cable length");
    private static final Column STATUS = Column.text("status");
    private static final Column BUILT = Column.text("built", "is built", "existing");
    private static final Column CLOSED = Column.text("closed", "is closed");
    private static final List<Column> EDGE_COLUMNS = List.of(EDGE, FROM, TO, COST, CABLE, STATUS, BUILT, CLOSED);

    private final InstanceBuilder builder = new InstanceBuilder();
    private final Set<String> nodes = new HashSet<>();

    /** Two programs may store one accented letter in different ways. */
    private final Map<String, String> nodeByComposedId = new HashMap<>();

    private final @Nullable Source nodeSource;

    private GraphTables(@Nullable Source nodeSource) {
        this.nodeSource = nodeSource;
    }

    public static Instance read(@Nullable Source nodes, Source edges) {
        GraphTables tables = new GraphTables(nodes);
        if (nodes != null) {
            Table.read(nodes, NODE_COLUMNS, table -> tables.readNodes(table, nodes));
        }
        return Table.read(edges, EDGE_COLUMNS, table -> tables.readEdges(table, edges));
    }

    /** The instance if the text is a table of edges, or null if it is some other table. */
    static @Nullable Instance parseIfEdges(byte[] text, Source source) throws IOException {
        Table table;
        try {
            table = Table.parse(
                    new ByteArrayInputStream(text), source.withNotes(note -> {}), List.of(FROM, TO, COST), List.of());
        } catch (BadInputException other) {
            return null;
        }
        if (!table.has(FROM) || !table.has(TO) || !table.has(COST)) {
            return null;
        }
        return new GraphTables(null)
                .readEdges(Table.parse(new ByteArrayInputStream(text), source, EDGE_COLUMNS, List.of()), source);
    }

    private int readNodes(Table table, Source source) {
        table.require(NODE);
        if (!table.has(PRIZE) && !table.has(REQUIRED)) {
            source.note("has no column \"prize\" or \"required\"");
        }
        table.noteOtherHeadings();
        table.forEachRow(row -> {
            int flags = (row.flag(REQUIRED) ? Nodes.REQUIRED : 0) | (row.flag(ROOT) ? Nodes.ROOT : 0);
            int node = builder.addNode(row.text(NODE), row.isBlank(PRIZE) ? 0 : amount(row, PRIZE), flags);
            remember(row.text(NODE));
            if (!row.isBlank(X) || !row.isBlank(Y)) {
                builder.place(node, row.number(X), row.number(Y));
            }
        });
        return nodes.size();
    }

    private Instance readEdges(Table table, Source source) {
        table.require(FROM, TO, COST);
        table.noteOtherHeadings();
        if (nodeSource == null) {
            source.note("with no table of nodes (--nodes), every node is required");
        }
        table.forEachRow(row -> {
            double cost = amount(row, COST);
            builder.addEdge(
                    row.isBlank(EDGE) ? null : row.text(EDGE),
                    end(row.text(FROM)),
                    end(row.text(TO)),
                    cost,
                    row.isBlank(CABLE) ? cost : amount(row, CABLE),
                    status(row));
        });
        return builder.build(Terms.of(PrizeKind.PRIZE_COLLECTING));
    }

    private String end(String id) {
        String known = nodes.contains(id) ? id : nodeByComposedId.get(composed(id));
        if (known != null) {
            return known;
        }
        if (nodeSource != null) {
            throw new BadInputException("the node " + Quote.of(id) + " is not in " + nodeSource.name());
        }
        builder.addNode(id, 0, Nodes.REQUIRED);
        remember(id);
        return id;
    }

    private void remember(String id) {
        nodes.add(id);
        nodeByComposedId.putIfAbsent(composed(id), id);
    }

    private static String composed(String id) {
        return Normalizer.normalize(id, Normalizer.Form.NFC);
    }

    private static double amount(Row row, Column column) {
        double value = row.number(column);
        if (value < 0) {
            throw row.error("the " + column.name() + " cannot be negative: " + row.text(column));
        }
        return value;
    }

    private static byte status(Row row) {
        return switch (row.textOrBlank(STATUS).toLowerCase(Locale.ROOT)) {
            case "", "open" -> row.flag(CLOSED) ? Edges.CLOSED : row.flag(BUILT) ? Edges.BUILT : Edges.OPEN;
            case "built" -> Edges.BUILT;
            case "closed" -> Edges.CLOSED;
            default -> throw row.error("the status must be open, built or closed, not " + Quote.of(row.text(STATUS)));
        };
    }
}
