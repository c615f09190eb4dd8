package dev.trunkline.files.read.feature;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.table.Column;
import java.util.ArrayList;
import java.util.List;

/** Reads a layer, and shows each feature as its id and its shape. */
final class LayerReading {
    static final Column ID = Column.text("id", "name");
    static final Column FLATS = Column.number("building:flats");

    final List<String> notes = new ArrayList<>();

    Layer layer(Source source) {
        return LayerReader.read(source.withNotes(notes::add), List.of(ID, FLATS), OsmScope.ALL);
    }

    List<String> features(Source source) {
        return layer(source).features().stream()
                .map(feature -> (feature.text(ID) + " " + feature.shape()).strip())
                .toList();
    }

    void assertRefused(Source source, String... words) {
        assertThatThrownBy(() -> layer(source))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith(source.name() + ": ")
                .hasMessageContainingAll(words);
    }
}
