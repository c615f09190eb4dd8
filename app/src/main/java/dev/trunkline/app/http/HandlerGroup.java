package dev.trunkline.app.http;

import io.javalin.config.RoutesConfig;

/** A group of routes. Describe each in {@code openapi.json}: a test compares the two. */
interface HandlerGroup {
    void addTo(RoutesConfig routes);
}
