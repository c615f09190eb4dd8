package dev.trunkline.app.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.files.export.OutputFile;
import io.javalin.http.Context;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;

/** Writes bodies. */
final class Responses {
    static final String JSON_TYPE = "application/json";
    static final JsonFactory JSON = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private static final int BUFFER_BYTES = 1 << 14;

    interface Body<T> {
        void writeTo(T target) throws IOException;
    }

    private Responses() {}

    static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** For a segment of a path, or a value in a query. */
    static String percentEncoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    static void send(Context context, JsonNode json) {
        context.contentType(JSON_TYPE).result((json + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Sends text of any length as it is written, in UTF-8. */
    static void stream(Context context, String contentType, Body<Writer> body) {
        streamBytes(context, contentType, OutputFile.utf8(body::writeTo));
    }

    static void streamBytes(Context context, String contentType, OutputFile.Bytes body) {
        context.contentType(contentType);
        try {
            OutputStream out = new BufferedOutputStream(context.outputStream(), BUFFER_BYTES);
            body.writeTo(out);
            out.flush();
        } catch (IOException clientHasGone) {
            abort(context, clientHasGone);
        }
    }

    static void streamJson(Context context, Body<JsonGenerator> body) {
        stream(context, JSON_TYPE, out -> {
            try (JsonGenerator json = JSON.createGenerator(out)) {
                body.writeTo(json);
                json.writeRaw('\n');
            }
        });
    }

    static void abort(Context context, Throwable cause) {
        ServletContextRequest.getServletContextRequest(context.req())
                .getServletChannel()
                .getEndPoint()
                .close(cause);
    }
}
