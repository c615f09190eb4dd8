package dev.trunkline.files.read;

import dev.trunkline.core.model.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Splits STP text into lines, words and numbers, with no allocation for ordinary ones.
 *
 * <p>The buffer is only ever read up to its last line break, so no loop over a word has to look out for its end.
 */
final class StpScanner {
    private static final int LONGEST_LINE = 1 << 18;
    private static final int EXACT_DIGITS = 15;
    private static final int LONG_DIGITS = 18;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final InputStream text;
    private final byte[] buffer = new byte[LONGEST_LINE + 1];
    private int position;
    private int wholeLinesEnd;
    private int filled;
    private boolean exhausted;
    private long line;

    StpScanner(InputStream text) {
        this.text = text;
    }

    /** Leaves the current line for the next that has a word on it. False at the end of the input. */
    boolean nextLine() throws IOException {
        do {
            if (position < wholeLinesEnd) {
                skipLine();
            }
            if (position == wholeLinesEnd && !refill()) {
                return false;
            }
            line++;
            skipBlanks(position);
        } while (atLineEnd());
        return true;
    }

    /** Whether nothing but a remark is left on the line. */
    boolean atLineEnd() {
        byte next = buffer[position];
        return isLineBreak(next) || next == '#';
    }

    /** Takes the next word if it is this upper-case keyword, in any case. */
    boolean accept(String keyword) {
        int at = position;
        for (int i = 0; i < keyword.length(); i++, at++) {
            if ((buffer[at] & ~0x20) != keyword.charAt(i)) {
                return false;
            }
        }
        if (!endsWord(buffer[at])) {
            return false;
        }
        skipBlanks(at);
        return true;
    }

    String word() {
        int start = position;
        int at = start;
        while (!endsWord(buffer[at])) {
            at++;
        }
        skipBlanks(at);
        return new String(buffer, start, at - start, StandardCharsets.UTF_8);
    }

    String restOfLine() {
        int start = position;
        while (!isLineBreak(buffer[position])) {
            position++;
        }
        return new String(buffer, start, position - start, StandardCharsets.UTF_8).strip();
    }

    long wholeNumber(String name) {
        byte[] bytes = buffer;
        int at = position;
        long value = 0;
        for (int digit = bytes[at] - '0'; digit >= 0 && digit <= 9; digit = bytes[++at] - '0') {
            value = value * 10 + digit;
        }
        if (at == position || at - position > LONG_DIGITS || !endsWord(bytes[at])) {
            throw error(name + " must be a whole number, not " + Quote.of(requiredWord(name)));
        }
        skipBlanks(at);
        return value;
    }

    /** The nearest double. Up to 15 digits and their power of ten are both exact, so one division rounds correctly. */
    double number(String name) {
        byte[] bytes = buffer;
        int at = position;
        int point = -1;
        long digits = 0;
        for (; ; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = digits * 10 + digit;
            } else if (bytes[at] == '.' && point < 0) {
                point = at;
            } else {
                break;
            }
        }
        int digitCount = at - position - (point < 0 ? 0 : 1);
        if (digitCount == 0 || digitCount > EXACT_DIGITS || !endsWord(bytes[at])) {
            return unusualNumber(name);
        }
        skipBlanks(at);
        return point < 0 ? (double) digits : digits / POWERS_OF_TEN[at - point - 1];
    }

    void expectLineEnd() {
        if (!atLineEnd()) {
            throw error("unexpected " + Quote.of(restOfLine()) + " at the end of the line");
        }
    }

    BadInputException error(String cause) {
        return new BadInputException("line " + line + ": " + cause);
    }

    private double unusualNumber(String name) {
        String word = requiredWord(name);
        double value = Decimals.parse(word);
        if (Double.isNaN(value)) {
            throw error(Decimals.complaint(name, word));
        }
        return value;
    }

    private String requiredWord(String name) {
        if (atLineEnd()) {
            throw error(name + " is missing");
        }
        return word();
    }

    private void skipBlanks(int from) {
        int at = from;
        while (buffer[at] == ' ' || buffer[at] == '\t') {
            at++;
        }
        position = at;
    }

    private void skipLine() {
        int at = position;
        while (!isLineBreak(buffer[at])) {
            at++;
        }
        position = buffer[at] == '\r' && buffer[at + 1] == '\n' ? at + 2 : at + 1;
    }

    private boolean refill() throws IOException {
        if (exhausted) {
            return false;
        }
        filled -= position;
        System.arraycopy(buffer, position, buffer, 0, filled);
        position = 0;
        filled += text.readNBytes(buffer, filled, LONGEST_LINE - filled);
        exhausted = filled < LONGEST_LINE;
        if (exhausted && filled > 0 && buffer[filled - 1] != '\n') {
            buffer[filled++] = '\n';
        }
        wholeLinesEnd = exhausted ? filled : endOfLastWholeLine();
        return wholeLinesEnd > 0;
    }

    private int endOfLastWholeLine() {
        // A carriage return at the very end may yet be followed by its line feed.
        int end = buffer[filled - 1] == '\r' ? filled - 1 : filled;
        while (end > 0 && !isLineBreak(buffer[end - 1])) {
            end--;
        }
        if (end == 0) {
            line++;
            throw error("is longer than " + LONGEST_LINE + " bytes, so this is not an STP file");
        }
        return end;
    }

    private static boolean isLineBreak(byte b) {
        return b == '\n' || b == '\r';
    }

    private static boolean endsWord(byte b) {
        return b == ' ' || b == '\t' || b == '#' || isLineBreak(b);
    }
}
