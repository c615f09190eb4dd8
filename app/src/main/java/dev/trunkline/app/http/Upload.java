package dev.trunkline.app.http;

import dev.trunkline.core.limits.Limit;
import dev.trunkline.core.model.Term;
import dev.trunkline.core.problems.Problems;
import dev.trunkline.files.load.FileRole;
import dev.trunkline.files.load.InstanceLoader;
import dev.trunkline.files.read.Source;
import io.javalin.http.Context;
import jakarta.servlet.MultipartConfigElement;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collection;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.server.Request;

/** The files of a multipart form, decompressed and within the server's limits. A part is named for its role or term. */
final class Upload {
    /** Larger parts wait in temporary files, which Jetty deletes with the request. */
    private static final int LARGEST_PART_IN_MEMORY = 1 << 20;

    private Upload() {}

    static void receive(Context context, HttpSettings settings, InstanceLoader loader) {
        boolean hasFile = false;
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
                hasFile = true;
                add(part.getName(), Source.of(fileName.isEmpty() ? part.getName() : fileName, content), loader);
            }
        }
        if (!hasFile) {
            throw misshapen("no file");
        }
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

    private static void add(String name, Source file, InstanceLoader loader) {
        Problems.allTerms().stream()
                .filter(term -> term.shape() == Term.Shape.GROUP && term.name().equals(name))
                .findFirst()
                .ifPresentOrElse(
                        group -> loader.add(group, file),
                        () -> loader.add(FileRole.labelled(name).orElseThrow(() -> misshapen(name)), file));
    }

    private static HttpProblem misshapen(String found) {
        return HttpProblem.badRequest(
                "send the files as instance; or as streets, premises and offices; or as edges and nodes; "
                        + "and a catalogue as equipment. The form has " + found);
    }
}
