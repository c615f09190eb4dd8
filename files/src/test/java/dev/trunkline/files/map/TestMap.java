package dev.trunkline.files.map;

import dev.trunkline.core.engine.Engine;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.solve.SolveOptions;
import dev.trunkline.files.read.Source;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A small map written in place. Single quotes stand for double ones. */
final class TestMap {
    final List<String> notes = new ArrayList<>();
    private final List<Source> streets = new ArrayList<>();
    private final List<Source> premises = new ArrayList<>();
    private final List<Source> obstacles = new ArrayList<>();
    private final MapOptions options =
            new MapOptions().set(MapSetting.PRIZE, "1000").set(MapSetting.COST_PER_METRE, "2");

    static TestMap local() {
        return new TestMap().set(MapSetting.CRS, "local").set(MapSetting.OFFICE, "0,0");
    }

    static String line(String properties, String coordinates) {
        return "{'type':'Feature','properties':{" + properties + "},'geometry':{'type':'LineString','coordinates':["
                + coordinates + "]}}";
    }

    static String point(String properties, double x, double y) {
        return "{'type':'Feature','properties':{" + properties + "},'geometry':{'type':'Point','coordinates':[" + x
                + "," + y + "]}}";
    }

    /** A rectangle about a centre. */
    static String area(String properties, double x, double y, double width, double height) {
        double west = x - width / 2;
        double south = y - height / 2;
        return "{'type':'Feature','properties':{" + properties + "},'geometry':{'type':'Polygon','coordinates':["
                + List.of(
                        List.of(west, south),
                        List.of(west + width, south),
                        List.of(west + width, south + height),
                        List.of(west, south + height))
                + "]}}";
    }

    static String collection(String crs, String... features) {
        return "{'type':'FeatureCollection','features':[" + String.join(",", features) + "]"
                + (crs.isEmpty() ? "" : ",'crs':{'type':'name','properties':{'name':'" + crs + "'}}") + "}";
    }

    TestMap streets(String... features) {
        return streetFile(collection("", features));
    }

    TestMap streetFile(String text) {
        return streetFile(text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    TestMap streetFile(byte[] content) {
        streets.add(Source.of("streets", content));
        return this;
    }

    TestMap premises(String text) {
        premises.add(Source.of("premises", text.replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
        return this;
    }

    TestMap buildings(String... features) {
        return premises(collection("", features));
    }

    TestMap obstacles(String... features) {
        obstacles.add(Source.of(
                "obstacles", collection("", features).replace('\'', '"').getBytes(StandardCharsets.UTF_8)));
        return this;
    }

    MapReport report() {
        return MapReader.inspect(new MapFiles(streets, premises, List.of(), obstacles), options, notes::add)
                .report();
    }

    /** The metres that the cheapest design digs to serve all that it can. */
    double dug() {
        Instance map = set(MapSetting.SERVE_ALL, "true").read();
        return Engine.solve(map, SolveOptions.of(SolveOptions.AUTO), best -> {})
                        .costing()
                        .costBuilt()
                / 2;
    }

    TestMap set(MapSetting setting, String value) {
        options.set(setting, value);
        return this;
    }

    Instance read() {
        return MapReader.read(new MapFiles(streets, premises, List.of(), obstacles), options, notes::add);
    }

    static double metres(Instance map, String edge) {
        return map.geography().edges().metres()[map.edges().ids().indexOf(edge)];
    }

    static double cost(Instance map, String edge) {
        return map.edges().costToBuild(map.edges().ids().indexOf(edge));
    }

    static List<String> edgeIds(Instance map) {
        return IntStream.range(0, map.edges().count())
                .mapToObj(map.edges().ids()::get)
                .toList();
    }
}
