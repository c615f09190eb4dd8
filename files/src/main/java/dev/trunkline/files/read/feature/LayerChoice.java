package dev.trunkline.files.read.feature;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Portion;
import dev.trunkline.files.read.Quote;
import dev.trunkline.files.read.Source;
import dev.trunkline.files.read.Subject;
import java.io.IOException;
import java.util.List;
import java.util.Objects;

/** Chooses among the layers of a GeoPackage or an archive: the one that the user named, or the only one that fits. */
final class LayerChoice {
    enum Holds {
        LINES,
        SITES,
        ANYTHING
    }

    interface Reader {
        Layer read() throws IOException;
    }

    record Candidate(String name, Holds holds, Reader reader) {}

    private LayerChoice() {}

    static Layer read(List<Candidate> all, Source source) throws IOException {
        Portion portion = source.portion();
        if (portion.isNamed()) {
            return portion.named("layer", all, Candidate::name).reader.read();
        } else if (all.size() == 1) {
            return all.get(0).reader.read();
        }
        return switch (portion.subject()) {
            case ANYTHING -> only(all, "layers", source).reader.read();
            case STREETS ->
                only(fitting(all, Holds.LINES), "layers of lines", source)
                        .reader
                        .read();
            case SITES ->
                only(fitting(all, Holds.SITES), "layers of points or areas", source)
                        .reader
                        .read();
            case STREETS_AND_PREMISES -> streetsAndPremises(all, source);
        };
    }

    static boolean anyFits(List<Candidate> all, Subject subject) {
        return subject == Subject.ANYTHING
                || !fitting(all, subject == Subject.SITES ? Holds.SITES : Holds.LINES)
                        .isEmpty();
    }

    private static Layer streetsAndPremises(List<Candidate> all, Source source) throws IOException {
        Candidate lines = only(fitting(all, Holds.LINES), "layers of lines", source);
        Layer streets = lines.reader.read();
        List<Candidate> others = fitting(all, Holds.SITES).stream()
                .filter(other -> !other.name.equals(lines.name))
                .toList();
        if (others.isEmpty()) {
            return streets;
        }
        Layer premises = only(others, "layers that --premises could be given", source)
                .reader
                .read();
        if (!Objects.equals(streets.crs(), premises.crs())) {
            throw new BadInputException("has layers in different coordinate systems; add --premises " + source.name()
                    + ":" + others.get(0).name);
        }
        return streets.plus(premises);
    }

    private static List<Candidate> fitting(List<Candidate> all, Holds needed) {
        return all.stream()
                .filter(layer -> layer.holds == needed || layer.holds == Holds.ANYTHING)
                .toList();
    }

    private static Candidate only(List<Candidate> fitting, String kinds, Source source) {
        if (fitting.isEmpty()) {
            throw new BadInputException("has no " + kinds);
        } else if (fitting.size() > 1) {
            throw Portion.ambiguous(
                    source, kinds, fitting.stream().map(Candidate::name).toList());
        }
        source.note("of its layers, " + Quote.of(fitting.get(0).name) + " was read");
        return fitting.get(0);
    }
}
