package dev.trunkline.files.read;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.Coordinates;
import dev.trunkline.core.model.Edges;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.InstanceBuilder;
import dev.trunkline.core.model.InstanceCheck;
import dev.trunkline.core.model.Nodes;
import dev.trunkline.core.model.PointSet;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.core.model.Terms;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Row;
import dev.trunkline.files.read.table.Table;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a CSV table of points in any dimension. */
final class PointsParser {
    private static final Column ID = Column.text("id", "node id", "point id", "node", "point", "name");
    private static final Column RADIUS = Column.number("radius", "r");
    private static final Column PRIZE = Column.number("prize", "profit", "revenue");
    private static final Column REQUIRED = Column.text("required", "is required", "terminal");
    private static final Column ROOT = Column.text("root", "is root");
    static final Column X = Column.number("x", "easting", "x coordinate", "x coord", "point x", "x1");
    private static final Column Y = Column.number("y", "northing", "y coordinate", "y coord", "point y", "x2");
    private static final Column Z = Column.number("z", "z coordinate", "z coord", "point z", "x3");
    /** The first axis where they are numbered from zero. */
    private static final Column X0 = Column.number("x0");

    private static final List<Column> KNOWN = List.of(X, Y, Z, X0, ID, RADIUS, PRIZE, REQUIRED, ROOT);
    private static final Pattern FURTHER_AXIS = Pattern.compile("(?i)[a-z]\\d*");

    private final Table table;
    private final List<Column> axes;
    private final InstanceBuilder builder = new InstanceBuilder();
    private final DoubleArrayList positions = new DoubleArrayList();
    private final DoubleArrayList radii = new DoubleArrayList();
    private int count;

    private PointsParser(Table table, List<Column> furtherAxes) {
        this.table = table;
        this.axes = Stream.concat(Stream.of(X0, X, Y, Z).filter(table::has), furtherAxes.stream())
                .toList();
    }

    static Instance parse(byte[] content, Source source, ProblemKind problem) throws IOException {
        Table table = table(content, source, KNOWN);
        if (!table.has(X) && table.otherHeadings().stream().anyMatch(heading -> heading.matches("(?i)lat(itude)?"))) {
            throw new BadInputException("holds latitudes, which are no distances; give it as a map, with --premises");
        }
        table.require(X);
        if (!table.has(X0) && (table.has(Z) || !table.otherHeadings().isEmpty())) {
            table.require(Y);
        }
        List<Column> furtherAxes = furtherAxes(table);
        if (!furtherAxes.isEmpty()) {
            table = table(
                    content,
                    source,
                    Stream.concat(KNOWN.stream(), furtherAxes.stream()).toList());
        }
        table.noteOtherHeadings();
        return new PointsParser(table, furtherAxes).read(problem);
    }

    /** A table with no header holds two or three coordinates. */
    private static Table table(byte[] content, Source source, List<Column> columns) throws IOException {
        return Table.parse(new ByteArrayInputStream(content), source, columns, List.of(X, Y, Z));
    }

    private static List<Column> furtherAxes(Table table) {
        return table.otherHeadings().stream()
                .filter(heading -> table.has(Z) && FURTHER_AXIS.matcher(heading).matches())
                .map(Column::number)
                .toList();
    }

    private Instance read(ProblemKind problem) {
        table.forEachRow(this::add);
        if (count == 0) {
            throw new BadInputException("has a header but no points");
        }
        Terms terms = Terms.of(problem);
        Nodes listed = builder.build(terms).nodes();
        byte[] flags = listed.flags();
        // The root of a directed point set is the origin, which need not be a row.
        if (listed.roots().length == 0 && problem != DirectedKind.DIRECTED) {
            flags[0] |= Nodes.ROOT;
        }
        Coordinates coordinates = new Coordinates(axes.size(), positions.toDoubleArray());
        PointSet points = new PointSet(Double.POSITIVE_INFINITY, table.has(RADIUS) ? radii.toDoubleArray() : null);
        Nodes nodes = new Nodes(listed.ids(), listed.prize(), flags, coordinates);
        return InstanceCheck.check(new Instance(terms, nodes, Edges.none(), points));
    }

    private void add(Row row) {
        count++;
        int flags = (row.flag(REQUIRED) ? Nodes.REQUIRED : 0) | (row.flag(ROOT) ? Nodes.ROOT : 0);
        double prize = row.isBlank(PRIZE) ? 0 : amount(row, PRIZE);
        double[] position = axes.stream().mapToDouble(row::number).toArray();
        double radius = table.has(RADIUS) ? amount(row, RADIUS) : 0;
        builder.addNode(table.has(ID) ? row.text(ID) : Integer.toString(count), prize, flags);
        positions.addElements(positions.size(), position);
        if (table.has(RADIUS)) {
            radii.add(radius);
        }
    }

    private double amount(Row row, Column column) {
        double value = row.number(column);
        if (value < 0) {
            throw row.error(Quote.of(table.heading(column)) + " cannot be negative: " + Quote.of(row.text(column)));
        }
        return value;
    }
}
