package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads a file in Java's properties format. It may hold secrets, so no error quotes it. */
final class PropertiesFile {
    private PropertiesFile() {}

    static Map<String, String> read(Path file) {
        return Source.of(file).read((text, storedBytes) -> {
            Properties properties = new Properties();
            try {
                properties.load(new InputStreamReader(text, StandardCharsets.UTF_8.newDecoder()));
            } catch (IllegalArgumentException e) {
                throw new BadInputException("has a malformed \\u escape; write a backslash as \\\\");
            }
            Map<String, String> values = new TreeMap<>();
            properties
                    .stringPropertyNames()
                    .forEach(key -> values.put(key, properties.getProperty(key).strip()));
            return values;
        });
    }
}
