package dev.trunkline.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides, before any route runs, whether a request is let in. */
final class AccessCheck implements HandlerGroup {
    /** What tells nothing about plans. Every other path needs a token, if there are any. */
    private static final Pattern OPEN_PATHS = Pattern.compile("/|/health|/openapi\\.json|/static/.*");

    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

    private final HttpSettings settings;

    AccessCheck(HttpSettings settings) {
        this.settings = settings;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.before(context -> {
            context.header("X-Content-Type-Options", "nosniff").header("Cache-Control", "no-store");
            String authority = Objects.requireNonNullElse(context.header("Host"), "localhost")
                    .toLowerCase(Locale.ROOT);
            checkHost(withoutPort(authority));
            checkOrigin(context, authority);
            checkToken(context);
        });
    }

    /** A site that points its own name at 127.0.0.1 is the same origin to a browser, but it cannot hide that name. */
    private void checkHost(String host) {
        boolean restricted =
                settings.address().isLoopbackAddress() || !settings.hostNames().isEmpty();
        if (restricted
                && !LOOPBACK.matcher(host).matches()
                && !settings.hostNames().contains(host)) {
            throw forbidden("this server does not answer to the name \"" + host + "\"; --allow-host adds one");
        }
    }

    private void checkOrigin(Context context, String authority) {
        String origin = context.header("Origin");
        if (origin == null) {
            return;
        }
        String site = origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
        // A proxy may have replaced the Host that the browser sent.
        if (!site.equals(authority) && !settings.hostNames().contains(withoutPort(site))) {
            throw forbidden("requests from the web site \"" + origin + "\" are not allowed");
        }
    }

    private void checkToken(Context context) {
        boolean reads =
                context.method().equals(HandlerType.GET) || context.method().equals(HandlerType.HEAD);
        Tokens tokens = settings.tokens();
        if (tokens.isEmpty() || (reads && OPEN_PATHS.matcher(context.path()).matches())) {
            return;
        }
        Matcher bearer = BEARER.matcher(Objects.requireNonNullElse(context.header("Authorization"), ""));
        if (!bearer.matches() || !tokens.mayRead(bearer.group(1))) {
            context.header("WWW-Authenticate", "Bearer realm=\"trunkline\"");
            throw new HttpProblem(401, "unauthorized", "send a valid token, as in \"Authorization: Bearer TOKEN\"");
        }
        if (!reads && !tokens.mayWrite(bearer.group(1))) {
            throw forbidden("this token may only read");
        }
    }

    private static String withoutPort(String authority) {
        return authority.replaceFirst(":\\d*$", "");
    }

    private static HttpProblem forbidden(String detail) {
        return new HttpProblem(403, "forbidden", detail);
    }
}
