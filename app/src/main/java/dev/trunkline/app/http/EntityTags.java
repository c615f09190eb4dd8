package dev.trunkline.app.http;

import dev.trunkline.files.read.Quote;
import dev.trunkline.schemas.avro.Condition;
import dev.trunkline.schemas.avro.Design;
import dev.trunkline.schemas.avro.Failure;
import dev.trunkline.schemas.codec.Conditions;
import io.javalin.http.Context;
import io.javalin.http.NotModifiedResponse;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Entity tags, and the conditions of RFC 9110 that name them. A tag starts with a revision, which is all that a write
 * or {@code If-Match} compares. Whatever else can differ within a revision follows after a hyphen.
 */
final class EntityTags {
    private static final String IF_MATCH = "If-Match";
    private static final String IF_NONE_MATCH = "If-None-Match";

    /** A bare number is taken too, since a shell so easily eats the quotes. */
    private static final Pattern ELEMENT =
            Pattern.compile("\\G[\\s,]*+(?:(W/)?\"([^\"]*)\"|(\\d[\\w-]*))\\s*(?:,[\\s,]*+|$)");

    private static final Pattern OURS = Pattern.compile("([1-9]\\d{0,17})(-.*)?");

    private record Tag(boolean weak, String text) {}

    /** One header: a star, or a list of tags. */
    private record Tags(boolean any, List<Tag> listed) {
        /** A tag of another server's making names none. */
        List<Long> revisions(boolean weakToo) {
            return listed.stream()
                    .filter(tag -> weakToo || !tag.weak())
                    .map(tag -> OURS.matcher(tag.text()))
                    .filter(Matcher::matches)
                    .map(ours -> Long.valueOf(ours.group(1)))
                    .toList();
        }
    }

    private EntityTags() {}

    static void set(Context context, long revision) {
        context.header("ETag", "\"" + revision + "\"");
    }

    /** The condition that ingest decides a write by, or null if there is none. */
    static @Nullable Condition forWrite(Context context) {
        return condition(tags(context, IF_MATCH), tags(context, IF_NONE_MATCH));
    }

    /** Answers 412 unless {@code If-Match}, if it was sent, names this revision. */
    static void checkMatch(Context context, String plan, long revision) {
        Failure failure = Conditions.failure(condition(tags(context, IF_MATCH), null), plan, revision);
        if (failure != null) {
            throw HttpProblem.of(failure);
        }
    }

    /**
     * Tags what is about to be sent, or ends the request with 412 or 304.
     *
     * @param variant tells apart the answers of one revision; empty for its last
     */
    static void checkRead(Context context, String plan, long revision, String variant) {
        checkMatch(context, plan, revision);
        Tags known = tags(context, IF_NONE_MATCH);
        String own = revision + (variant.isEmpty() ? "" : "-" + variant);
        context.header("ETag", "\"" + own + "\"");
        if (known != null
                && (known.any()
                        || known.listed().stream().anyMatch(tag -> tag.text().equals(own)))) {
            throw new NotModifiedResponse();
        }
    }

    /** The same for a design, in any of its forms. */
    static void checkRead(Context context, Design design) {
        checkRead(
                context,
                design.getPlan(),
                design.getRevision(),
                design.getFinal$()
                        ? ""
                        : Integer.toHexString(design.getTree().getSha256().hashCode()));
    }

    private static @Nullable Condition condition(@Nullable Tags match, @Nullable Tags noneMatch) {
        if (match == null && noneMatch == null) {
            return null;
        }
        List<Long> wanted = match == null || match.any() ? null : match.revisions(false);
        List<Long> unwanted = new ArrayList<>(noneMatch == null ? List.of() : noneMatch.revisions(true));
        if (match != null && match.any()) {
            unwanted.add(Conditions.ABSENT);
        }
        if (noneMatch != null && noneMatch.any()) {
            wanted = wanted == null ? List.of(Conditions.ABSENT) : List.of();
        }
        return new Condition(wanted, unwanted);
    }

    private static @Nullable Tags tags(Context context, String header) {
        List<String> lines = Collections.list(context.req().getHeaders(header));
        if (lines.isEmpty()) {
            return null;
        }
        String text = String.join(",", lines).strip();
        if (text.equals("*")) {
            return new Tags(true, List.of());
        }
        List<Tag> listed = new ArrayList<>();
        Matcher element = ELEMENT.matcher(text);
        int end = 0;
        while (element.find()) {
            listed.add(
                    new Tag(element.group(1) != null, Objects.requireNonNullElse(element.group(2), element.group(3))));
            end = element.end();
        }
        if (listed.isEmpty() || end < text.length()) {
            throw HttpProblem.badRequest(
                    header + " must be * or entity tags in quotes, as in \"7\", not " + Quote.of(text));
        }
        return new Tags(false, listed);
    }
}
