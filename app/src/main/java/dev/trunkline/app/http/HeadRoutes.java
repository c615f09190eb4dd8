package dev.trunkline.app.http;

import io.javalin.Javalin;
import io.javalin.http.HandlerType;
import io.javalin.router.Endpoint;
import io.javalin.router.InternalRouter;
import java.util.List;

/** Has each GET route answer HEAD too. Javalin would answer 200 without running it; Jetty leaves out the body. */
final class HeadRoutes {
    private HeadRoutes() {}

    static void addTo(Javalin server) {
        InternalRouter router = server.unsafe.internalRouter;
        List.copyOf(router.allHttpHandlers()).stream()
                .map(route -> route.endpoint)
                .filter(endpoint -> endpoint.method.equals(HandlerType.GET))
                .forEach(get -> router.addHttpEndpoint(new Endpoint(HandlerType.HEAD, get.path, get.handler)));
    }
}
