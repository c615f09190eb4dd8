package dev.trunkline.core.verify;

import dev.trunkline.core.model.Costing;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Holds the points of a frontier to their rules: they rise in spend, and none is beaten by another. */
public final class FrontierCheck {
    private FrontierCheck() {}

    /** Takes the verifier's costings in turn, and gives at most one fault for each point. */
    public static List<String> faults(List<Costing> points) {
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int own = i;
            Costing point = points.get(own);
            OptionalInt better = IntStream.range(0, points.size())
                    .filter(other -> other != own && isAsGood(points.get(other), point))
                    .findFirst();
            if (better.isPresent()) {
                faults.add("point " + (own + 1) + " is beaten: point " + (better.getAsInt() + 1)
                        + " has as many prizes and homes, and spends no more");
            } else if (own > 0 && point.spend() < points.get(own - 1).spend()) {
                faults.add("point " + (own + 1) + " spends less than the one before");
            }
        }
        return faults;
    }

    private static boolean isAsGood(Costing one, Costing other) {
        return one.spend() <= other.spend()
                && one.prizesWon() >= other.prizesWon()
                && one.homesServed() >= other.homesServed();
    }
}
