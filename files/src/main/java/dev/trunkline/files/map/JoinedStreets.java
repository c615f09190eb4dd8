package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import java.util.List;

/** The mesh of the streets with its repeats taken out and its near misses joined, before any site is attached. */
record JoinedStreets(StreetMesh mesh, SegmentIndex index, double tolerance) {
    private static final double USUAL_TOLERANCE = 1;
    private static final double MOST_TOLERANCE = 200;

    static JoinedStreets of(List<Street> streets, Ruler ruler, MapOptions options, MapRules rules, Findings findings) {
        double tolerance = options.amount(MapSetting.TOLERANCE, USUAL_TOLERANCE);
        if (tolerance > MOST_TOLERANCE) {
            throw new BadInputException("--tolerance is in metres, and can be at most 200");
        }
        StreetMesh mesh = new StreetMesh(streets, ruler, rules);
        CoordinateCheck.checkSegments(mesh.segments(), ruler);
        SegmentIndex given = new SegmentIndex(mesh.segments(), ruler, rules);
        boolean isTrimmed = !rules.isFirst() && new Overlaps(mesh, given, ruler, tolerance, findings).remove();
        SegmentIndex index = isTrimmed ? new SegmentIndex(mesh.segments(), ruler, rules) : given;
        new NearMisses(mesh, index, ruler, tolerance, rules).join();
        if (!rules.isFirst()) {
            new Crossings(mesh, index, ruler, tolerance, findings).join(options.isOn(MapSetting.JOIN_CROSSINGS));
        }
        return new JoinedStreets(mesh, index, tolerance);
    }
}
