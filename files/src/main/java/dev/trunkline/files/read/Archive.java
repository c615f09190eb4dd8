package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;

/** A zip archive in memory, whose members are unpacked within the limits and never written to disk. */
public final class Archive {
    private static final int BUFFER_BYTES = 1 << 16;

    private final ZipFile zip;
    private final long packedBytes;
    private final Expansion expansion;
    private final List<ZipArchiveEntry> entries;

    public Archive(byte[] packed, Limits limits) {
        try {
            this.zip = ZipFile.builder()
                    .setSeekableByteChannel(new SeekableInMemoryByteChannel(packed))
                    .get();
        } catch (IOException | RuntimeException e) {
            throw new BadInputException("is a zip archive that is damaged or cut short", e);
        }
        this.packedBytes = packed.length;
        this.expansion = new Expansion(limits);
        this.entries = Collections.list(zip.getEntries());
    }

    /** The paths of its files, without the hidden ones that macOS adds. */
    public List<String> names() {
        return entries.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipArchiveEntry::getName)
                .filter(name -> !name.contains("__MACOSX/") && !fileName(name).startsWith("."))
                .distinct()
                .toList();
    }

    /** Those with one of the extensions, in any letter case. */
    public List<String> namesEnding(String... extensions) {
        return names().stream()
                .filter(name -> Arrays.stream(extensions).anyMatch(name.toLowerCase(Locale.ROOT)::endsWith))
                .toList();
    }

    public boolean isWorkbook() {
        return !namesEnding("[content_types].xml").isEmpty();
    }

    public static String fileName(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The member that has this one's name with another extension, or null. */
    public byte @Nullable [] sideFile(String name, String extension) {
        return names().stream()
                .filter(other -> Stored.isBeside(name, other, extension))
                .findFirst()
                .map(this::unpack)
                .orElse(null);
    }

    public byte[] unpack(String name) {
        return unpack(zip.getEntry(name));
    }

    /** A member's first bytes, a character for each. */
    public String head(String name, int mostBytes) {
        String member = Quote.of(fileName(name));
        try (InputStream unpacking = open(zip.getEntry(name), member)) {
            byte[] head = unpacking.readNBytes(mostBytes);
            expansion.add(head.length, packedBytes);
            return new String(head, StandardCharsets.ISO_8859_1);
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(member + " is damaged, cut short or has a password", e);
        }
    }

    /** Unpacks every member, hidden or repeated, before a library that knows no limits is given the archive. */
    public void unpackEach(Consumer<byte[]> reader) {
        entries.forEach(entry -> reader.accept(unpack(entry)));
    }

    private byte[] unpack(ZipArchiveEntry entry) {
        String member = Quote.of(fileName(entry.getName()));
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new BadInputException(member + " has a password; pack it without one");
        }
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[BUFFER_BYTES];
        try (InputStream unpacking = open(entry, member)) {
            for (int count = unpacking.read(buffer); count >= 0; count = unpacking.read(buffer)) {
                expansion.add(count, packedBytes);
                checksum.update(buffer, 0, count);
                content.write(buffer, 0, count);
            }
        } catch (BadInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException e) {
            throw new BadInputException(member + " is damaged or cut short", e);
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new BadInputException(member + " is damaged: its checksum is wrong");
        }
        return content.toByteArray();
    }

    /** The other methods need libraries that are not shipped. */
    private InputStream open(ZipArchiveEntry entry, String member) throws IOException {
        int deflate64 = 9;
        if (!List.of(ZipArchiveEntry.STORED, ZipArchiveEntry.DEFLATED, deflate64)
                .contains(entry.getMethod())) {
            throw new BadInputException(member + " is packed by an unusual method; pack it as a plain zip file");
        }
        return zip.getInputStream(entry);
    }
}
