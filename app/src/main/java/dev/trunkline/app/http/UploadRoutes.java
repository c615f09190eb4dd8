package dev.trunkline.app.http;

import dev.trunkline.core.directed.model.DirectedKind;
import dev.trunkline.core.model.Instance;
import dev.trunkline.core.model.ProblemKind;
import dev.trunkline.files.map.MapFiles;
import dev.trunkline.files.map.MapOptions;
import dev.trunkline.files.map.MapReader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.GraphTables;
import dev.trunkline.files.read.InstanceReader;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The route that submits a plan as files: an instance, a map, or tables of nodes and edges. */
final class UploadRoutes implements Routes {
    private static final Set<String> MAP_PARTS = Set.of("streets", "premises", "offices");
    private static final Set<String> TABLE_PARTS = Set.of("edges", "nodes");

    private final RequestRoutes requests;
    private final HttpSettings settings;

    UploadRoutes(RequestRoutes requests, HttpSettings settings) {
        this.requests = requests;
        this.settings = settings;
    }

    static String nameOf(MapSetting setting) {
        return SolvingQuery.nameOf(setting.flag().substring("--".length()));
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.post("/v1/plans/{plan}/files", this::submit);
    }

    private void submit(Context context) {
        Query query = new Query(context);
        MapOptions options = new MapOptions();
        List<MapSetting> given = Arrays.stream(MapSetting.values())
                .filter(setting -> !query.all(nameOf(setting)).isEmpty())
                .toList();
        given.forEach(setting -> query.all(nameOf(setting)).forEach(value -> options.set(setting, value)));
        Charset codePage = query.text("encoding").map(UploadRoutes::codePage).orElse(null);
        requests.submit(context, query, (problem, notes) -> {
            Upload upload = Upload.receive(
                    context, settings, source -> source.withCodePage(codePage).withNotes(notes));
            if (upload.hasOnly(MAP_PARTS)) {
                return readMap(upload, options, problem, notes);
            } else if (!given.isEmpty()) {
                throw HttpProblem.badRequest(nameOf(given.get(0)) + " is for a map of streets, premises and offices");
            }
            return readGraph(upload, problem);
        });
    }

    private static Instance readMap(
            Upload upload, MapOptions options, @Nullable ProblemKind problem, Consumer<String> notes) {
        if (problem == DirectedKind.DIRECTED) {
            throw HttpProblem.badRequest("problem=directed needs arcs, and a map's streets have no direction");
        }
        MapFiles files = new MapFiles(upload.all("streets"), upload.all("premises"), upload.all("offices"));
        return MapReader.read(files, options, notes);
    }

    private static Instance readGraph(Upload upload, @Nullable ProblemKind problem) {
        if (upload.hasOnly(TABLE_PARTS)) {
            return GraphTables.read(upload.all("nodes").isEmpty() ? null : upload.one("nodes"), upload.one("edges"));
        } else if (upload.hasOnly(Set.of("instance"))) {
            return InstanceReader.read(upload.one("instance"), problem);
        }
        throw HttpProblem.badRequest("send the files as instance; or as streets, premises and offices; or as edges and"
                + " nodes. The form has " + upload.describeParts());
    }

    private static Charset codePage(String name) {
        try {
            return Charset.forName(name.strip());
        } catch (IllegalArgumentException e) {
            throw HttpProblem.badRequest("encoding must name a code page such as windows-1250, not \"" + name + "\"");
        }
    }
}
