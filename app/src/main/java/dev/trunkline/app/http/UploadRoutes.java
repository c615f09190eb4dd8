package dev.trunkline.app.http;

import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.map.MapSetting;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;

/** The route that submits a plan as files: an instance, a map, or tables of nodes and edges. */
final class UploadRoutes implements HandlerGroup {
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
        InstanceLoader loader = new InstanceLoader().limits(settings.limits());
        for (MapSetting setting : MapSetting.values()) {
            query.all(nameOf(setting)).forEach(value -> loader.set(setting, value));
        }
        loader.codePage(query.text("encoding").orElse(null));
        requests.submit(context, query, (overrides, notes) -> {
            Upload.receive(context, settings, loader);
            return loader.load(overrides, notes);
        });
    }
}
