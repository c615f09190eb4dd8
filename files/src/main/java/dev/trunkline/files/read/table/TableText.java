package dev.trunkline.files.read.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A table's characters, which can be split into lines of cells by any separator. */
final class TableText implements Grid {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[,;\t]*(?=[\r\n])");
    private static final Pattern FOREIGN_WORD =
            Pattern.compile("\\p{Alpha}{0,20}\\P{ASCII}[\\p{Alpha}\\P{ASCII}]{0,20}");
    private static final Pattern OTHER_ALPHABET = Pattern.compile("[\\P{ASCII}&&[^\\xa0]]{4}");
    private static final Pattern EXCEL_TEXT = Pattern.compile("=\"([^\"]*)\"");
    private static final char REPLACEMENT = '\ufffd';
    private static final String SEPARATORS = ",;\t|";

    private final String text;
    private final String separators;

    TableText(byte[] bytes, Source source) throws CharacterCodingException {
        String whole = decode(bytes, source);
        if (whole.indexOf('\0') >= 0) {
            throw new BadInputException("is not text; save the table as CSV");
        }
        // DOS ends a file with Ctrl-Z.
        whole = whole.endsWith("\u001a") ? whole.substring(0, whole.length() - 1) : whole;
        Matcher declared = SEPARATOR_LINE.matcher(whole);
        boolean isDeclared = declared.lookingAt();
        this.text = isDeclared ? whole.substring(declared.end()) : whole;
        this.separators = isDeclared ? declared.group(1) : SEPARATORS;
    }

    private static String decode(byte[] bytes, Source source) throws CharacterCodingException {
        try {
            return decode(bytes, StandardCharsets.UTF_8);
        } catch (CharacterCodingException notUnicode) {
            Charset named = source.codePage();
            if (named == null) {
                refuseDamagedUnicode(new String(bytes, StandardCharsets.UTF_8));
                refuseOtherAlphabets(new String(bytes, StandardCharsets.ISO_8859_1));
            }
            String text = decode(bytes, named == null ? WESTERN : named);
            Matcher word = FOREIGN_WORD.matcher(text);
            if (named == null && word.find()) {
                source.note("is not UTF-8 and was read as Windows-1252, which gives " + Quote.of(word.group())
                        + "; if that is wrong, name the code page with --encoding");
            }
            return text;
        }
    }

    /** Reading UTF-8 with a stray byte as a code page would garble every letter that was sound. */
    private static void refuseDamagedUnicode(String text) {
        long damaged = text.chars().filter(c -> c == REPLACEMENT).count();
        if (text.chars().filter(c -> c > '~' && c != REPLACEMENT).count() >= damaged) {
            long line = text.substring(0, text.indexOf(REPLACEMENT) + 1).lines().count();
            throw new BadInputException("line " + line + ": has a byte that is not UTF-8, in a file that otherwise is; "
                    + "retype it, or name the file's code page with --encoding");
        }
    }

    /** Western words have accents here and there. A run of such bytes is Cyrillic, Greek or East Asian text. */
    private static void refuseOtherAlphabets(String text) {
        Matcher run = OTHER_ALPHABET.matcher(text);
        if (run.find()) {
            throw new BadInputException(
                    "line " + text.substring(0, run.end()).lines().count()
                            + ": is neither UTF-8 nor Western text; save it as UTF-8, "
                            + "or name its code page, as in --encoding windows-1251");
        }
    }

    private static String decode(byte[] bytes, Charset charset) throws CharacterCodingException {
        return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    }

    @Override
    public char[] separators() {
        return separators.toCharArray();
    }

    @Override
    public Lines lines(char separator) {
        return new CsvLines(CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(separator != '\t' && text.contains(" \""))
                .allowExtraCharsAfterClosingQuote(separator == '\t' || !text.contains(" \""))
                .build(CsvRecordHandler.of(), text)
                .iterator());
    }

    private static final class CsvLines implements Lines {
        private final Iterator<CsvRecord> records;
        private long lastNumber;

        private CsvLines(Iterator<CsvRecord> records) {
            this.records = records;
        }

        @Override
        public @Nullable Line next() {
            try {
                while (records.hasNext()) {
                    CsvRecord record = records.next();
                    lastNumber = record.getStartingLineNumber();
                    Line line = new Line(
                            lastNumber,
                            record.getFields().stream().map(TableText::trim).toList());
                    if (line.width() > 0) {
                        return line;
                    }
                }
                return null;
            } catch (CsvParseException e) {
                throw new BadInputException("after line " + lastNumber + ": a quotation mark is out of place", e);
            }
        }
    }

    static String trim(String cell) {
        int start = 0;
        int end = cell.length();
        while (start < end && isInvisible(cell.charAt(start))) {
            start++;
        }
        while (end > start && isInvisible(cell.charAt(end - 1))) {
            end--;
        }
        String trimmed = cell.substring(start, end);
        return trimmed.startsWith("=\"") ? EXCEL_TEXT.matcher(trimmed).replaceFirst("$1") : trimmed;
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff'));
    }
}
