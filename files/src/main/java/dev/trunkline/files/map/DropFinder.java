package dev.trunkline.files.map;

import dev.trunkline.core.model.BadInputException;
import dev.trunkline.files.map.StreetMesh.Segment;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Finds where a drop meets a street: at the nearest point that is on the ground and behind no obstacle. Threads may share {@link #clear}. */
final class DropFinder {
    private static final double FIRST_RADIUS = 75;

    private final StreetMesh mesh;
    private final SegmentIndex ground;
    private final Walls walls;
    private final Ruler ruler;

    record Landing(Segment street, Coordinate foot, double metres) {}

    private record Candidate(Segment street, double distance) {}

    DropFinder(StreetMesh mesh, SegmentIndex all, Walls walls, Ruler ruler) {
        this.ground = all.of(segment -> segment.street.takesDrops());
        if (ground.isEmpty()) {
            throw new BadInputException(
                    "every street is a bridge or a tunnel, where no drop can end; check the properties \"bridge\" and \"tunnel\"");
        }
        this.mesh = mesh;

        this.walls = walls;
        this.ruler = ruler;
    }

    /** However far it is, and whatever lies between. */
    Landing nearest(Coordinate position) {
        return landing(ground.nearest(position), position);
    }

    /** On a street that passes the test, and no farther than the limit. */
    @Nullable
    Landing clear(Coordinate position, double limit, Predicate<Segment> test) {
        Segment street = ground.nearest(position, limit, test);
        if (street == null) {
            return null;
        }
        Landing straight = landing(street, position);
        return isBlocked(position, straight) ? pastObstacles(position, limit, test) : straight;
    }

    boolean isBlocked(Coordinate position, Landing landing) {
        return walls.block(ruler.flat(position), ruler.flat(landing.foot));
    }

    private Landing landing(Segment street, Coordinate position) {
        return landing(street, mesh.foot(street, position), position);
    }

    private Landing landing(Segment street, Coordinate foot, Coordinate position) {
        return new Landing(street, foot, ruler.metres(foot, position));
    }

    private @Nullable Landing pastObstacles(Coordinate position, double limit, Predicate<Segment> test) {
        for (double radius = FIRST_RADIUS; ; radius *= 2) {
            Landing landing = visibleWithin(position, Math.min(radius, limit), test);
            if (landing != null || radius >= limit) {
                return landing;
            }
        }
    }

    private @Nullable Landing visibleWithin(Coordinate position, double limit, Predicate<Segment> test) {
        Coordinate home = ruler.flat(position);
        List<Candidate> streets = ground.within(position, limit).stream()
                .filter(test)
                .map(segment -> new Candidate(segment, segment.flat.distance(home)))
                .sorted(Comparator.comparingDouble(Candidate::distance))
                .toList();
        if (streets.isEmpty()) {
            return null;
        }
        Landing best = null;
        double shortest = ruler.flatLength(limit, position);
        Horizon horizon = walls.horizon(home, Math.min(shortest, FIRST_RADIUS));
        for (Candidate candidate : streets) {
            if (candidate.distance >= shortest) {
                break;
            }
            Segment street = candidate.street;
            Coordinate visible = horizon.hides(street.flat) ? null : walls.nearestVisible(home, street.flat, shortest);
            if (visible != null && visible.distance(home) < shortest) {
                shortest = visible.distance(home);
                best = landing(street, mesh.along(street, street.flat.segmentFraction(visible)), position);
            }
        }
        return best;
    }
}
