package dev.trunkline.app.http;

import dev.trunkline.client.history.PlanHistory;
import dev.trunkline.core.compare.Comparison;
import dev.trunkline.core.compare.Side;
import dev.trunkline.files.export.ComparisonJson;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;

/** The route that compares the designs of two plans, or of two revisions. */
final class ComparisonRoutes implements HandlerGroup {
    private final PlanHistory history;

    ComparisonRoutes(PlanHistory history) {
        this.history = history;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get("/v1/plans/{plan}/compare/{other}", this::compare);
    }

    private void compare(Context context) {
        Query query = new Query(context);
        long revision = query.whole("revision", 1, Long.MAX_VALUE).orElse(0L);
        long otherRevision = query.whole("otherRevision", 1, Long.MAX_VALUE).orElse(0L);
        String form = query.text("form").orElse("json");
        query.refuseOthers();
        if (!form.equals("json") && !form.equals("geojson")) {
            throw HttpProblem.badRequest("form must be json or geojson, not \"" + form + "\"");
        }
        PlanRoutes.named(context, history);
        Comparison comparison = Comparison.of(
                side(context.pathParam("plan"), revision), side(context.pathParam("other"), otherRevision));
        if (form.equals("json")) {
            Responses.stream(context, Responses.JSON_TYPE, out -> ComparisonJson.write(comparison, out));
        } else {
            Responses.stream(context, "application/geo+json", out -> ComparisonJson.writeGeoJson(comparison, out));
        }
    }

    private Side side(String plan, long revision) {
        if (history.find(plan).isEmpty()) {
            throw HttpProblem.unknownPlan(plan);
        }
        return history.lastDesign(plan, revision)
                .map(Side::of)
                .orElseThrow(() -> new HttpProblem(
                        404,
                        "no-design",
                        "plan \"" + plan + "\" has no design" + (revision > 0 ? " of revision " + revision : " yet")));
    }
}
