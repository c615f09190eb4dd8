package dev.trunkline.files.read;

/** Shows a piece of input in a message: short, on one line, and with nothing invisible. */
public final class Quote {
    private static final int LONGEST = 40;

    private Quote() {}

    public static String of(String text) {
        String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
        return "\"" + shown.replaceAll("[\\p{C}\\p{Z}&&[^ ]]", "?") + "\"";
    }
}
