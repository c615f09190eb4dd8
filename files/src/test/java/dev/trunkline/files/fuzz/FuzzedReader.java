package dev.trunkline.files.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trunkline.core.cabletrench.model.CableTrenchKind;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.prize.model.PrizeKind;
import dev.trunkline.files.map.MapFiles;
import dev.trunkline.files.map.MapOptions;
import dev.trunkline.files.map.MapReader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.ChangeReader;
import dev.trunkline.files.read.ComparedFiles;
import dev.trunkline.files.read.DesignReader;
import dev.trunkline.files.read.GraphTables;
import dev.trunkline.files.read.InstanceReader;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.TestFiles;
import java.util.List;
import java.util.Locale;

/** Each way into the parsers. Whatever the bytes, it must read them or refuse them with a message. */
public enum FuzzedReader {
    INSTANCE,
    NODES,
    EDGES,
    CHANGE,
    DESIGN,
    COMPARED,
    STREETS,
    PREMISES,
    // These lie within archives, whose checksums would stop every changed byte.
    DBF,
    PRJ,
    SHEET;

    static final String INPUT_NAME = "input";

    private static final String EDGE = "from,to,cost\na,b,1\n";
    private static final String STREET = "WKT\n\"LINESTRING (-2.601 52.3, -2.598 52.3)\"\n";
    private static final String HOME = "longitude,latitude\n-2.6,52.3001\n";

    private static final byte[] SHAPES = TestFiles.seed("streets/streets.shp");

    /** Jazzer's entry point. */
    public static void fuzzerTestOneInput(byte[] input) {
        try {
            named(System.getProperty("reader")).read(input);
        } catch (BadInputException | InfeasibleException refusal) {
            // Only other exceptions are finds.
        }
    }

    static FuzzedReader named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }

    Object read(byte[] input) {
        Source source = Source.of(INPUT_NAME, input);
        return switch (this) {
            case INSTANCE -> InstanceReader.read(source, CableTrenchKind.CABLE_TRENCH);
            case NODES -> GraphTables.read(source, text(EDGE));
            case EDGES -> GraphTables.read(null, source);
            case COMPARED -> ComparedFiles.read(source);
            case CHANGE -> ChangeReader.read(source);
            case DESIGN -> DesignReader.read(source, PrizeKind.PRIZE_COLLECTING);
            case STREETS -> map(source, text(HOME));
            case PREMISES -> map(text(STREET), source);
            case DBF -> map(Source.of(INPUT_NAME, TestFiles.zip("a.shp", SHAPES, "a.dbf", input)), text(HOME));
            case PRJ -> map(Source.of(INPUT_NAME, TestFiles.zip("a.shp", SHAPES, "a.prj", input)), text(HOME));
            case SHEET -> InstanceReader.read(Source.of(INPUT_NAME, TestFiles.workbook(input)), null);
        };
    }

    private static Object map(Source streets, Source premises) {
        MapOptions options = new MapOptions().set(MapSetting.PRIZE, "1000").set(MapSetting.OFFICE, "-2.601,52.3");
        return MapReader.read(new MapFiles(List.of(streets), List.of(premises), List.of()), options, note -> {});
    }

    private static Source text(String content) {
        return Source.of("other", content.getBytes(UTF_8));
    }
}
