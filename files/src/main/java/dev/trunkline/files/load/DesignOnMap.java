package dev.trunkline.files.load;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.core.model.InfeasibleException;
import dev.trunkline.core.model.geo.Geography;
import dev.trunkline.core.verify.Verdict;
import dev.trunkline.files.map.MapReader;
import dev.trunkline.files.map.MapSetting;
import dev.trunkline.files.read.DesignCheck;
import dev.trunkline.files.read.DesignRules;
import dev.trunkline.files.read.Overrides;
import dev.trunkline.files.read.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Checks a design file against an instance. A map is read by the rules that made the design, unless the user chose others. */
public final class DesignOnMap {
    private final InstanceLoader loader;
    private final Overrides overrides;
    private final Source design;

    private record Attempt(Verdict verdict, List<String> notes) {}

    private DesignOnMap(InstanceLoader loader, Overrides overrides, Source design) {
        this.loader = loader;
        this.overrides = overrides;
        this.design = design;
    }

    /** Throws what {@link InstanceLoader#load} does, and a {@link BadInputException} for a file that is no design. */
    public static Verdict verdict(InstanceLoader loader, Overrides overrides, Source design, Consumer<String> notes) {
        if (!loader.leavesRulesOpen()) {
            return DesignCheck.of(loader.load(overrides, notes), design);
        }
        byte[] content = design.read((text, storedBytes) -> text.readAllBytes());
        Attempt attempt = new DesignOnMap(
                        loader, overrides, Source.of(design.name(), content).withLimits(design.limits()))
                .byItsRules();
        attempt.notes.forEach(notes);
        return attempt.verdict;
    }

    private Attempt byItsRules() {
        OptionalInt recorded = DesignRules.of(design);
        if (recorded.orElse(0) > MapReader.newestRules()) {
            throw new BadInputException(
                    design.name() + ": was made by map rules " + recorded.getAsInt() + ", which need a later release");
        }
        return recorded.isPresent() || !loader.fitsFirstRules()
                ? by(recorded.orElse(MapReader.newestRules()))
                : byFirstRulesOrElseNewest();
    }

    /** What records no version is the release's. If it does not fit as such, it may be a planner's own, with today's ids. */
    private Attempt byFirstRulesOrElseNewest() {
        Attempt first;
        try {
            first = by(Geography.FIRST_RULES);
        } catch (BadInputException | InfeasibleException e) {
            return byNewestRules().orElseThrow(() -> e);
        }
        if (first.verdict.valid()) {
            return first;
        }
        return byNewestRules()
                .filter(newest ->
                        newest.verdict.faults().size() <= first.verdict.faults().size())
                .orElse(first);
    }

    /** Empty if the map cannot be read so, or came through a pipe that can be read only once. */
    private Optional<Attempt> byNewestRules() {
        try {
            Attempt newest = by(MapReader.newestRules());
            newest.notes.add(design.name()
                    + ": records no \"mapRules\" and does not fit --map-rules 1, so it was checked by --map-rules "
                    + MapReader.newestRules());
            return Optional.of(newest);
        } catch (BadInputException | InfeasibleException e) {
            return Optional.empty();
        }
    }

    private Attempt by(int rules) {
        List<String> notes = new ArrayList<>();
        return new Attempt(
                DesignCheck.of(
                        loader.copy()
                                .set(MapSetting.MAP_RULES, Integer.toString(rules))
                                .load(overrides, notes::add),
                        design),
                notes);
    }
}
