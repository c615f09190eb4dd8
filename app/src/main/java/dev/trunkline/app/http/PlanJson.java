package dev.trunkline.app.http;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.trunkline.client.history.PlanStatus;
import java.io.IOException;
import java.io.StringWriter;

/** A plan's status as the HTTP API gives it, for the command line. */
public final class PlanJson {
    private PlanJson() {}

    public static String line(PlanStatus status) throws IOException {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = Responses.JSON.createGenerator(line)) {
            PlanRoutes.write(status, json);
        }
        return line.toString();
    }
}
