package dev.trunkline.files.read;

import dev.trunkline.core.limits.Limits;
import dev.trunkline.core.model.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.zip.ZipException;

/** The one place where input is opened, unzipped and decoded. Parsers see UTF-8 with no byte-order mark. */
public final class TextInput {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int ANY = -1;
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");

    /** Byte-order marks, and then the zero bytes by which ASCII text betrays an unmarked wide encoding. */
    private static final List<Signature> ENCODINGS = List.of(
            new Signature(StandardCharsets.UTF_8, true, 0xEF, 0xBB, 0xBF),
            // OpenStreetMap's PBF is no text, but begins like UTF-32.
            new Signature(StandardCharsets.UTF_8, false, 0, 0, 0, ANY, '\n', '\t', 'O', 'S', 'M'),
            new Signature(UTF_32LE, true, 0xFF, 0xFE, 0, 0),
            new Signature(UTF_32BE, true, 0, 0, 0xFE, 0xFF),
            new Signature(StandardCharsets.UTF_16LE, true, 0xFF, 0xFE),
            new Signature(StandardCharsets.UTF_16BE, true, 0xFE, 0xFF),
            new Signature(UTF_32LE, false, ANY, 0, 0, 0),
            new Signature(UTF_32BE, false, 0, 0, 0, ANY),
            new Signature(StandardCharsets.UTF_16LE, false, ANY, 0, ANY, 0),
            new Signature(StandardCharsets.UTF_16BE, false, 0, ANY, 0, ANY));

    private record Signature(Charset charset, boolean isMark, int... bytes) {}

    private TextInput() {}

    /** Errors begin with the name. */
    static <T> T read(Stored stored, String name, Limits limits, Source.Parser<T> parser) {
        try (InputStream opened = stored.open();
                BufferedInputStream bytes = unzipped(new BufferedInputStream(new Borrowed(opened)), limits)) {
            T result = parser.parse(decoded(bytes), stored.size());
            // A gzip checksum is only tested at the end of the stream.
            bytes.readNBytes(BUFFER_BYTES);
            return result;
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage(), e);
        } catch (IOException e) {
            throw new BadInputException(name + ": " + describe(e), e);
        }
    }

    /** The first byte that is not white space, or -1 for an empty input. Nothing is consumed. */
    public static int firstVisibleByte(BufferedInputStream text) throws IOException {
        text.mark(BUFFER_BYTES);
        int next = text.read();
        for (int seen = 1; seen < BUFFER_BYTES && next >= 0 && Character.isWhitespace(next); seen++) {
            next = text.read();
        }
        text.reset();
        return next;
    }

    /** The first bytes, a character for each. Nothing is consumed. */
    public static String head(BufferedInputStream content, int mostBytes) throws IOException {
        content.mark(mostBytes);
        String head = new String(content.readNBytes(mostBytes), StandardCharsets.ISO_8859_1);
        content.reset();
        return head;
    }

    private static BufferedInputStream unzipped(BufferedInputStream bytes, Limits limits) throws IOException {
        return startsWith(bytes, 0x1F, 0x8B)
                ? new BufferedInputStream(new BoundedGzip(bytes, BUFFER_BYTES, limits))
                : bytes;
    }

    private static BufferedInputStream decoded(BufferedInputStream bytes) throws IOException {
        for (Signature signature : ENCODINGS) {
            if (startsWith(bytes, signature.bytes())) {
                bytes.readNBytes(signature.isMark() ? signature.bytes().length : 0);
                Charset charset = signature.charset();
                return charset.equals(StandardCharsets.UTF_8)
                        ? bytes
                        : new BufferedInputStream(new Utf8Stream(new InputStreamReader(bytes, charset.newDecoder())));
            }
        }
        return bytes;
    }

    private static boolean startsWith(BufferedInputStream bytes, int... expected) throws IOException {
        bytes.mark(expected.length);
        byte[] head = bytes.readNBytes(expected.length);
        bytes.reset();
        boolean matches = head.length == expected.length;
        for (int i = 0; matches && i < head.length; i++) {
            matches = expected[i] == ANY || expected[i] == (head[i] & 0xFF);
        }
        return matches;
    }

    private static String describe(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file";
        } else if (e instanceof AccessDeniedException) {
            return "no permission to read it";
        } else if (e instanceof EOFException) {
            return "the data is cut short";
        } else if (e instanceof ZipException) {
            return "the gzip data is damaged (" + e.getMessage() + ")";
        } else if (e instanceof CharacterCodingException) {
            return "is not valid text; save it as UTF-8";
        }
        return "cannot be read (" + e.getMessage() + ")";
    }

    /** Never asks the stream what is available, which a pipe's channel cannot say. */
    private static final class Borrowed extends InputStream {
        private final InputStream source;

        Borrowed(InputStream source) {
            this.source = source;
        }

        @Override
        public int read() throws IOException {
            return source.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return source.read(target, offset, length);
        }

        /** GZIPInputStream looks for a further member only when more is said to be available. */
        @Override
        public int available() {
            return 1;
        }
    }
}
