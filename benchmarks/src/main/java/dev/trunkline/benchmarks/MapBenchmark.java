package dev.trunkline.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a city with its obstacles as GeoJSON, and times a whole check of it, which builds its graph. */
@Command(
        name = "map",
        aliases = "maps",
        description = "The time of trunkline check, from a city's GeoJSON to its graph and report.")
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
    private static final double GAP_METRES = 3;
    private static final double COPY_OFFSET_METRES = 0.3;
    private static final int BLOCKS_BETWEEN_RIVERS = 4;
    private static final int POND_CORNERS = 24;

    private final Random random = new Random(1);

    @Parameters(description = "A folder for the files.")
    private Path folder;

    @Option(names = "--premises", description = "The number of buildings (default 100000).")
    private int premises = 100_000;

    @Option(names = "--no-streets", description = "Join the premises by straight lines.")
    private boolean noStreets;

    @Option(
            names = "--untidy",
            description = "List a third of the streets twice, and end a tenth short of their junction.")
    private boolean untidy;

    @Option(
            names = "--fibre-offices",
            description = "Time the first fibre design in place of the graph, with this many offices in two rows.")
    private int fibreOffices;

    @Override
    public Integer call() throws IOException, InterruptedException {
        int blocks = (int) Math.ceil(Math.sqrt((double) premises / PREMISES_PER_BLOCK));
        Files.createDirectories(folder);
        Path streets = Files.writeString(folder.resolve("streets.geojson"), streets(blocks));
        Path buildings = Files.writeString(folder.resolve("buildings.geojson"), buildings(blocks));
        Path obstacles = Files.writeString(folder.resolve("obstacles.geojson"), obstacles(blocks));
        if (fibreOffices > 0) {
            timeFirstFibreDesign(streets, buildings, blocks * BLOCK_METRES);
            return 0;
        }
        List<String> check =
                new ArrayList<>(List.of(Measurement.LAUNCHER, "check", "--premises", buildings.toString()));
        check.addAll(Measurement.words("--office " + WEST + "," + SOUTH + " --prize 1500 --cost-per-metre 30"));
        if (!noStreets) {
            check.addAll(List.of("--streets", streets.toString(), "--obstacles", obstacles.toString()));
        }
        long start = System.nanoTime();
        byte[] report = Measurement.outputOf(check);
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "%s%n%d premises: checked in %.1f s%n",
                new String(report, StandardCharsets.UTF_8),
                premises,
                seconds);
        return 0;
    }

    /** A time limit that ends at once leaves the first design. */
    private void timeFirstFibreDesign(Path streets, Path buildings, double side)
            throws IOException, InterruptedException {
        List<String> flags =
                new ArrayList<>(List.of("--streets", streets.toString(), "--premises", buildings.toString()));
        flags.addAll(
                Measurement.words("--problem fibre --prize 2500 --cost-per-metre 30 --threads 2 --time-limit 1ms"));
        int rows = Math.min(2, fibreOffices);
        int columns = (fibreOffices + rows - 1) / rows;
        for (int office = 0; office < fibreOffices; office++) {
            int column = office / rows;
            flags.add("--office="
                    + position(side * (column + 0.5) / columns, side * (office % rows + 0.5) / rows)
                            .replaceAll("[\\[\\]]", ""));
        }
        System.out.printf(
                Locale.ROOT,
                "%d premises: a first fibre design %.1f s after the graph%n",
                premises,
                Measurement.ofTrunkline(flags).solveSeconds());
    }

    /** A crooked grid, with one line for each side of a block. */
    private String streets(int blocks) {
        StringJoiner features = collection();
        for (int across = 0; across <= blocks; across++) {
            for (int along = 0; along < blocks; along++) {
                boolean endsShort = untidy && random.nextInt(10) == 0;
                StringJoiner copy = new StringJoiner(",", "[", "]");
                StringJoiner eastward = new StringJoiner(",", "[", "]");
                StringJoiner northward = new StringJoiner(",", "[", "]");
                for (int step = 0; step <= SEGMENTS_PER_SIDE; step++) {
                    double run = (along + (double) step / SEGMENTS_PER_SIDE) * BLOCK_METRES
                            - (endsShort && step == SEGMENTS_PER_SIDE ? GAP_METRES : 0);
                    double side =
                            across * BLOCK_METRES + (step % SEGMENTS_PER_SIDE == 0 ? 0 : 3 * random.nextGaussian());
                    eastward.add(position(run, side));
                    northward.add(position(side, run));
                    copy.add(position(run, side + COPY_OFFSET_METRES));
                }
                features.add(feature("e" + across + "-" + along, "LineString", eastward));
                features.add(feature("n" + across + "-" + along, "LineString", northward));
                if (untidy && random.nextInt(3) > 0) {
                    features.add(feature("c" + across + "-" + along, "LineString", copy));
                }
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
            features.add(feature("b" + building, "Polygon", ring).replace("\"id\":", "\"building\":\"yes\",\"id\":"));
        }
        return features.toString();
    }

    /** Winding rivers with a vertex every 10 m, and a pond in every other block. */
    private String obstacles(int blocks) {
        StringJoiner features = collection();
        for (int across = 0; across < blocks; across += BLOCKS_BETWEEN_RIVERS) {
            StringJoiner river = new StringJoiner(",", "[", "]");
            for (int run = 0; run <= blocks * BLOCK_METRES; run += 10) {
                river.add(position(run, (across + 0.5) * BLOCK_METRES + 35 * Math.sin(run / 70.0)));
            }
            features.add(feature("river" + across, "LineString", river));
        }
        for (int pond = 0; pond < blocks * blocks / 2; pond++) {
            double x = random.nextDouble() * blocks * BLOCK_METRES;
            double y = random.nextDouble() * blocks * BLOCK_METRES;
            StringJoiner shore = new StringJoiner(",", "[[", "]]");
            for (int corner = 0; corner < POND_CORNERS; corner++) {
                double angle = 2 * Math.PI * corner / POND_CORNERS;
                shore.add(position(x + BUILDING_METRES * Math.cos(angle), y + BUILDING_METRES * Math.sin(angle)));
            }
            features.add(feature("pond" + pond, "Polygon", shore));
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
