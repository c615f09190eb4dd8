package dev.trunkline.files.read.table;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Archive;
import dev.trunkline.files.read.Expansion;
import dev.trunkline.files.read.Portion;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Grid.Line;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Finds a table among the sheets of an .xlsx file. Cells give their saved values, whatever their display. */
final class Workbook {
    /** Enough to hold the header. */
    private static final int OPENING_LINES = 40;

    private static final Pattern CELL_ADDRESS = Pattern.compile("[$A-Za-z]{0,3}[$\\d]+");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|(?i:general)");
    private static final Pattern DATE_PART = Pattern.compile("(?i)[dy]|mmm");

    /** A spreadsheet shows and exports this many digits. The rest are noise of its binary arithmetic. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int LARGEST_PLAIN_SCALE = 30;
    private static final double LAST_DATE = 2_958_465;

    private final Source source;
    private final Expansion expansion;
    private final long packedBytes;
    private final LocalDate firstDay;
    private final Map<String, Boolean> isDateByFormat = new HashMap<>();

    private record SheetGrid(List<Line> all) implements Grid {
        @Override
        public char[] separators() {
            return new char[] {','};
        }

        @Override
        public Lines lines(char separator) {
            Iterator<Line> lines = all.iterator();
            return () -> lines.hasNext() ? lines.next() : null;
        }
    }

    private Workbook(Source source, long packedBytes, boolean countsFrom1904) {
        this.firstDay = countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        this.source = source;
        this.expansion = new Expansion(source.limits());
        this.packedBytes = packedBytes;
    }

    /** The sheet that the user named, or else the only one whose header has the columns. */
    static Grid sheetFor(List<Column> columns, byte[] content, Source source) {
        Archive archive = new Archive(content, source.limits());
        if (!archive.isWorkbook() || !archive.namesEnding("workbook.bin").isEmpty()) {
            throw new BadInputException(
                    archive.namesEnding("content.xml", "workbook.bin").isEmpty()
                            ? "is a zip archive and no workbook; give a map with --streets or --premises, and unpack any other file"
                            : "is a workbook of another kind; save it as .xlsx or as CSV");
        }
        archive.unpackEach(Workbook::checkAddresses);
        ReadingOptions options =
                new ReadingOptions(!archive.namesEnding("styles.xml").isEmpty(), true);
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(content), options)) {
            Workbook reader = new Workbook(source, content.length, book.isDate1904());
            return reader.read(reader.choose(book.getSheets().toList(), columns), Long.MAX_VALUE);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("is no workbook that can be read; save it again as .xlsx, or as CSV", e);
        }
    }

    /** The library makes room for every cell up to the one that an address names, however far that is. */
    private static void checkAddresses(byte[] part) {
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(part));
            while (xml.hasNext()) {
                boolean isCell = xml.next() == XMLStreamConstants.START_ELEMENT
                        && xml.getLocalName().equals("c");
                String address = isCell ? xml.getAttributeValue(null, "r") : null;
                if (address != null && !CELL_ADDRESS.matcher(address).matches()) {
                    throw new BadInputException("has a cell at " + Quote.of(address) + ", which is outside any sheet");
                }
            }
        } catch (XMLStreamException notXml) {
            // It is a picture, or else the library meets the same fault before any later cell.
        }
    }

    private Sheet choose(List<Sheet> sheets, List<Column> columns) throws IOException {
        if (source.portion().isNamed()) {
            return source.portion().named("sheet", sheets, Sheet::getName);
        }
        if (sheets.size() == 1) {
            return sheets.get(0);
        }
        // One heading such as "name" may be chance, and two are a table of this kind.
        TreeMap<Long, List<Sheet>> sheetsByFit = new TreeMap<>();
        for (Sheet sheet : sheets) {
            SheetGrid opening = sheet.getVisibility() == SheetVisibility.VISIBLE
                    ? read(sheet, OPENING_LINES)
                    : new SheetGrid(List.of());
            if (!opening.all.isEmpty()) {
                sheetsByFit
                        .computeIfAbsent(Math.min(2, Header.mostNamed(opening, columns)), fit -> new ArrayList<>())
                        .add(sheet);
            }
        }
        if (sheetsByFit.isEmpty()) {
            throw new BadInputException("is empty");
        }
        List<Sheet> best = sheetsByFit.lastEntry().getValue();
        if (best.size() > 1) {
            throw Portion.ambiguous(
                    source,
                    "sheets that could be meant",
                    best.stream().map(Sheet::getName).toList());
        }
        if (sheetsByFit.size() > 1) {
            source.note("of its sheets, " + Quote.of(best.get(0).getName()) + " was read");
        }
        return best.get(0);
    }

    private SheetGrid read(Sheet sheet, long mostLines) throws IOException {
        List<Line> lines = new ArrayList<>();
        try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
            long number = 0;
            for (var each = rows.iterator(); each.hasNext() && lines.size() < mostLines; ) {
                var row = each.next();
                // Rows need not state their numbers.
                number = Math.max(number + 1, row.getRowNum());
                Line line = line(number, row.stream().toList());
                if (line.width() > 0) {
                    lines.add(line);
                }
            }
        }
        return new SheetGrid(lines);
    }

    private Line line(long number, List<@Nullable Cell> row) {
        List<String> cells = new ArrayList<>();
        Set<Integer> numbers = new HashSet<>();
        for (Cell cell : row) {
            String text = cell == null ? "" : text(cell);
            if (cell != null && cell.getValue() instanceof BigDecimal) {
                numbers.add(cells.size());
            }
            cells.add(text);
            // One shared string, or a far column, can fill many cells at little cost to the file.
            expansion.add(1 + text.length(), packedBytes);
        }
        return new Line(number, List.copyOf(cells), Set.copyOf(numbers));
    }

    private String text(Cell cell) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
            // A value that the spreadsheet took for a date must not pass as its count of days.
            return isDate(format) && Math.abs(number.doubleValue()) <= LAST_DATE
                    ? firstDay.plusDays((long) number.doubleValue()).toString()
                    : digits(number, format);
        }
        if (value == null) {
            return cell.getFormula() != null && cell.getRawValue() == null
                    ? "=" + cell.getFormula() + " (never calculated)"
                    : Objects.requireNonNullElse(cell.getRawValue(), "");
        }
        return TableText.trim(value.toString());
    }

    private boolean isDate(String format) {
        return isDateByFormat.computeIfAbsent(
                format,
                code -> DATE_PART.matcher(LITERALS.matcher(code).replaceAll("")).find());
    }

    /** A format such as 00000 holds an id's leading zeros. */
    private static String digits(BigDecimal number, String format) {
        if (Math.abs((long) number.scale()) > LARGEST_PLAIN_SCALE) {
            return number.toString();
        }
        String plain = (number.scale() > 0 ? number.round(DIGITS) : number)
                .stripTrailingZeros()
                .toPlainString();
        boolean isPadded = format.length() > plain.length() && format.matches("0+") && plain.matches("\\d+");
        return isPadded ? format.substring(plain.length()) + plain : plain;
    }
}
