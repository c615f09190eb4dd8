package dev.trunkline.files.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Archives and workbooks that are made in place, and the fuzzer's seeds. */
public final class TestFiles {
    private TestFiles() {}

    public static byte[] seed(String path) {
        try {
            return Files.readAllBytes(Path.of("src/test/resources/fuzz", path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each name is followed by its text or its bytes. */
    public static byte[] zip(Object... members) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(packed)) {
            for (int i = 0; i < members.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) members[i]));
                zip.write(
                        members[i + 1] instanceof byte[] bytes
                                ? bytes
                                : members[i + 1].toString().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    /** A workbook around the XML of one sheet, with the one shared string "shared". */
    public static byte[] workbook(byte[] sheet) {
        return zip(
                "[Content_Types].xml",
                        "<Types><Override PartName='/xl/s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml'/></Types>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id='one' Target='sheet.xml'/></Relationships>",
                "xl/workbook.xml",
                        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='one' r:id='one'/></sheets></workbook>",
                "xl/s.xml", "<sst><si><t>shared</t></si></sst>",
                "xl/sheet.xml", sheet);
    }
}
