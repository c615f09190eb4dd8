package dev.trunkline.app.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.files.map.MapSetting;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the page: its files, and what it must know of this server. */
final class PageRoutes implements HandlerGroup {
    private static final String FILES = "/dev/trunkline/app/page/";
    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final Map<String, String> LIBRARY_BY_PATH = Map.of(
            "leaflet/leaflet.js", LEAFLET + "leaflet-src.esm.js", "leaflet/leaflet.css", LEAFLET + "leaflet.css");
    private static final Pattern PATH = Pattern.compile("[a-z]+/[a-z-]+\\.([a-z]+)");
    private static final Map<String, String> TYPE_BY_EXTENSION = Map.of(
            "js", "text/javascript",
            "css", "text/css",
            "svg", "image/svg+xml",
            "csv", "text/csv",
            "geojson", "application/geo+json");

    private final Tiles tiles;

    PageRoutes(Tiles tiles) {
        this.tiles = tiles;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/", context -> send(context, FILES + "index.html", "text/html"));
        routes.get("/static/{folder}/{file}", this::file);
        routes.get("/v1/settings", this::settings);
    }

    private void file(Context context) {
        String path = context.pathParam("folder") + "/" + context.pathParam("file");
        Matcher parts = PATH.matcher(path);
        String type = parts.matches() ? TYPE_BY_EXTENSION.get(parts.group(1)) : null;
        if (type == null) {
            throw new NotFoundResponse();
        }
        send(context, LIBRARY_BY_PATH.getOrDefault(path, FILES + path), type);
    }

    private void send(Context context, String resource, String type) {
        InputStream content = PageRoutes.class.getResourceAsStream(resource);
        if (content == null) {
            throw new NotFoundResponse();
        }
        context.header("Content-Security-Policy", policy())
                .contentType(type + "; charset=utf-8")
                .result(content);
    }

    /** Leaflet cancels a tile by pointing it at an empty image in a data URL. */
    private String policy() {
        String images = tiles.url().isEmpty() ? "'self'" : "'self' data: " + tiles.source();
        return "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src " + images
                + "; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    private void settings(Context context) {
        new Query(context).refuseOthers();
        ObjectNode settings = Responses.object().put("tileUrl", tiles.url()).put("tileCredit", tiles.attribution());
        ArrayNode ofMaps = settings.putArray("mapSettings");
        for (MapSetting setting : MapSetting.values()) {
            ofMaps.addObject()
                    .put("name", UploadRoutes.nameOf(setting))
                    .put("flag", setting.flag())
                    .put("value", setting.valueLabel())
                    .put("repeatable", setting.isRepeatable())
                    .put("description", setting.description());
        }
        Responses.send(context, settings);
    }
}
