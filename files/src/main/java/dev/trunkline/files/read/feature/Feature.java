package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Decimals;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.table.Column;
import dev.trunkline.files.read.table.Numerals;
import dev.trunkline.files.read.table.YesNo;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * A shape in its file's coordinates, with those of its properties that were asked for and are not blank.
 *
 * @param place where the file has it, for messages
 */
public record Feature(String place, Geometry shape, Map<Column, String> values) {
    public boolean has(Column property) {
        return values.containsKey(property);
    }

    public String text(Column property) {
        return values.getOrDefault(property, "");
    }

    /** A number that is not negative. */
    public double amount(Column property, double ifAbsent) {
        if (!has(property)) {
            return ifAbsent;
        }
        String text = text(property).strip();
        double value = Decimals.parse(text);
        if (Double.isNaN(value)) {
            value = Numerals.unambiguous(text);
        }
        if (Double.isNaN(value)) {
            throw error(Decimals.complaint(Quote.of(property.name()), text));
        }
        if (value < 0) {
            throw error(Quote.of(property.name()) + " cannot be negative: " + text);
        }
        return value;
    }

    public boolean flag(Column property) {
        return YesNo.parse(text(property))
                .orElseThrow(
                        () -> error(Quote.of(property.name()) + " must be yes or no, not " + Quote.of(text(property))));
    }

    public BadInputException error(String cause) {
        return new BadInputException(place + ": " + cause);
    }
}
