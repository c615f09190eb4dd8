package dev.trunkline.app.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trunkline.client.RejectedException;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.NoDesignFoundException;
import dev.trunkline.core.verify.InvalidDesignException;
import dev.trunkline.kafka.BrokerException;
import dev.trunkline.kafka.NewerRecordException;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.codec.FailureRecords;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.http.NotModifiedResponse;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one mapping from what is thrown to a status and RFC 9457 problem details. */
final class ProblemDetails implements HandlerGroup {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemDetails.class);
    private static final String CONTENT_TYPE = "application/problem+json";

    @Override
    public void addTo(RoutesConfig routes) {
        routes.exception(Exception.class, ProblemDetails::send);
        // Javalin has a handler of its own for this one, which would win as the more specific.
        routes.exception(HttpResponseException.class, ProblemDetails::send);
    }

    /** Answers the requests that Jetty refuses before they reach a route, such as one with a malformed address. */
    static boolean answerForJetty(Request request, Response response, Callback callback) {
        int status = response.getStatus();
        Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        String detail = status < 500 && message != null ? message.toString() : title(status);
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, CONTENT_TYPE);
        response.write(true, ByteBuffer.wrap(body(new HttpProblem(status, codeFor(status), detail))), callback);
        return true;
    }

    /** Javalin keeps errors, such as running out of memory, from its exception handlers. */
    static void answerError(HttpServletResponse response, Error error) {
        LOG.warn("Failed to answer a request: {}", error.toString());
        response.setStatus(500);
        response.setContentType(CONTENT_TYPE);
        try {
            response.getOutputStream().write(body(HttpProblem.of(FailureRecords.of(error))));
        } catch (IOException ignored) {
            // The client has gone.
        }
    }

    private static void send(Exception thrown, Context context) {
        if (context.res().isCommitted()) {
            // Only a broken connection can still tell the client that what it has is incomplete.
            Responses.abort(context, thrown);
            return;
        }
        if (thrown instanceof NotModifiedResponse || thrown.getCause() instanceof NotModifiedResponse) {
            context.status(304).res().setContentType(null);
            return;
        }
        context.res().setHeader("ETag", null);
        HttpProblem problem = explain(thrown, context);
        if (problem.status() == 503) {
            context.header("Retry-After", "1");
        }
        context.res().resetBuffer();
        context.status(problem.status()).contentType(CONTENT_TYPE).result(body(problem));
    }

    private static HttpProblem explain(Throwable thrown, Context context) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof CompletionException && thrown.getCause() != null) {
            return explain(thrown.getCause(), context);
        } else if (thrown instanceof HttpProblem problem) {
            return problem;
        } else if (thrown instanceof RejectedException rejected) {
            return HttpProblem.of(new Failure(rejected.kind(), message));
        } else if (thrown instanceof BadInputException) {
            return HttpProblem.badRequest(message);
        } else if (thrown instanceof InfeasibleException || thrown instanceof NoDesignFoundException) {
            return HttpProblem.of(FailureRecords.of(thrown));
        } else if (thrown instanceof InvalidDesignException) {
            return new HttpProblem(500, "invalid-design", message);
        } else if (thrown instanceof OutOfMemoryError) {
            return HttpProblem.of(FailureRecords.of(thrown));
        } else if (thrown instanceof HttpResponseException refused) {
            return fromJavalin(refused, context);
        } else if (thrown instanceof NewerRecordException) {
            return HttpProblem.unavailable(message);
        } else if (thrown instanceof KafkaException || thrown instanceof BrokerException) {
            return HttpProblem.unavailable("Kafka is not available: " + message);
        }
        LOG.warn("Failed to answer {} {}", context.method(), context.path(), thrown);
        return new HttpProblem(500, "failure", "unexpected failure: " + thrown);
    }

    private static HttpProblem fromJavalin(HttpResponseException refused, Context context) {
        int status = refused.getStatus();
        if (status != 404 && status != 405) {
            return new HttpProblem(status, codeFor(status), String.valueOf(refused.getMessage()));
        }
        refused.getDetails().values().forEach(methods -> context.header("Allow", methods));
        return new HttpProblem(
                status,
                "no-route",
                "there is no route " + context.method() + " " + context.path() + "; /openapi.json lists them");
    }

    private static String codeFor(int status) {
        return status == 503 ? "unavailable" : status < 500 ? "bad-input" : "failure";
    }

    private static String title(int status) {
        return HttpStatus.forStatus(status).getMessage();
    }

    private static byte[] body(HttpProblem problem) {
        ObjectNode json = Responses.object()
                .put("type", "about:blank")
                .put("title", title(problem.status()))
                .put("status", problem.status())
                .put("detail", ParameterNames.in(Objects.requireNonNull(problem.getMessage())))
                .put("code", problem.code());
        return (json + "\n").getBytes(StandardCharsets.UTF_8);
    }
}
