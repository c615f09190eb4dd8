package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.TextInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Opens XML with no DTD, and so with no entity that could grow or reach outside the file. */
final class XmlInput {
    private static final int HEAD_BYTES = 1 << 16;
    private static final Pattern CODE_PAGE = Pattern.compile("(?i)<\\?xml[^>]*encoding=[\"']((iso-|windows-)[-\\d]+)");

    interface Document {
        void read(XMLStreamReader xml) throws XMLStreamException;
    }

    private XmlInput() {}

    /** The text is UTF-8 by now, whatever its head declares, unless that is a code page. */
    static void parse(BufferedInputStream text, Document document) throws IOException {
        String head = TextInput.head(text, HEAD_BYTES);
        Matcher declared = CODE_PAGE.matcher(head);
        Charset charset = declared.find() && Charset.isSupported(declared.group(1))
                ? Charset.forName(declared.group(1))
                : StandardCharsets.UTF_8;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        // Many files use a prefix that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // With no DTD only &amp; and its like can occur, and newer JDKs allow too few of them for a town.
        factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
        try {
            text.skipNBytes(head.length() - head.stripLeading().length());
            document.read(factory.createXMLStreamReader(unclosed(text, charset)));
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException cause) {
                throw cause;
            }
            String line =
                    e.getLocation() == null ? "" : "line " + e.getLocation().getLineNumber() + ": ";
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            throw new BadInputException(line + "not valid XML: " + cause, e);
        } catch (java.util.MissingResourceException e) {
            // The JDK lacks the text of its own complaint about some characters in a DTD.
            throw new BadInputException("not valid XML: its DOCTYPE is damaged", e);
        }
    }

    /** The XML parser closes what it has read to the end, and the stream is not its to close. */
    private static Reader unclosed(InputStream text, Charset charset) {
        return new InputStreamReader(text, charset.newDecoder()) {
            @Override
            public void close() {}
        };
    }
}
