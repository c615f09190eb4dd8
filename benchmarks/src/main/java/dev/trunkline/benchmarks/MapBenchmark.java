package dev.trunkline.benchmarks;

import dev.trunkline.core.model.Instance;
import dev.trunkline.files.map.MapFiles;
import dev.trunkline.files.map.MapOptions;
import dev.trunkline.files.map.MapReader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a city as GeoJSON, and times the reading of it and the building of its graph. */
@Command(name = "map", description = "The time from a city's GeoJSON to its graph, in a JVM that has read no map.")
@SuppressWarnings("NullAway.Init") // Picocli sets the folder.
final class MapBenchmark implements Callable<Integer> {
    private static final double WEST = 10;
    private static final double SOUTH = 50;
    private static final double METRES_PER_DEGREE_EAST = 71_700;
    private static final double METRES_PER_DEGREE_NORTH = 111_200;
    private static final double BLOCK_METRES = 100;
    private static final int PREMISES_PER_BLOCK = 10;
    private static final int SEGMENTS_PER_SIDE = 4;
    private static final double BUILDING_METRES = 9;

    private final Random random = new Random(1);

    @Parameters(description = "A folder for the files.")
    private Path folder;

    @Option(names = "--premises", description = "The number of buildings (default 100000).")
    private int premises = 100_000;

    @Option(names = "--no-streets", description = "Join the premises by straight lines.")
    private boolean noStreets;

    @Override
    public Integer call() throws IOException {
        int blocks = (int) Math.ceil(Math.sqrt((double) premises / PREMISES_PER_BLOCK));
        Files.createDirectories(folder);
        Path streets = Files.writeString(folder.resolve("streets.geojson"), streets(blocks));
        Path buildings = Files.writeString(folder.resolve("buildings.geojson"), buildings(blocks));
        MapFiles files = new MapFiles(
                noStreets ? List.of() : List.of(Source.of(streets)), List.of(Source.of(buildings)), List.of());
        MapOptions options = new MapOptions()
                .set(MapSetting.OFFICE, WEST + "," + SOUTH)
                .set(MapSetting.PRIZE, "1500")
                .set(MapSetting.COST_PER_METRE, "30");
        long start = System.nanoTime();
        Instance instance = MapReader.read(files, options, System.err::println);
        System.out.printf(
                Locale.ROOT,
                "%d premises: %d nodes and %d edges in %.1f s%n",
                premises,
                instance.nodes().count(),
                instance.edges().count(),
                (System.nanoTime() - start) / 1e9);
        return 0;
    }

    /** A crooked grid, with one line for each side of a block. */
    private String streets(int blocks) {
        StringJoiner features = collection();
        for (int across = 0; across <= blocks; across++) {
            for (int along = 0; along < blocks; along++) {
                StringJoiner eastward = new StringJoiner(",", "[", "]");
                StringJoiner northward = new StringJoiner(",", "[", "]");
                for (int step = 0; step <= SEGMENTS_PER_SIDE; step++) {
                    double run = (along + (double) step / SEGMENTS_PER_SIDE) * BLOCK_METRES;
                    double side =
                            across * BLOCK_METRES + (step % SEGMENTS_PER_SIDE == 0 ? 0 : 3 * random.nextGaussian());
                    eastward.add(position(run, side));
                    northward.add(position(side, run));
                }
                features.add(feature("e" + across + "-" + along, "LineString", eastward));
                features.add(feature("n" + across + "-" + along, "LineString", northward));
            }
        }
        return features.toString();
    }

    private String buildings(int blocks) {
        StringJoiner features = collection();
        for (int building = 0; building < premises; building++) {
            double x = random.nextDouble() * blocks * BLOCK_METRES;
            double y = random.nextDouble() * blocks * BLOCK_METRES;
            StringJoiner ring = new StringJoiner(",", "[[", "]]")
                    .add(position(x, y))
                    .add(position(x + BUILDING_METRES, y))
                    .add(position(x + BUILDING_METRES, y + BUILDING_METRES))
                    .add(position(x, y + BUILDING_METRES))
                    .add(position(x, y));
            features.add(feature("b" + building, "Polygon", ring));
        }
        return features.toString();
    }

    private static StringJoiner collection() {
        return new StringJoiner(",\n", "{\"type\":\"FeatureCollection\",\"features\":[\n", "]}\n");
    }

    private static String feature(String id, String type, StringJoiner coordinates) {
        return "{\"type\":\"Feature\",\"properties\":{\"id\":\"" + id + "\"},\"geometry\":{\"type\":\"" + type
                + "\",\"coordinates\":" + coordinates + "}}";
    }

    private static String position(double east, double north) {
        return "[" + degrees(WEST + east / METRES_PER_DEGREE_EAST) + ","
                + degrees(SOUTH + north / METRES_PER_DEGREE_NORTH) + "]";
    }

    private static double degrees(double value) {
        return Math.rint(value * 1e7) / 1e7;
    }
}
