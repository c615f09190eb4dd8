package dev.trunkline.files.read;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lists of edges that spaces separate, as graph libraries write them: {@code a b 1.5} or {@code a b {'weight': 1.5}}. */
final class SpacedEdges {
    private static final int OPENING_LINES = 40;
    /** A node may be a tuple, as those of a grid are. */
    private static final String WORD = "(\\([^()\\t;|\"]*+\\)(?= |$)|[^\\s,;|\"]++)";

    private static final Pattern EDGE =
            Pattern.compile(" *+" + WORD + " ++" + WORD + "(?: ++(\\{.*}|[^\\s;|]++))?\\s*+");
    private static final Pattern REMARK = Pattern.compile("\\s*+([#%].*)?");

    private SpacedEdges() {}

    /** Two words alone could be any text, so a file that is not said to hold edges needs a cost too. */
    static boolean beginWithCosts(String text) {
        return begin(text)
                && text.lines()
                        .filter(line -> !REMARK.matcher(line).matches())
                        .limit(2)
                        .map(EDGE::matcher)
                        .anyMatch(edge -> edge.matches()
                                && edge.group(3) != null
                                && edge.group(3).matches("[-+.\\d{].*"));
    }

    /** Whether it opens with more such edges than a CSV may have titles, or has no other lines. The text has a character for each byte. */
    private static boolean begin(String text) {
        List<String> lines = text.lines()
                .filter(line -> !REMARK.matcher(line).matches())
                .limit(OPENING_LINES)
                .toList();
        return !lines.isEmpty()
                && lines.stream().allMatch(line -> EDGE.matcher(line).matches());
    }

    /** The same lines with tabs between their cells. Any other table comes back as it is. */
    static byte[] asTable(byte[] content, @Nullable String costName) {
        if (BinaryForm.of(content) != BinaryForm.NONE
                || !begin(new String(content, 0, Math.min(content.length, 1 << 16), StandardCharsets.ISO_8859_1))) {
            return content;
        }
        Pattern weight =
                Pattern.compile("'(?:" + (costName == null ? "weight|cost|length|distance" : Pattern.quote(costName))
                        + ")': *(?:np\\.\\w+\\()?([^,})]+)");
        return new String(content, StandardCharsets.ISO_8859_1)
                .lines()
                .map(line -> REMARK.matcher(line).matches() ? "" : tabbed(line, weight))
                .collect(Collectors.joining("\n"))
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String tabbed(String line, Pattern weight) {
        Matcher edge = EDGE.matcher(line);
        if (!edge.matches()) {
            return line.strip().replaceAll(" +", "\t");
        }
        String cost = Objects.requireNonNullElse(edge.group(3), "");
        Matcher named = weight.matcher(cost);
        return edge.group(1) + "\t" + edge.group(2) + "\t"
                + (named.find() ? named.group(1) : cost.equals("{}") ? "" : cost);
    }
}
