package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The properties of a shapefile's records, from its dBASE file. */
final class DbaseTable {
    private static final int DESCRIPTOR_BYTES = 32;
    private static final int LANGUAGE_AT = 29;
    private static final int END_OF_FIELDS = '\r';
    private static final int LONGEST_NAME = 10;

    /** The code pages that dBASE's language byte names beyond doubt. */
    private static final Map<Integer, Integer> CODE_PAGE_BY_LANGUAGE = Map.ofEntries(
            Map.entry(0x01, 437),
            Map.entry(0x02, 850),
            Map.entry(0x03, 1252),
            Map.entry(0x13, 932),
            Map.entry(0x26, 866),
            Map.entry(0x4D, 936),
            Map.entry(0x4E, 949),
            Map.entry(0x4F, 950),
            Map.entry(0x57, 1252),
            Map.entry(0x58, 1252),
            Map.entry(0x59, 1252),
            Map.entry(0x64, 852),
            Map.entry(0x65, 866),
            Map.entry(0x78, 950),
            Map.entry(0x79, 949),
            Map.entry(0x7A, 936),
            Map.entry(0x7B, 932),
            Map.entry(0x7C, 874),
            Map.entry(0x7D, 1255),
            Map.entry(0x7E, 1256),
            Map.entry(0xC8, 1250),
            Map.entry(0xC9, 1251),
            Map.entry(0xCA, 1254),
            Map.entry(0xCB, 1253),
            Map.entry(0xCC, 1257));

    private final byte[] content;
    private final int count;
    private final int headerBytes;
    private final int recordBytes;
    private final Charset charset;
    private final List<Field> fields = new ArrayList<>();

    private record Field(String name, char type, int offset, int length) {}

    /** @param declared what the .cpg file says, or blank */
    DbaseTable(byte[] content, String declared, Source source, List<Column> wanted) {
        if (content.length < DESCRIPTOR_BYTES) {
            throw damaged();
        }
        ByteBuffer header = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        this.content = content;
        this.count = header.getInt(4);
        this.headerBytes = header.getChar(8);
        this.recordBytes = header.getChar(10);
        if (count < 0 || recordBytes == 0 || headerBytes + (long) count * recordBytes > content.length) {
            throw damaged();
        }
        this.charset = charset(declared, source);
        readFields(source, wanted);
    }

    private static BadInputException damaged() {
        return new BadInputException("its .dbf file is damaged or cut short");
    }

    private void readFields(Source source, List<Column> wanted) {
        int offset = 1;
        for (int at = DESCRIPTOR_BYTES;
                at + DESCRIPTOR_BYTES <= headerBytes && content[at] != END_OF_FIELDS;
                at += DESCRIPTOR_BYTES) {
            int length = content[at + 16] & 0xFF;
            fields.add(new Field(
                    fullName(text(at, LONGEST_NAME + 1), source, wanted), (char) content[at + 11], offset, length));
            offset += length;
        }
        if (offset > recordBytes) {
            throw damaged();
        }
    }

    /** The format cuts names short, so that building:flats is stored as building_f. */
    private static String fullName(String name, Source source, List<Column> wanted) {
        if (name.length() < LONGEST_NAME || wanted.stream().anyMatch(column -> column.rank(name) >= 0)) {
            return name;
        }
        for (Column column : wanted) {
            Optional<String> full = column.completing(name);
            if (full.isPresent()) {
                source.note("the field " + Quote.of(name) + " was read as " + Quote.of(column.name()));
                return full.get();
            }
        }
        return name;
    }

    private Charset charset(String declared, Source source) {
        Charset named = declared.isEmpty() ? null : codePage(declared);
        Charset chosen = source.codePage();
        if (named != null && chosen == null) {
            return named;
        } else if (isUtf8()) {
            return StandardCharsets.UTF_8;
        } else if (chosen != null) {
            return chosen;
        }
        Charset implied = Objects.requireNonNullElse(
                codePage(String.valueOf(CODE_PAGE_BY_LANGUAGE.get(content[LANGUAGE_AT] & 0xFF))),
                Charset.forName("windows-1252"));
        source.note("is not UTF-8 and no .cpg file names its code page, so it was read as " + implied
                + "; if that is wrong, name the code page with --encoding");
        return implied;
    }

    private boolean isUtf8() {
        try {
            StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(content, headerBytes, count * recordBytes));
            return true;
        } catch (CharacterCodingException other) {
            return false;
        }
    }

    /** Esri writes 1252, ANSI 1252 or 88591 where others write windows-1252 or ISO-8859-1. */
    private static @Nullable Charset codePage(String declared) {
        String number = declared.replaceFirst("(?i)^(ansi|oem|cp)\\W*", "");
        return Stream.of(
                        number.replaceFirst("^65001$", "UTF-8")
                                .replaceFirst("^8859-?(\\d+)$", "ISO-8859-$1")
                                .replaceFirst("^\\d+$", "windows-$0"),
                        "cp" + number)
                .filter(name -> name.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(name))
                .findFirst()
                .map(Charset::forName)
                .orElse(null);
    }

    int count() {
        return count;
    }

    /** False, with nothing offered, if the record is deleted. */
    boolean offerRecord(int index, PropertyPicker properties) {
        int start = headerBytes + index * recordBytes;
        if (content[start] == '*') {
            return false;
        }
        for (Field field : fields) {
            properties.offer(field.name, value(field.type, text(start + field.offset, field.length)));
        }
        return true;
    }

    private static String value(char type, String text) {
        return switch (type) {
            case 'N', 'F' -> text.startsWith("*") ? "" : unpadded(text.replace(',', '.'));
            case 'L' -> text.equals("?") ? "" : text;
            default -> text;
        };
    }

    /** Without the zeros that pad it, so that the id 12 does not come back as 12.000000. */
    private static String unpadded(String text) {
        if (text.indexOf('.') < 0 || text.indexOf('e') >= 0 || text.indexOf('E') >= 0) {
            return text;
        }
        int end = text.length();
        while (text.charAt(end - 1) == '0') {
            end--;
        }
        return end == 1 ? "0" : text.substring(0, text.charAt(end - 1) == '.' ? end - 1 : end);
    }

    private String text(int start, int length) {
        int end = start;
        while (end < start + length && content[end] != 0) {
            end++;
        }
        return new String(content, start, end - start, charset).strip();
    }
}
