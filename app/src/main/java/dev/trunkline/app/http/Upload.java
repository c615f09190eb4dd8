package dev.trunkline.app.http;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.files.read.Source;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.server.Request;

/** The files of a multipart form, decompressed and within the server's limits, by the names of their parts. */
final class Upload {
    /** Larger parts wait in temporary files, which Jetty deletes with the request. */
    private static final int LARGEST_PART_IN_MEMORY = 1 << 20;

    private final Map<String, List<Source>> filesByPart = new LinkedHashMap<>();

    private Upload() {}

    static Upload receive(Context context, HttpSettings settings, UnaryOperator<Source> prepare) {
        Upload upload = new Upload();
        Bodies bodies = new Bodies(settings);
        long largestContent = settings.limits().most(Limit.DECOMPRESSED);
        long total = 0;
        for (Part part : parts(context, settings)) {
            String fileName = part.getSubmittedFileName();
            if (fileName == null) {
                throw HttpProblem.badRequest(
                        "the part \"" + part.getName() + "\" is not a file; settings go in the query");
            }
            byte[] content = content(part, bodies);
            total += content.length;
            if (total > Math.max(largestContent, settings.largestBody())) {
                throw HttpProblem.tooLarge("the files are larger than " + largestContent
                        + " bytes once decompressed; --max-decompressed raises the limit");
            }
            // A browser sends an empty part for a file field that was left blank.
            if (!fileName.isEmpty() || content.length > 0) {
                upload.filesByPart
                        .computeIfAbsent(part.getName(), name -> new ArrayList<>())
                        .add(prepare.apply(Source.of(fileName.isEmpty() ? part.getName() : fileName, content)
                                .withLimits(settings.limits())));
            }
        }
        return upload;
    }

    private static Collection<Part> parts(Context context, HttpSettings settings) {
        if (!context.isMultipartFormData()) {
            throw new HttpProblem(415, "bad-input", "send the files as multipart/form-data");
        }
        long limit = settings.largestBody();
        String tooLarge = "the files are larger than " + limit + " bytes; --max-body raises the limit";
        if (context.req().getContentLengthLong() > limit) {
            throw HttpProblem.tooLarge(tooLarge);
        }
        context.attribute(
                ServletContextRequest.MULTIPART_CONFIG_ELEMENT,
                new MultipartConfigElement(System.getProperty("java.io.tmpdir"), limit, limit, LARGEST_PART_IN_MEMORY));
        try {
            return context.req().getParts();
        } catch (IOException | ServletException | IllegalStateException e) {
            boolean overLimit =
                    Request.getContentBytesRead(ServletContextRequest.getServletContextRequest(context.req())) > limit;
            throw overLimit
                    ? HttpProblem.tooLarge(tooLarge)
                    : HttpProblem.badRequest("the form is damaged or cut short");
        }
    }

    private static byte[] content(Part part, Bodies bodies) {
        try (InputStream sent = part.getInputStream()) {
            return bodies.read(sent, content -> readAll(content, part));
        } catch (IOException e) {
            throw damaged(part, e);
        }
    }

    private static byte[] readAll(InputStream content, Part part) {
        try {
            return content.readAllBytes();
        } catch (IOException e) {
            throw damaged(part, e);
        }
    }

    private static HttpProblem damaged(Part part, IOException cause) {
        return HttpProblem.badRequest(
                part.getSubmittedFileName() + ": is damaged or cut short (" + cause.getMessage() + ")");
    }

    /** Whether there are files, and all are in these parts. */
    boolean hasOnly(Set<String> parts) {
        return !filesByPart.isEmpty() && parts.containsAll(filesByPart.keySet());
    }

    List<Source> all(String part) {
        return filesByPart.getOrDefault(part, List.of());
    }

    Source one(String part) {
        if (all(part).size() != 1) {
            throw HttpProblem.badRequest(
                    "send one file as " + part + ", not " + all(part).size());
        }
        return all(part).get(0);
    }

    String describeParts() {
        return filesByPart.isEmpty() ? "no file" : String.join(", ", filesByPart.keySet());
    }
}
