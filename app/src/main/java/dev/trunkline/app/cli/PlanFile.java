package dev.trunkline.app.cli;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.read.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An input file, and the name of the plan that it holds. */
record PlanFile(Path file, String plan, boolean holdsAll) {
    PlanFile(Path file, String plan) {
        this(file, plan, true);
    }

    /** How its errors begin. Where a plan has several files, each error names its own. */
    String place() {
        return holdsAll ? file + ": " : "";
    }

    /** Names each plan as the user asked, or else after its file, with a number where two files share a name. */
    static List<PlanFile> name(List<Path> files, @Nullable String chosen) {
        if (chosen != null) {
            if (files.size() > 1 || chosen.isBlank()) {
                throw new BadInputException("--plan takes a name that is not blank, and goes with one FILE");
            }
            return List.of(new PlanFile(files.get(0), chosen));
        }
        Set<String> taken = new HashSet<>();
        List<PlanFile> plans = new ArrayList<>();
        for (Path file : files) {
            String stem = stem(file);
            String plan = stem;
            for (int number = 2; !taken.add(plan); number++) {
                plan = stem + "-" + number;
            }
            plans.add(new PlanFile(file, plan));
        }
        return plans;
    }

    private static String stem(Path file) {
        String stem = String.valueOf(Source.fileOf(file).getFileName())
                .replaceFirst(
                        "(?i)(\\.(json|geojson|osm|osm\\.pbf|pbf|csv|xlsx|shp|shp\\.zip|zip|gpkg|km[lz]|stp|gr|txt))?(\\.gz)?$",
                        "");
        Path folder = file.toAbsolutePath().normalize().getParent();
        if (stem.matches("(?i)streets|roads|premises|sidewalks|buildings|edges")
                && folder != null
                && folder.getFileName() != null) {
            // A layer's name says nothing of the place, which its folder's usually does.
            return folder.getFileName().toString();
        }
        return stem.isBlank() ? "plan" : stem;
    }
}
